using nanoFramework.TestFramework;

namespace Co2Node.Tests;

[TestClass]
public class EveryModelWakesTests
{
    [TestMethod]
    [DataRow("sunrise-se11")]
    [DataRow("sunrise")]
    [DataRow("s8")]
    [DataRow("s88")]
    [DataRow("vs18")]
    [DataRow("co2-engine")]
    [DataRow("asense")]
    public void AnUnnamedSensorIsFoundMeasuredAndLoggedOnSchedule(string model)
    {
        var rig = new Rig(model);
        rig.Wake(3);

        string[] log = rig.LoggedLines();
        Assert.AreEqual(3, log.Length);
        Assert.AreEqual("2026-01-05T08:10:00Z #104 612 ppm ok", rig.LastLine.Substring(0, 36));
        Assert.AreEqual(rig.LastLine, log[2]);
        Assert.AreEqual(string.Empty, rig.Board.Violations);
    }

    [TestMethod]
    public void AnS88ThatIsNamedAnS8AndWarmsUpGivesNoNumber()
    {
        var rig = new Rig("s88", "sensor = s8");
        rig.Sensor.SetInput(1, 0x80);
        rig.Sensor.SetInput(4, 0);
        rig.Wake();

        Assert.AreEqual("2026-01-05T08:00:00Z #254 warming-up (warm-up unknown-status status-bit-7)", rig.LastLine);
    }
}
