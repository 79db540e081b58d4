using System.Linq;
using Co2Node.Commands;
using Co2Node.HostTests.Modbus;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Node;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>A setting counts when the sensor works by it, not when it has been written.</summary>
[TestClass]
public class SettingsInForceTests
{
    private const int At1500M = 8456;

    [TestMethod]
    [DataRow(Rig.SunrisePins)]
    [DataRow("")]
    [DataRow("mode = continuous\n")]
    public void ACalibrationHasThePressureInForce(string wiring)
    {
        Rig rig = OnAMountain(wiring, 400);

        Assert.EndsWith("ppm=400", rig.Do("calibrate background"));
        Assert.AreEqual("#104 400 ppm ok", rig.Reading());
    }

    [TestMethod]
    public void SoHasTheButtonsAfterTheSensorHasLostIt()
    {
        var node = FieldRig.Running("mode = continuous\naltitude = 1500\nsettle = 30\n");
        ((SimulatedSunriseToday)node.Rig.Sensor).AirDeciHpa = At1500M;
        node.Press(5000);
        node.Wake();
        node.Rig.Sensor.PowerCycle();
        node.Rig.Wake(3);

        Assert.AreEqual(1, node.Calibrations);
        Assert.Contains(" 400 ppm ok", node.Usb);
    }

    [TestMethod]
    public void ASensorThatRunsByItselfDoesNotGiveTheNumberFromBeforeThePressure()
    {
        Rig rig = OnAMountain("mode = continuous\n", 1000);
        Assert.AreEqual("#104 1000 ppm ok", rig.Reading());
        rig.Sensor.PowerCycle();
        Assert.AreEqual("#104 1000 ppm ok", rig.Reading());

        int resets = rig.Sensor.Resets;
        rig.Wake(3);
        Assert.AreEqual(resets, rig.Sensor.Resets);
    }

    [TestMethod]
    [DataRow("read")]
    [DataRow("get co2")]
    public void ACommandThatMayChangeNothingSaysThatItsNumberIsNotCompensated(string command)
    {
        Rig rig = OnAMountain("mode = continuous\n", 1000);
        Assert.Contains("not compensated for pressure: that is off in the sensor", rig.Do(command));
        Assert.AreEqual(0, rig.Sensor.EepromWrites);
        Assert.Contains("not compensated for pressure: the s8 cannot", Powered("s8", "altitude = 1500").Do(command));

        rig.Wake();
        Assert.MatchesRegex("^(#104 |co2=)1000 ppm[^|]*$", rig.Do(command));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AbcOffIsInForceWhenItIsReportedDone(bool showsLate)
    {
        Rig rig = Powered(Today);
        var sunrise = (SimulatedSunriseToday)rig.Sensor;
        sunrise.ShowsSettingsAfterReset = showsLate;

        Assert.AreEqual("abc=off|abc-period=180 h", rig.Do("abc off"));
        Assert.IsFalse(sunrise.AbcIsInForce);
    }

    [TestMethod]
    public void ASetUpWritesAllResetsOnceAndThenVerifies()
    {
        var rig = new Rig(Today, "sensor = sunrise\nabc = 24\nsamples = 4\nfilters = off\naltitude = 1500");
        ((SimulatedSunriseToday)rig.Sensor).ShowsSettingsAfterReset = true;

        Assert.AreEqual("#104 612 ppm ok", rig.Reading());
        Assert.Contains("H11 W11 H19 W19 H14 W14 H13 W13 W18 H11 ", Steps.Of(rig));
        Assert.AreEqual(1, rig.Sensor.Resets);
        Assert.DoesNotContain(line => line.Contains("does not take"), rig.Seen.Lines);
    }

    [TestMethod]
    public void AResetThatIsLostIsMadeUpForAtTheNextWake()
    {
        Rig rig = Powered(Today, "abc = off");
        bool isOut = false;
        rig.Line.Fault = new Meddler { Loses = request => isOut |= Steps.Request(request) == "W18" };
        rig.Wake();
        rig.Line.Fault = null;
        rig.Wake();

        Assert.IsFalse(((SimulatedSunriseToday)rig.Sensor).AbcIsInForce);
    }

    [TestMethod]
    [DataRow(Se11)]
    [DataRow(Today)]
    public void EveryChangeToTheEepromIsToldOnceWithAWayBackThatWorks(string model)
    {
        var rig = new Rig(model, Rig.SunrisePins + "abc = 24");
        rig.Wake();
        string[] waysBack =
            [.. rig.Seen.Lines.Where(line => line.Contains("EEPROM")).Select(line => line.Split("is: ")[1])];
        CollectionAssert.AreEqual((string[])["set mode continuous", "set abc-period 180"], waysBack);

        rig.Board.PressReset();
        rig.Wake();
        Assert.HasCount(1, rig.Seen.Lines);
        waysBack.ToList().ForEach(command => rig.Do(command));
        Assert.AreEqual((0, 180), (rig.Sensor.Holding(11), rig.Sensor.Holding(14)));
    }

    [TestMethod]
    [DataRow(Se11)]
    [DataRow(Today)]
    public void SamplesThatDoNotFitThePeriodAreRefusedWithTheRange(string model)
    {
        Rig rig = Powered(model);
        Assert.Contains("write 1 to 63 samples, or a period of 17 s or more", rig.Do("set samples 64", ExitCode.Usage));
        Assert.Contains("write 1 to 7 samples, or a period of 3 s or more", rig.Do("set period 2", ExitCode.Usage));
        Assert.Contains("do not fit", rig.Do("set HR13 64", ExitCode.Usage));
        Assert.AreEqual(0, rig.Sensor.Writes);
        rig.Do("set samples 63");

        // Single mode has no period.
        rig.Do("set mode single");
        rig.Do("set samples 100");
        Assert.Contains("do not fit", rig.Do("set mode continuous", ExitCode.Usage));
    }

    [TestMethod]
    [DataRow(Se11)]
    [DataRow(Today)]
    public void TheSettingsSamplesNeedAPeriodToFit(string model)
    {
        Rig rig = Powered(model, "samples = 100");
        Assert.AreEqual("#104 612 ppm ok", rig.Reading());
        Assert.Contains("write 1 to 63 samples", rig.Seen.Lines[0]);
        Assert.AreEqual(8, rig.Sensor.Holding(13));

        rig = Powered(model, "samples = 100\nperiod = 1 min");
        rig.Wake();
        Assert.AreEqual((60, 100), (rig.Sensor.Holding(12), rig.Sensor.Holding(13)));
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("samples = 100")]
    public void SamplesFromSingleModeGetAPeriodThatFitsThem(string settings)
    {
        var rig = new Rig(Today, "samples = 100");
        rig.Wake();
        rig.DeploySettings(Rig.Uart + "mode = continuous\n" + settings);
        rig.Board.PressReset();
        rig.Wake();

        Assert.AreEqual((26, 100), (rig.Sensor.Holding(12), rig.Sensor.Holding(13)));
        Assert.Contains("the way back is: set period 16", string.Concat(rig.Seen.Lines));
    }

    private static Rig OnAMountain(string wiring, int ppm)
    {
        var rig = new Rig(Today, wiring + "altitude = 1500");
        ((SimulatedSunriseToday)rig.Sensor).AirDeciHpa = At1500M;
        rig.Room.Ppm = ppm;
        return rig;
    }
}
