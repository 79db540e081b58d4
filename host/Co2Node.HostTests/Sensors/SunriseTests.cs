using System.Collections.Generic;
using System.Linq;
using Co2Node.Commands;
using Co2Node.HostTests.Modbus;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>The Sunrises' modes, settings and commands.</summary>
[TestClass]
public class SunriseTests
{
    private const string Good = "#104 612 ppm ok";

    public static IEnumerable<string> Models => Sunrises;

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void AColdBootChangesNoSettingThatWasNotNamed(string model)
    {
        var rig = new Rig(model);
        rig.Sensor.SetHolding(12, 60);
        rig.Sensor.SetHolding(13, 3);
        rig.Sensor.SetHolding(14, 0);
        rig.Sensor.Settle();

        Assert.AreEqual(Good, rig.Reading());
        Assert.IsTrue(rig.Sunrise.InSingleMode);
        Assert.AreEqual(1, rig.Sensor.EepromWrites);
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void TheModeChangesWithoutAnAcknowledgedResetToo(string model)
    {
        var rig = new Rig(model, "ready-pin = 13");
        rig.Sunrise.AcknowledgesReset = false;

        Assert.AreEqual(Good, rig.Reading());
        Assert.IsTrue(rig.Sunrise.InSingleMode);
    }

    [TestMethod]
    [DataRow(Se11, "", "I4 I1")]
    [DataRow(Today, "", "I1*5")]
    [DataRow(Today, "pressure = 950", "H47 I1*5")]
    public void ContinuousModeOnlyReads(string model, string setting, string steps)
    {
        Rig rig = Powered(model, setting);
        rig.Sunrise.UseSingleMode();
        Assert.AreEqual(Good, rig.Reading());
        Assert.IsFalse(rig.Sunrise.InSingleMode);

        Assert.AreEqual(Good, rig.Reading());
        Assert.AreEqual(steps, Steps.Of(rig));
    }

    [TestMethod]
    [DataRow("single")]
    [DataRow("continuous")]
    public void ThePressureIsGivenAgainAfterAPowerOff(string mode)
    {
        var rig = new Rig(Today, Rig.SunrisePins + "pressure = 950.5\nmode = " + mode);
        rig.Wake();
        Assert.AreEqual(9505, ((SimulatedSunriseToday)rig.Sensor).LastPressureWritten);
        Assert.AreEqual(0xFFE0, rig.Sensor.Holding(19));

        rig.Sensor.PowerCycle();
        int pressure = 0;
        rig.Line.Fault = new Meddler
        {
            Loses = request =>
            {
                pressure = Steps.Request(request) == "I1*5" ? rig.Sensor.Holding(47) : pressure;
                return false;
            },
        };
        Assert.AreEqual(Good, rig.Reading());
        Assert.AreEqual(9505, pressure);
    }

    [TestMethod]
    public void ASettingThatTheModelLacksIsNotedAndItStillMeasures()
    {
        Rig rig = Named(Se11, "pressure = 950");

        Assert.AreEqual(Good, rig.Reading());
        Assert.Contains("does not take the altitude or pressure", rig.Seen.Lines[0]);
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ReadAndCalibrateLeaveTheModeAlone(string model)
    {
        foreach (bool isSingle in (bool[])[false, true])
        {
            var rig = new Rig(model, Rig.SunrisePins + "mode = " + (isSingle ? "continuous" : "single"));
            rig.Sensor.SetHolding(11, isSingle ? 1 : 0);
            rig.Sensor.Settle();

            Assert.AreEqual(Good, Plain(rig.Do("read")));
            Assert.AreEqual("co2-unfiltered=612 ppm", rig.Do("get co2-unfiltered"));
            rig.Do("calibrate background");
            Assert.AreEqual(0, rig.Sensor.EepromWrites + rig.Sensor.Resets);
        }
    }

    // HR3 is asked for twice because its reply equals the one for HR1.
    [TestMethod]
    [DataRow(Se11, "EN+ I30*2 H11*3 W1 H1 H3 H3 W3 H3 W2 W5*5 W10 I4 I1 H1 H5*5 TX- EN-")]
    [DataRow(Today, "EN+ I30*2 H11*3 H19 I24 W1 H1 H3 H3 W3 H3 W2 W34*13 I1*5 H1 H35*12 TX- EN-")]
    public void ACalibrationTakesOnePoweredPeriodAndOutlastsAPowerCut(string model, string steps)
    {
        Rig rig = Named(model);
        rig.Wake();
        Assert.AreEqual("calibration=target|result=done|ppm=1000", rig.Do("calibrate target 1000"));
        Assert.AreEqual(steps, Steps.Of(rig));

        rig.Board.LosePower(60_000);
        Assert.AreEqual("#104 1000 ppm ok", rig.Reading());
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ATargetIsInPpmWhateverTheScale(string model)
    {
        Rig rig = Named(model, "scale = 10");
        rig.Sensor.Scale = 10;
        Assert.EndsWith("ppm=50000", rig.Do("calibrate target 50000"));
        foreach (string target in (string[])["", " -10", " 327680", " 405", " x"])
        {
            Assert.EndsWith("0 to 327670 ppm in steps of 10", rig.Refuses("calibrate target" + target));
        }
    }

    [TestMethod]
    public void TodaysSunriseRestoresItsFactoryCalibrationAndRunsAbc()
    {
        Rig rig = Named(Today);
        rig.Sensor.OffsetPpm = 90;

        Assert.AreEqual("calibration=abc|result=done|ppm=702", rig.Do("calibrate abc"));
        Assert.AreEqual("calibration=factory|result=done|ppm=612", rig.Do("calibrate factory"));
        Assert.AreEqual(2, rig.Sensor.Calibrations);
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ErrorsAreClearedAndTheSensorIsReset(string model)
    {
        Rig rig = Powered(model);
        rig.Sensor.StatusBits = 0x02;
        Assert.AreEqual("clear-errors=done", rig.Do("set clear-errors now"));
        Assert.AreEqual("status=ok", rig.Do("get status"));

        Assert.AreEqual("reset=done", rig.Do("set reset NOW"));
        Assert.AreEqual(1, rig.Sensor.Resets);

        rig.Sensor.Dead = true;
        Assert.Contains("no reply", rig.Do("set reset now", ExitCode.Failed));
    }

    [TestMethod]
    public void AnOddPeriodIsComparedAfterRounding()
    {
        Assert.MatchesRegex(@"^period=16 s\|.*nothing was written", Powered(Today).Do("set period 15"));
        Assert.AreEqual("period=15 s", Powered(Se11).Do("set period 15"));
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void AReadyPinThatFallsTooEarlyCostsNoReading(string model)
    {
        Rig rig = Named(model);
        rig.Wake();
        rig.Sunrise.SampleMs = 300;
        int naps = 0;
        rig.Clock.LightSleepBegins += _ => rig.Sunrise.ReadyFault = ++naps > 2 ? ReadyPinFault.StuckLow : 0;

        Assert.AreEqual(Good, rig.Reading());
        Assert.HasCount(2, Steps.Of(rig).Split(' ').Where(step => step is "I4" or "I1*5"));
    }

    [TestMethod]
    [DataRow(Se11, 1)]
    [DataRow(Se11, 1000)]
    [DataRow(Today, 1)]
    [DataRow(Today, 1024)]
    public void TheWaitAndTheDeadlineFollowTheNumberOfSamples(string model, int samples)
    {
        foreach (string pins in (string[])[Rig.SunrisePins, "en-pin = 4\n"])
        {
            var rig = new Rig(model, $"{pins}interval = 1 h\nsamples = {samples}");
            rig.Sunrise.SampleMs = model == Today ? 300 : 250;

            Assert.AreEqual(Good, rig.Reading());
            Assert.AreEqual(Good, rig.Reading());
        }
    }
}
