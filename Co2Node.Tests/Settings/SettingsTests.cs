using Co2Node.Settings;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Settings;

[TestClass]
public class SettingsTests
{
    [TestMethod]
    [DataRow("interval = 90", Place.IntervalSeconds, 90)]
    [DataRow("  INTERVAL\t=\t'1,5 H'  # slow", Place.IntervalSeconds, 5400)]
    [DataRow("Max_Interval: 30min ; note", Place.MaxIntervalSeconds, 1800)]
    [DataRow("address = 0xFE // any", Place.Address, 254)]
    [DataRow("sensor = \"S88\"", Place.Sensor, 4)]
    [DataRow("en-pin = GPIO 4", Place.EnPin, 4)]
    [DataRow("abc = off", Place.AbcHours, 0)]
    [DataRow("samples = 8", Place.Samples, 8)]
    [DataRow("pressure = 1013.25 hPa", Place.PressureDeciHpa, 10133)]
    [DataRow("altitude = 1500 m", Place.PressureDeciHpa, 8456)]
    [DataRow("altitude = -400", Place.PressureDeciHpa, 10622)]
    [DataRow("battery-low = 3,45 V", Place.BatteryLowMv, 3450)]
    public void ALineIsReadAsPeopleTypeIt(string line, int key, int expected)
    {
        var settings = new NodeSettings();
        Assert.IsNull(SettingsParser.Apply(settings, Rig.Ascii(line)));
        Assert.AreEqual(expected, settings.Stored()[key]);
    }

    [TestMethod]
    [DataRow("EF BB BF 61 62 63 3D 37 0D 0A")]
    [DataRow("FF FE 61 00 62 00 63 00 3D 00 37 00")]
    [DataRow("00 61 00 62 00 63 00 3D 00 37 00 0D")]
    [DataRow("23 E5 0D 61 62 63 A0 3D 93 37 94")]
    public void AFileIsReadAsEditorsSaveIt(string bytes)
    {
        var settings = new NodeSettings();
        Assert.IsNull(SettingsParser.Apply(settings, Hex.Parse(bytes)));
        Assert.AreEqual(7, settings.AbcHours);
    }

    [TestMethod]
    [DataRow("\nintervall = 5", "line 2: unknown key 'intervall'; did you mean interval?")]
    [DataRow("abc = 1\r\n\r\nABC = 2", "line 3: abc repeats what line 1 sets; remove one of them")]
    [DataRow("altitude = 1,000", "line 1: altitude cannot be '1,000'; write -500 to 8000 m, or off")]
    [DataRow("mode =", "line 1: mode cannot be ''; write one of continuous, single")]
    [DataRow("= 5", "line 1: unknown key ''; remove it")]
    public void AMistakeIsToldWithItsLineAndMend(string text, string expected)
    {
        Assert.AreEqual(expected, SettingsParser.Apply(new NodeSettings(), Rig.Ascii(text)));
    }

    [TestMethod]
    public void ListsOfPinsAndSensorsSurviveTheCopy()
    {
        var rig = new Rig("s8", "board-pins = 25-26, 48\nbus = 1, 0xF7:co2-engine:10");
        var store = new SettingsStore(rig.Flash);
        store.SaveCopy(store.Reload());

        NodeSettings copy = store.LoadCopy();
        Assert.AreEqual((3L << 25) | (1L << 48), copy.BoardPins.Bits);
        Assert.AreEqual(247, copy.Bus[1].Address);
        Assert.AreEqual(6, (int)copy.KindOf(1));
        Assert.AreEqual(10, copy.Bus[1].Scale);
    }

    [TestMethod]
    public void ANodeWhoseFileWentBadGoesOnAndSaysSo()
    {
        var rig = new Rig("s8", "interval = 1 min");
        rig.Wake();
        rig.DeploySettings("tx-pin = 34\nrx-pin = 26");
        rig.Board.PressReset();
        rig.Wake();

        Assert.AreEqual(
            "note: settings.txt tx-pin = 34 is input-only; choose another pin. Going on with the last good settings",
            rig.Seen.Lines[0]);
        rig.Wake();
        Assert.AreEqual("+61s #104 612 ppm ok", rig.LastLine);
    }
}
