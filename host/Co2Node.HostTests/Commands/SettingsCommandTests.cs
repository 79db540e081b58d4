using System.Linq;
using Co2Node.HostTests.Settings;
using Co2Node.Settings;
using Co2Node.Tests.Node;
using Co2Node.Tests.Settings;

namespace Co2Node.HostTests.Commands;

[TestClass]
public class SettingsCommandTests
{
    [TestMethod]
    public void TheConsoleShowsWhatIsInEffectThoughTheFileHasBecomeBad()
    {
        var node = FieldRig.Running(FieldRig.ConsolePins + "interval = 90\nname = Room 3");
        node.Deploy("interval = 1");

        string output = node.Type("settings\r");

        Assert.Contains("\ninterval: 90 s\r\nmax-interval: off\r\n", output);
        Assert.Contains("\nstay-awake: 1 min\r\n", output);
        Assert.Contains("\nname: Room 3\r\nok\r\n", output);
        Assert.DoesNotContain("rs485-pin", output);
    }

    [TestMethod]
    [DataRow("set interval 60")]
    [DataRow("set interval = 5 min")]
    [DataRow("get alarm")]
    public void ASettingIsNotARegister(string line) =>
        Assert.Contains("not of its sensor; change it in settings.txt", FieldRig.Running().Type(line + "\r"));

    [TestMethod]
    public void NorIsAnyRegisterTakenForASetting()
    {
        string[] names =
        [
            .. Sensors.Nodes.Models.SelectMany(model => Sensors.Nodes.Do(Sensors.Nodes.Named(model), "get").Split('|'))
                .Select(line => line.Split('=')[0]),
        ];

        Assert.Contains("samples", names);
        Assert.IsEmpty(names.Where(name => Co2Node.Commands.SettingsCommand.FindMixUp("set", name) != null));
    }

    [TestMethod]
    public void EveryValueIsShownAsItCanBeWritten()
    {
        string[] lines =
        [
            .. SettingValueTests.Ranges.SelectMany(
                row => (string[])[$"{row.Item1} = {row.Item3}", $"{row.Item1} = {row.Item5}"]),
            "battery-divider = 2.125", "pressure = 1013.2", "board-pins = 0, 2-3, 5-9, 48",
            "bus = 7, 8:s8, 9:co2-engine:10",
        ];
        foreach (NodeSettings settings in lines.Select(SettingsText.Accepted))
        {
            var shown = SettingsPass.GetKeys(settings).Where(key => key.Show(settings) != null)
                .Select(key => $"{key.Name} = {key.Show(settings)}");
            NodeSettings again = SettingsText.Accepted(string.Join('\n', shown));

            CollectionAssert.AreEqual(settings.Stored(), again.Stored());
            CollectionAssert.AreEqual(SettingsText.BusOf(settings), SettingsText.BusOf(again));
            Assert.AreEqual(settings.BoardPins.Bits, again.BoardPins.Bits);
        }
    }
}
