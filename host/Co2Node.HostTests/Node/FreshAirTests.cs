using System.Collections.Generic;
using Co2Node.Commands;
using Co2Node.HostTests.Sensors;
using Co2Node.Tests;
using Co2Node.Tests.Node;
using Co2Node.Tests.Sensors;

namespace Co2Node.HostTests.Node;

/// <summary>A background calibration in the wrong air spoils every reading after it.</summary>
[TestClass]
public class FreshAirTests
{
    public static IEnumerable<string> Models => Nodes.Models;

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void TheCommandShowsTheLevelAndAsksOnlyIfItIsFarFromOutdoorAir(string model)
    {
        Rig rig = Nodes.Named(model);
        rig.Room.Ppm = 1800;
        var refused = new CommandRun(rig, "calibrate background", confirms: false);
        Assert.AreEqual((ExitCode.Usage, 0), (refused.Exit, rig.Sensor.Calibrations));
        Assert.AreEqual("the sensor reads 1800 ppm, far from outdoor air", refused.Remarks);

        rig.Room.Ppm = 450;
        var done = new CommandRun(rig, "calibrate background", confirms: false);
        Assert.AreEqual((ExitCode.Done, 1), (done.Exit, rig.Sensor.Calibrations));
        Assert.AreEqual("the sensor reads 450 ppm", done.Remarks);
    }

    [TestMethod]
    public void TheConsoleWantsAYes()
    {
        var node = new FieldRig();
        node.Rig.Room.Ppm = 1800;

        Assert.Contains(
            "error: not calibrated; add --yes", node.Type("calibrate background\r", "calibrate background --yes\r"));
        Assert.AreEqual(1, node.Calibrations);
    }

    [TestMethod]
    [DataRow(600, 1)]
    [DataRow(4000, 0)]
    public void TheButtonDeclinesUnlessItIsHeldAgainWithinTheHour(int pauseSeconds, int calibrations)
    {
        var node = FieldRig.Running("settle = 60\n");
        node.Rig.Room.Ppm = 1800;
        node.Press(5000);
        node.Rig.Wake(3);
        Assert.AreEqual((0, 10), (node.Calibrations, node.Blinks));
        Assert.Contains("far from outdoor air", node.Usb);

        node.RunFor(pauseSeconds);
        node.Press(5000);
        node.Rig.Wake(4);
        Assert.AreEqual(calibrations, node.Calibrations);
    }

    [TestMethod]
    [DataRow(300, 10_000)]
    [DataRow(1400, 10_000)]
    [DataRow(2600, 10_000)]
    [DataRow(1400, 295_000)]
    public void AHoldOfThreeSecondsCountsFromThePressAndOneOfTwoDoesNot(int bootMs, int pressInMs)
    {
        foreach (var (holdMs, calibrations) in ((int, int)[])[(3000, 1), (2000, 0)])
        {
            var node = new FieldRig("settle = 60\nsamples = 32\n");
            node.Board.BootMs = bootMs;
            node.Rig.Serves = false;
            node.Rig.Wake(2);
            node.Board.HoldLow(
                FieldRig.ButtonPin, node.NowMs + System.Math.Min(pressInMs, node.Board.LastSleepMs - 1000), holdMs);
            node.Rig.Wake(5);

            Assert.AreEqual(calibrations, node.Calibrations, $"{holdMs} ms");
        }
    }
}
