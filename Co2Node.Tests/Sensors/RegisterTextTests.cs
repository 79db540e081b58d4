using Co2Node.Node;
using Co2Node.Senseair.Text;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Sensors;

/// <summary>The arithmetic and text handling in which nanoCLR could differ from a PC.</summary>
[TestClass]
public class RegisterTextTests
{
    private const int Invalid = int.MinValue;

    [TestMethod]
    [DataRow("1013,2", 1, 10132)]
    [DataRow("-0.4", 2, -40)]
    [DataRow("+7.0", 0, 7)]
    [DataRow("0XfE", 0, 254)]
    [DataRow("2147483647", 0, int.MaxValue)]
    [DataRow("2147483648", 0, Invalid)]
    [DataRow("18446744073709551617", 0, Invalid)]
    [DataRow("1,000", 0, Invalid)]
    [DataRow("1.25", 1, Invalid)]
    [DataRow("1.2.3", 2, Invalid)]
    [DataRow("1e3", 0, Invalid)]
    [DataRow("0x", 0, Invalid)]
    [DataRow("-", 0, Invalid)]
    [DataRow("", 0, Invalid)]
    public void NumbersAreReadExactlyOrRefused(string text, int decimals, int value) =>
        Assert.AreEqual(value, Numbers.TryParse(text, decimals, out int read) ? read : Invalid);

    [TestMethod]
    [DataRow("2028-02-29T23:59:59Z", 1835481599L)]
    [DataRow("2100-01-01t00:00:00z", 4102444800L)]
    [DataRow("2026-02-30T08:00:00Z", -1L)]
    [DataRow("2026-01-05T24:00:00Z", -1L)]
    [DataRow("2026-01-05 08:00:00Z", -1L)]
    [DataRow("1970-01-00T00:00:00Z", -1L)]
    public void OnlyRealTimesAreRead(string text, long seconds) =>
        Assert.AreEqual(seconds, IsoTime.TryParse(text, out long read) ? read : -1L);

    [TestMethod]
    [DataRow("s8", "get serial", "serial=4294967280")]
    [DataRow("co2-engine", "get serial", "serial=4294967280")]
    [DataRow("sunrise", "get temperature", "temperature=-0.05 C")]
    [DataRow("sunrise", "set static-filter off", "static-filter=off")]
    [DataRow("sunrise", "set co2-override -17", "co2-override=-17 ppm")]
    [DataRow("asense", "set setpoint-correction -3", "setpoint-correction=-3")]
    [DataRow("asense", "set output-2-max 33,3", "output-2-max=33.3 %")]
    [DataRow("asense", "get co2-status", "co2-status=ok")]
    public void RegistersKeepTheirSignAndWidth(string model, string command, string text)
    {
        var rig = new Rig(model);
        rig.Sensor.Serial = 0xFFFFFFF0;
        rig.Room.TemperatureCentiC = -5;

        Assert.AreEqual(text, new CommandRun(rig, command).Text);
    }
}
