using System.Collections.Generic;
using System.Linq;
using Co2Node.Commands;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>Sensors that are slower, busier or quieter than the manuals' examples.</summary>
[TestClass]
public class VariantTests
{
    public static IEnumerable<string> Models => Nodes.Models;

    [TestMethod]
    [DataRow("product = blg")]
    [DataRow("")]
    public void ABlgSendsTensOfPpm(string settings)
    {
        var rig = new Rig("co2-engine", settings, "blg");
        rig.Room.Ppm = 50_000;

        Assert.AreEqual("#104 50000 ppm ok", rig.Reading());
    }

    [TestMethod]
    [DataRow("elg", "product = elg")]
    [DataRow("blg", "product = blg")]
    [DataRow("elg", "")]
    public void ASlowEngineGetsItsWholeCycleToCalibrate(string product, string settings) =>
        Assert.EndsWith("result=done|ppm=400", new Rig("co2-engine", settings, product).Do("calibrate background"));

    [TestMethod]
    [DataRow(2)]
    [DataRow(5)]
    public void ASunriseThatTakesMoreSamplesThanItIsToldGivesAFreshReading(int leastSamples)
    {
        var rig = new Rig(Today, "samples = 1");
        ((SimulatedSunriseToday)rig.Sensor).LeastSamples = leastSamples;
        for (rig.Room.Ppm = 500; rig.Room.Ppm <= 900; rig.Room.Ppm += 100)
        {
            Assert.AreEqual($"#104 {rig.Room.Ppm} ppm ok", rig.Reading());
        }

        Assert.AreEqual("W34*13 I1*5 H35*12", Steps.Of(rig));
        Assert.AreEqual("#104 1000 ppm ok", Plain(rig.Do("read")));
    }

    [TestMethod]
    public void ASunriseThatIgnoresTheStartDoesNotPassOffItsLastNumber()
    {
        var rig = new Rig(Today, string.Empty);
        rig.Wake();
        rig.Sunrise.IgnoresStartMs = int.MaxValue;

        Assert.StartsWith("#104 warming-up", rig.Do("read", ExitCode.Failed));
    }

    [TestMethod]
    public void AnS12IsStartedLateEnoughAndNoOtherSunriseWaitsForThat()
    {
        var s12 = new Rig(Today);
        var plain = new Rig(Today);
        ((SimulatedSunriseToday)s12.Sensor).BeS12();
        for (int wake = 0; wake < 3; wake++)
        {
            Assert.AreEqual(plain.Reading(), s12.Reading());
        }

        Assert.AreEqual(Steps.Of(plain), Steps.Of(s12));
        Assert.IsLessThan(50, plain.Seen.TimeMs(FirstRequest(plain)) - plain.Seen.TimeMs(0));
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ABusySensorIsAskedAgainButNotForEver(string model)
    {
        Rig rig = Powered(model);
        rig.Sensor.BeBusy(rig.Board.BootMs + 1000);
        Assert.AreEqual("#104 612 ppm ok", Plain(rig.Do("read")));

        rig.Sensor.BeBusy(60_000);
        Assert.AreEqual(
            "#104 refused|error address 104: the sensor is busy; try again in a moment",
            rig.Do("read", ExitCode.Failed));
        Assert.HasCount(3, rig.Seen.Requests);
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ACalibrationThatLeavesTheSensorBusyIsDone(string model)
    {
        foreach (Rig rig in (Rig[])[Named(model), Powered(model)])
        {
            rig.Sensor.BusyAfterCalibrationMs = 5000;

            Assert.EndsWith("result=done|ppm=400", rig.Do("calibrate background"));
        }
    }

    [TestMethod]
    public void ASetUpThatMeetsABusySensorIsDoneAtTheNextWake()
    {
        Rig rig = Powered("s8", "abc = 24");
        rig.Sensor.BeBusy(10_000);
        rig.Wake(2);

        Assert.AreEqual(24, rig.Sensor.Holding(32));
    }

    [TestMethod]
    [DataRow("sensor = s8", false)]
    [DataRow("", false)]
    [DataRow("", true)]
    public void AnS8ThatDozesIsWokenWithAZeroByte(string settings, bool echoes)
    {
        var rig = new Rig("s8", settings);
        rig.Sensor.DozesAfterMs = 200;
        rig.Line.Echoes = echoes;
        for (int wake = 0; wake < 3; wake++)
        {
            Assert.EndsWith(" 612 ppm ok", rig.Reading());
        }

        Assert.AreEqual("00", rig.Seen.Details("wake ").Single());
        Assert.EndsWith("result=done|ppm=400", rig.Do("calibrate background"));

        rig.Sensor.DozesAfterMs = 0;
        rig.Wake(2);
        Assert.IsEmpty(rig.Seen.Details("wake "));
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("sensor = s8")]
    public void RepliesThatComeTooLateAreSaidTo(string settings)
    {
        var rig = new Rig("s8", settings + "\nlight-sleep = off");
        rig.Sensor.ResponseMs = 450;

        Assert.Contains("too late; raise --latency-ms", rig.Do("read", ExitCode.Failed));
        Assert.Contains("too late; raise --latency-ms", rig.Do("scan 104 104", ExitCode.Failed));
        rig.Wake();
        Assert.Contains("too late; raise --latency-ms", rig.Seen.Lines[0]);
    }

    [TestMethod]
    [DataRow("s8")]
    [DataRow(Se11)]
    public void ADeviceThatIsSilentOnUnknownRegistersHasToBeNamedAndThenWorks(string model)
    {
        var rig = new Rig(model, string.Empty);
        rig.Sensor.IsSilentOnUnknown = true;
        Assert.Contains("name the sensor with --sensor", rig.Do("read", ExitCode.Failed));

        rig = Named(model);
        rig.Sensor.IsSilentOnUnknown = true;
        Assert.AreEqual("#104 612 ppm ok", rig.Do("read"));
        Assert.Contains("answers some requests and not this one", rig.Do("get HR33", ExitCode.Failed));
    }

    private static int FirstRequest(Rig rig) =>
        rig.Seen.Events.ToList().FindIndex(item => item.StartsWith("tx ", System.StringComparison.Ordinal));
}
