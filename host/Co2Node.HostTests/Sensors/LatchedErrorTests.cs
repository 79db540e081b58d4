using System.Collections.Generic;
using System.Linq;
using Co2Node.Commands;
using Co2Node.Tests;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>A Sunrise that keeps its power keeps its error bits too.</summary>
[TestClass]
public class LatchedErrorTests
{
    private const int SelfDiagnostics = 0x10;
    private const string Fault = "#104 sensor-fault (self-diagnostics)";
    private const string Good = "#104 612 ppm ok";

    public static IEnumerable<(string, string)> AlwaysPowered =>
        Sunrises.SelectMany(
            model => ((string[])["mode = continuous", "mode = single", "bus = 104"]).Select(how => (model, how)));

    [TestMethod]
    [DynamicData(nameof(AlwaysPowered))]
    public void AnErrorIsLoggedAndThenCleared(string model, string settings)
    {
        Rig rig = Running(model, settings);
        int resets = rig.Sensor.Resets;
        rig.Sunrise.LatchErrors(SelfDiagnostics);

        Assert.AreEqual((Fault, Good), (rig.Reading(), rig.Reading()));
        Assert.EndsWith(Fault, rig.LoggedLines()[^2]);
        Assert.AreEqual(resets, rig.Sensor.Resets);
    }

    [TestMethod]
    [DynamicData(nameof(AlwaysPowered))]
    public void OneThatStaysGetsARestart(string model, string settings)
    {
        Rig rig = Running(model, settings);
        rig.Sunrise.StuckErrors = SelfDiagnostics;

        Assert.AreEqual((Fault, Good), (rig.Reading(), rig.Reading()));
    }

    [TestMethod]
    [DynamicData(nameof(AlwaysPowered))]
    public void ABrokenSensorIsRestartedLessAndLessOftenAndNeverGivesANumber(string model, string settings)
    {
        Rig rig = Running(model, settings);
        int resets = rig.Sensor.Resets;
        rig.Sunrise.RecurringErrors = SelfDiagnostics;
        for (int wake = 0; wake < 256; wake++)
        {
            Assert.AreEqual(Fault, rig.Reading());
        }

        // After the 2nd, 4th, 8th, 16th, 32nd, 64th, 128th, 192nd and 256th.
        Assert.AreEqual(9, rig.Sensor.Resets - resets);
    }

    [TestMethod]
    public void AClearedErrorNeverLeavesItsNumberForTheNextReading()
    {
        Rig rig = Running(Today, "mode = continuous\ninterval = 10");
        rig.Sunrise.RecurringErrors = SelfDiagnostics;
        rig.Clock.Advance(20_000);
        for (int wake = 0; wake < 10; wake++)
        {
            Assert.AreEqual(Fault, rig.Reading());
        }
    }

    [TestMethod]
    public void AFailedCalibrationDoesNotMakeEveryLaterReadingSuspect()
    {
        Rig rig = Running(Today, "mode = continuous");
        rig.Sunrise.LatchErrors(0x08);

        Assert.AreEqual(("#104 612 ppm suspect (calibration)", Good), (rig.Reading(), rig.Reading()));
    }

    [TestMethod]
    public void ReadEndsItToo()
    {
        Rig rig = Powered(Today);
        rig.Sunrise.LatchErrors(SelfDiagnostics);

        Assert.StartsWith(Fault, rig.Do("read", ExitCode.Failed));
        rig.Clock.Advance(3000);
        Assert.AreEqual(Good, Plain(rig.Do("read")));
    }

    private static Rig Running(string model, string settings)
    {
        var rig = new Rig(model, settings);
        rig.Wake(2);
        return rig;
    }
}
