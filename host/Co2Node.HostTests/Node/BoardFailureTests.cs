using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Co2Node.Simulation;
using Co2Node.Tests.Node;

namespace Co2Node.HostTests.Node;

/// <summary>Whichever board call throws, the node sleeps, can be redeployed, and calibrates only as asked.</summary>
[TestClass]
public class BoardFailureTests
{
    private const string Settings = FieldRig.ConsolePins + "settle = 20\nstay-awake = 15\n";

    // The later calls of a kind are the same few lines of a polling loop again.
    private const int MostCallsOfAKind = 40;

    [TestMethod]
    [DataRow("timer")]
    [DataRow("reset")]
    [DataRow("service")]
    [DataRow("press")]
    [DataRow("calibration")]
    public void AnyOneCallMayThrow(string wake)
    {
        List<int> calls = CallsOf(wake);
        Assert.IsGreaterThan(50, calls.Count);
        foreach (int failing in calls)
        {
            FieldRig node = Before(wake);
            int call = 0;
            string where = string.Empty;
            long awakeMs = node.Wake(new FaultyBoard(node.Board)
            {
                Calling = name =>
                {
                    if (call++ == failing)
                    {
                        where = $"call {failing}, {name}";
                        throw new IOException(name);
                    }
                },
            });

            Assert.IsTrue(node.Board.IsAsleep, where);
            Assert.IsInRange(1, 300_000, node.Board.LastSleepMs, where);
            Assert.IsInRange(wake == "reset" && failing > 0 ? 15_000 : 0, 90_000, awakeMs, where);
            Assert.AreEqual(0, node.Board.DeadlineMisses, where);
            AssertRecovers(node, wake is "press" or "calibration" ? 1 : 0, where);
        }
    }

    [TestMethod]
    [DataRow("Print", true)]
    [DataRow("ReadMillivolts", true)]
    [DataRow("IsHigh", false)]
    [DataRow("Drive", false)]
    [DataRow("OpenLine", false)]
    [DataRow("SensorWrite", false)]
    [DataRow("SensorRead", false)]
    [DataRow("SensorClose", true)]
    [DataRow("ConsoleWrite", true)]
    [DataRow("ConsoleRead", true)]
    [DataRow("ConsoleClose", true)]
    [DataRow("Doze", false)]
    [DataRow("RtcMs", false)]
    [DataRow("LightSleepAllowed", false)]
    [DataRow("Read", false)]
    [DataRow("SizeBytes", true)]
    [DataRow("List", true)]
    [DataRow("Write", false)]
    public void ACallThatAlwaysThrowsNeitherLocksOutADeploymentNorDrainsTheBattery(string failing, bool stillLogs)
    {
        var node = FieldRig.Running(Settings);
        var board = new FaultyBoard(node.Board)
        {
            Calling = name => _ = name == failing ? throw new IOException(name) : 0,
        };
        node.Board.PressReset();

        Assert.IsInRange(15_000, 90_000, node.Wake(board));
        (int wakes, long awakeMs) = node.Cost(2, board);
        Assert.IsInRange(23, 26, wakes);

        // With the boot, and with detecting and setting up the sensor again after each failure: 13 requests of 50 ms.
        Assert.IsLessThan(wakes * (900 + (13 * 50)), awakeMs);
        Assert.AreEqual(stillLogs, FieldRig.Count(node.Log, "612 ppm ok") > wakes);
    }

    [TestMethod]
    public void TheConsoleOpensThoughUsbFails()
    {
        var node = new FieldRig();
        node.Board.Terminal.Type("read\r", node.NowMs + 20_000);
        node.Wake(new FaultyBoard(node.Board) { Calling = name => _ = name == "Print" ? throw new IOException() : 0 });

        Assert.Contains("612 ppm ok", node.Board.Terminal.Output);
    }

    [TestMethod]
    [DataRow("sunrise")]
    [DataRow("s8")]
    public void APowerCutAtAnyStepOfACalibrationNeitherRepeatsItNorLosesOneThatWasReported(string model)
    {
        int cuts = 0;
        for (bool isCut = true; isCut; cuts++)
        {
            FieldRig node = Before("calibration", model);
            node.Board.CutPowerAtStep = node.Board.Steps + cuts + 1;
            try
            {
                node.Wake();
                isCut = false;
            }
            catch (PowerCutException)
            {
                node.Board.LosePower(1000);
            }

            node.Board.CutPowerAtStep = 0;
            AssertRecovers(node, 1, $"step {cuts}");
            Assert.AreEqual(1, FieldRig.Count(node.Log, "calibrat"), $"step {cuts}");
        }

        Assert.IsGreaterThan(20, cuts);
    }

    private static void AssertRecovers(FieldRig node, int mostCalibrations, string where)
    {
        node.RunFor(1000);
        Assert.IsLessThan(500, node.Wake(), where);
        Assert.IsInRange(295_000, 300_000, node.Board.LastSleepMs, where);
        Assert.IsLessThanOrEqualTo(mostCalibrations, node.Calibrations, where);
        bool isReported = node.Log.Contains("calibrated", StringComparison.Ordinal);
        Assert.Contains(isReported ? " 400 ppm ok" : " ppm ok", node.Usb, where);
        Assert.IsTrue(node.Calibrations == 0 || node.Log.Contains("calibrat", StringComparison.Ordinal), where);
    }

    private static FieldRig Before(string wake, string model = "sunrise")
    {
        var node = FieldRig.Running(Settings, model);
        if (wake == "reset")
        {
            node.Board.PressReset();
        }

        node.Board.HoldLow(FieldRig.ServicePin, node.NowMs, wake == "service" ? 305_000 : 0);
        if (wake is "press" or "calibration")
        {
            node.Press(4000);
            node.Rig.Wake(wake == "press" ? 0 : 1);
        }

        return node;
    }

    /// <summary>The numbers of the calls that are worth failing: the first and the last of each kind.</summary>
    private static List<int> CallsOf(string wake)
    {
        FieldRig node = Before(wake);
        var byName = new Dictionary<string, List<int>>();
        int call = 0;
        node.Wake(new FaultyBoard(node.Board)
        {
            Calling = name => (byName[name] = byName.GetValueOrDefault(name) ?? []).Add(call++),
        });
        return [.. byName.Values.SelectMany(all => all.Take(MostCallsOfAKind).Union(all.TakeLast(MostCallsOfAKind)))];
    }
}
