using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Tests.Node;

namespace Co2Node.HostTests.Node;

/// <summary>Pins, flash and timers that misbehave, alone and together, against the 288 wakes of a day.</summary>
[TestClass]
public class StaysAsleepTests
{
    private const int WakesPerDay = 288;
    private const long DayMs = 86_400_000;

    // A boot and a healthy wake take 870 ms. A wake that was not planned opens three more files.
    private const int HealthyWakeMs = 940;
    private const int UnplannedWakeMs = HealthyWakeMs + 200;
    private const long HealthyDayMs = WakesPerDay * HealthyWakeMs;

    public static IEnumerable<(int, string, bool)> StuckCases { get; } =
        from pin in (int[])[FieldRig.ButtonPin, FieldRig.ServicePin]
        from flash in (string[])["good", "fails", "full", "battery-empty"]
        from isReset in (bool[])[false, true]
        select (pin, flash, isReset);

    [TestMethod]
    [DynamicData(nameof(StuckCases))]
    public void AStuckPinHasItsTurnAtMostOnce(int pin, string flash, bool isReset)
    {
        FieldRig Make(long stuckMs)
        {
            var made = FieldRig.Running(FieldRig.ConsolePins + "settle = 0\n");
            made.Board.HoldLow(pin, made.NowMs, stuckMs);
            Spoil(made, flash);
            if (isReset)
            {
                made.Board.PressReset();
            }

            return made;
        }

        FieldRig node = Make(9 * DayMs);
        FieldRig twin = Make(0);
        long turnMs = pin == FieldRig.ServicePin ? 910_000 : 30_000;

        Assert.IsLessThan(twin.Cost(24).AwakeMs + turnMs, node.Cost(24).AwakeMs);
        (int wakes, long awakeMs) = node.Cost(24);
        Assert.IsLessThanOrEqualTo(WakesPerDay + 1, wakes);
        Assert.IsLessThan(twin.Cost(24).AwakeMs + 2000, awakeMs);
        Assert.IsLessThan(2 * HealthyDayMs, awakeMs);
        Assert.AreEqual(0, node.Calibrations);
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    [DataRow("good", 300)]
    [DataRow("good", 10)]
    [DataRow("fails", 300)]
    [DataRow("battery-empty", 300)]
    public void AButtonPinThatGlitchesWakesTheNodeRarely(string flash, int intervalSeconds)
    {
        var node = FieldRig.Running($"interval = {intervalSeconds}\n");
        Spoil(node, flash);
        int before = node.Rig.LoggedLines().Length;
        long startMs = node.NowMs;
        for (int i = 0; i < 200; i++)
        {
            node.Board.HoldLow(FieldRig.ButtonPin, node.NowMs + 100, 1);
            node.Wake();
        }

        long readingsDue = (node.NowMs - startMs) / 1000 / intervalSeconds;
        Assert.IsGreaterThan(170, readingsDue);
        Assert.IsInRange(0, readingsDue + 1, node.Rig.LoggedLines().Length - before);
        Assert.AreEqual(0, node.Calibrations);
    }

    [TestMethod]
    [DataRow("hum")]
    [DataRow("mostly-low")]
    public void PinsThatFloatOpenNoWindowAndStartNoCalibration(string noise)
    {
        var node = FieldRig.Running();
        var random = new Random(1);
        var board = new FaultyBoard(node.Board)
        {
            Level = pin => pin is not (FieldRig.ButtonPin or FieldRig.ServicePin) ? null
                : noise == "hum" ? node.NowMs % 20 < 8
                : random.Next(10) < 3,
        };

        Assert.IsLessThan(HealthyDayMs, node.Cost(24, board).AwakeMs);
        Assert.DoesNotContain("calibrat", node.Log);
    }

    [TestMethod]
    public void AfterThreeShortPressesTheButtonWakesTheNodeAgainFromTheNextReading()
    {
        var node = FieldRig.Running();
        for (int i = 0; i < 3; i++)
        {
            node.Press(100);
            node.Wake();
        }

        Assert.AreEqual(-1, node.Board.LastWakePin);
        node.Wake();
        Assert.AreEqual(FieldRig.ButtonPin, node.Board.LastWakePin);
    }

    [TestMethod]
    [DataRow(1, 300, true)]
    [DataRow(1, 300, false)]
    [DataRow(3, 300, true)]
    [DataRow(3, 300, false)]
    [DataRow(1, 30, true)]
    [DataRow(3, 30, false)]
    public void FlashThatFailsWhileACalibrationWaitsCallsItOff(int wakesBefore, int intervalSeconds, bool isDated)
    {
        var node = FieldRig.Running($"settle = 80\ninterval = {intervalSeconds}\n", "s8");
        if (!isDated)
        {
            node.Board.PressReset();
            node.Wake();
        }

        node.Press(4000);
        node.Rig.Wake(wakesBefore);
        node.Rig.Flash.FailsWrites = true;
        node.Cost(1);

        (int wakes, long awakeMs) = node.Cost(2);
        Assert.IsLessThanOrEqualTo((7200 / intervalSeconds) + 1, wakes);
        Assert.IsLessThan(wakes * UnplannedWakeMs, awakeMs);
        node.Rig.Flash.FailsWrites = false;
        node.Cost(1);
        Assert.AreEqual(0, node.Calibrations);
        Assert.AreEqual(1, FieldRig.Count(node.Log, "calibration-failed"));
    }

    [TestMethod]
    public void OneFailedCommitWhileItWaitsIsNotSignalledAsTheEnd()
    {
        var node = FieldRig.Running();
        node.Board.PressReset();
        node.Wake();
        node.Press(4000);
        node.Wake();
        node.Rig.Flash.FailsWrites = true;
        node.Wake();

        Assert.AreEqual(1, node.Blinks);
        node.Rig.Flash.FailsWrites = false;
        node.RunFor(600);
        Assert.AreEqual(1, node.Calibrations);
    }

    [TestMethod]
    public void ARequestDoesNotOutlastAnEmptyBattery()
    {
        var node = FieldRig.Running();
        node.Press(4000);
        node.Wake();
        node.Board.BatteryMillivolts = 3200;
        node.Wake();
        node.Board.BatteryMillivolts = 3900;
        node.Cost(2);

        Assert.AreEqual(0, node.Calibrations);
        Assert.AreEqual(1, FieldRig.Count(node.Log, "calibration-failed"));
    }

    [TestMethod]
    [DataRow(900, 1)]
    [DataRow(4000, 1)]
    [DataRow(100_000, 2)]
    public void AnEarlyTimerOpensNoWindowAndKeepsTheSchedule(int earlyMs, int wakesPerReading)
    {
        var node = FieldRig.Running();
        var board = new FaultyBoard(node.Board) { Timer = ms => ms > 200_000 ? ms - earlyMs : ms };
        node.Wake(board);
        (int wakes, long awakeMs) = node.Cost(24, board);

        Assert.IsInRange(WakesPerDay * wakesPerReading, (WakesPerDay * wakesPerReading) + 1, wakes);
        Assert.IsLessThan(wakes * HealthyWakeMs, awakeMs);
        node.Rig.Wake(wakesPerReading + 1);
        Assert.MatchesRegex(@"^2026-01-06T08:\d[05]:00Z", node.Usb);
        Assert.Contains("restarts: 1\r", node.Type("status\r"));
    }

    [TestMethod]
    [DataRow("sunrise-se11", 2)]
    [DataRow("sunrise", 2)]
    [DataRow("s8", 2)]
    [DataRow("sunrise", 7)]
    public void AShortIntervalStillSleepsAndLeavesRoomForTheConsole(string model, int intervalSeconds)
    {
        var node = FieldRig.Running($"{FieldRig.ConsolePins}interval = {intervalSeconds}\n", model);
        for (int i = 0; i < 100; i++)
        {
            Assert.IsLessThan(500, node.Wake());
        }

        Assert.Contains("restarts: 1\r", node.Type("status\r"));
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    public void ADebuggerKeepsTheNodeAwakeAndMeasuringForAnHourAtMost()
    {
        var node = new FieldRig();
        node.Board.DebuggerAttached = true;

        Assert.IsInRange(3_600_000, 3_610_000, node.Wake());
        Assert.HasCount(13, node.Rig.LoggedLines());
        Assert.AreEqual(0, node.Board.LightSleepMs);
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    public void TheWindowClosesWhenTheDebuggerLeaves()
    {
        var node = new FieldRig();
        long leavesMs = node.NowMs + 200_000;
        var board = new FaultyBoard(node.Board) { Calling = _ => node.Board.DebuggerAttached = node.NowMs < leavesMs };

        Assert.IsInRange(199_000, 201_000, node.Wake(board));
    }

    [TestMethod]
    public void AResetOnAnEmptyBatteryAllowsADeploymentAndTouchesNeitherSensorNorFlash()
    {
        var node = FieldRig.Running();
        node.Board.BatteryMillivolts = 3200;
        node.Board.HoldLow(FieldRig.ServicePin, node.NowMs, 100_000);
        node.Deploy("interval = 10 min\n");
        (long, long) before = (node.Rig.Flash.Changes, node.Board.SensorOnMs);
        node.Board.PressReset();

        Assert.IsInRange(15_000, 16_000, node.Wake());
        Assert.Contains("battery: 3.20 V empty", node.Usb);
        Assert.AreEqual(3, node.Cost(2).Wakes);
        Assert.AreEqual(before, (node.Rig.Flash.Changes, node.Board.SensorOnMs));

        // The new settings could not be kept then, and are taken up now.
        node.Board.BatteryMillivolts = 3900;
        node.Rig.Wake(3);
        Assert.IsInRange(595_000, 600_000, node.Board.LastSleepMs);
    }

    [TestMethod]
    public void TheWindowEndsWhenTheBatteryRunsOutInIt()
    {
        var node = new FieldRig("stay-awake = 1 h\n");
        long emptyMs = node.NowMs + 100_000;
        var board = new FaultyBoard(node.Board)
        {
            Calling = _ => node.Board.BatteryMillivolts = node.NowMs < emptyMs ? 3900 : 3200,
        };

        Assert.IsInRange(299_000, 302_000, node.Wake(board));
    }

    private static void Spoil(FieldRig node, string flash)
    {
        node.Rig.Flash.FailsWrites = flash == "fails";
        node.Rig.Flash.Full = flash == "full";
        node.Board.BatteryMillivolts = flash == "battery-empty" ? 3200 : 3900;
    }
}
