using Co2Node.Commands;
using Co2Node.HostTests.Modbus;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>What only the CO2 Engine and the aSENSE have.</summary>
[TestClass]
public class ProductTests
{
    private const string Engine = "co2-engine";

    [TestMethod]
    public void TheScaleOfAProductIsNotGivenToAnotherModelThatIsDetected()
    {
        Assert.AreEqual("#104 612 ppm ok", new Rig("s8", "product = cnt").Reading());
        Assert.AreEqual("#104 610 ppm ok", new Rig("co2-engine", "product = cnt", "cnt").Reading());
    }

    [TestMethod]
    [DataRow("sta", 612)]
    [DataRow("elg", 612)]
    [DataRow("blg", 610)]
    [DataRow("esense", 612)]
    [DataRow("cnt", 610)]
    [DataRow("icb", 610)]
    public void AnEnginesScaleFollowsFromItsProductCode(string product, int ppm)
    {
        foreach (Rig rig in new[] { new Rig(Engine, string.Empty, product), Named(Engine, string.Empty, product) })
        {
            Assert.AreEqual($"#104 {ppm} ppm ok", rig.Do("read"));
            Assert.AreEqual($"co2={ppm} ppm", rig.Do("get co2"));
            rig.Wake();
            Assert.AreEqual($"#104 {ppm} ppm ok", rig.Reading());
            Assert.AreEqual("I1*4", Steps.Of(rig));
        }
    }

    [TestMethod]
    [DataRow("product = cnt", "CO2 Engine K33", 610)]
    [DataRow("scale = 10", "CO2 Engine K33", 610)]
    [DataRow("scale = 1", "CO2 Engine CNT", 61)]
    public void TheSettingsOverruleTheProductCode(string setting, string code, int ppm)
    {
        Rig rig = Named(Engine, setting, "cnt");
        ((SimulatedCo2Engine)rig.Sensor).Identity.ProductCode = code;

        Assert.AreEqual($"#104 {ppm} ppm ok", rig.Reading());
    }

    [TestMethod]
    public void AnEngineWhoseScaleIsUnknownGivesNoNumber()
    {
        Rig rig = Named(Engine, string.Empty, "icb");
        rig.Line.Fault = new Meddler { Loses = request => request[1] == 0x2B };

        Assert.AreEqual("#104 no-reply", rig.Reading());
        Assert.StartsWith("#104 no-reply", rig.Do("read", ExitCode.Failed));
        Assert.StartsWith("error", rig.Do("get co2", ExitCode.Failed));
    }

    [TestMethod]
    [DataRow("\u001b[2J\u0007\r\nok", "?[2J???ok")]
    [DataRow("\u009b\u00ff\u007fK30", "???K30")]
    [DataRow("K30\0\0\0", "K30")]
    [DataRow("\"\\<b>&[red]", "\"\\<b>&[red]")]
    [DataRow("", "")]
    public void TextFromASensorHasNoControlCharacters(string sent, string shown)
    {
        Rig engine = Named(Engine);
        ((SimulatedCo2Engine)engine.Sensor).Identity.ProductCode = sent;
        Rig sunrise = Named(Today);
        ((SimulatedSunriseToday)sunrise.Sensor).Identity.ProductCode = sent;

        Assert.Contains($"|product={shown}|", engine.Do("info"));
        Assert.Contains($"|product={shown}|", sunrise.Do("info"));
    }

    [TestMethod]
    public void AnObjectOfAnyLengthIsReadWholeOrFails()
    {
        Rig rig = Named(Engine);
        for (int length = 0; length <= 244; length++)
        {
            string vendor = ((SimulatedCo2Engine)rig.Sensor).Identity.Vendor = new string('v', length);
            bool fits = length <= 116;

            string text = rig.Do("get vendor", fits ? ExitCode.Done : ExitCode.Failed);
            Assert.IsTrue(fits ? text == "vendor=" + vendor : text.StartsWith('e'), text);
            rig.Clock.Advance(1000);
        }
    }

    [TestMethod]
    [DataRow(0x01, "612 ppm suspect 21.50 C (channel-doubt)")]
    [DataRow(0x02, "sensor-fault (channel-fault)")]
    [DataRow(0x04, "612 ppm suspect 21.50 C (channel-doubt)")]
    [DataRow(0x08, "sensor-fault (channel-fault)")]
    [DataRow(0x10, "612 ppm ok")]
    [DataRow(0x20, "612 ppm ok")]
    [DataRow(0x40, "612 ppm ok")]
    [DataRow(0x80, "612 ppm ok")]
    [DataRow(0xFF00, "612 ppm ok 21.50 C")]
    public void AnAsenseReadingHeedsTheStatusOfItsChannels(int status, string reading)
    {
        Rig rig = Named("asense");
        rig.Sensor.SetInput(13, status);
        rig.Wake();

        Assert.AreEqual("#104 " + reading, CommandRun.Untimed(rig.LastLine));
    }

    [TestMethod]
    [DataRow("setpoint-correction -1", 10, 0xFF5A)]
    [DataRow("parameter-0 1", 10, 0xA501)]
    [DataRow("parameter-1 1", 11, 0xA501)]
    [DataRow("parameter-2 1", 11, 0x015A)]
    [DataRow("parameter-3 1", 12, 0xA501)]
    [DataRow("parameter-4 1", 12, 0x015A)]
    [DataRow("co2-setpoint-steps 1", 13, 0x015A)]
    [DataRow("co2-setpoint-resolution 1", 13, 0xA501)]
    [DataRow("co2-setpoint 900", 13, 0x0A5A)]
    public void WritingOneByteKeepsTheOther(string setting, int number, int after)
    {
        Rig rig = Named("asense");
        rig.Sensor.SetHolding(number, 0xA55A);
        rig.Do("set " + setting);

        Assert.AreEqual(after, rig.Sensor.Holding(number));
    }

    [TestMethod]
    [DataRow("vav", "0.4", "temperature-setpoint=23.40 C")]
    [DataRow("miii", "10", "co-setpoint=45.0 ppm")]
    public void TheManualsCorrectionsMoveTheSetPoint(string product, string correction, string setPoint)
    {
        Rig rig = Named("asense", "product = " + product, product);
        rig.Do("set setpoint-correction " + correction);

        Assert.AreEqual(setPoint, rig.Do("get " + setPoint.Split('=')[0]));
    }

    [TestMethod]
    [DataRow(0x0C32, 625)]
    [DataRow(0x0C32, 12800)]
    [DataRow(0x0C00, 600)]
    public void ASetPointThatTheResolutionCannotExpressIsNotWritten(int register, int ppm)
    {
        Rig rig = Named("asense");
        rig.Sensor.SetHolding(13, register);

        Assert.EndsWith($"resolution, {register & 0xFF} ppm", rig.Do($"set co2-setpoint {ppm}", ExitCode.Usage));
        Assert.AreEqual(0, rig.Sensor.Writes);
    }
}
