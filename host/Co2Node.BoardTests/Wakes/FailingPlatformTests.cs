using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Hardware;
using Co2Node.Simulation;

namespace Co2Node.BoardTests.Wakes;

/// <summary>Each platform call of a wake goes wrong in turn.</summary>
[TestClass]
public sealed class FailingPlatformTests
{
    // Loops repeat a call thousands of times in a long wake. Both of their ends are enough.
    private const int MostRepeats = 20;

    [TestMethod]
    [DataRow(ChipRig.FireBeetle, "sunrise", 2)]
    [DataRow(ChipRig.FireBeetle, "sunrise-se11", 0)]
    [DataRow(ChipRig.XiaoC3, "s8", 2)]
    public void AnExceptionEndsInSleepAndLosesNothingThatWasPrinted(string board, string model, int wakesBefore)
    {
        foreach ((int index, string context) in CallsToSpoil(board, model, wakesBefore))
        {
            ChipRig rig = After(board, model, wakesBefore);
            List<string> safe = rig.Logged();
            rig.WakeSomehow(chip => chip.FailingCall = index, context);
            Assert.IsLessThan(wakesBefore == 0 ? 90_000 : 5000, rig.RanMs, context);

            // Unless it was the very call that lowers EN, which leaves that to the pull-down.
            Assert.IsTrue(rig.Board.SleptWithEnHigh == 0 || rig.Chip.Calls[index] == "GpioPin.Write", context);
            safe.AddRange(rig.Readings.Where(line => !line.Contains("not-logged")));
            Assert.IsTrue(safe.All(line => !line.Contains(" ppm") || line.Contains(" 612 ppm")), context);

            rig.WakeSomehow(null, context);
            rig.AssertPrinted(" 612 ppm ok", context);
            CollectionAssert.IsSubsetOf(safe, rig.Logged(), context);
            Assert.AreEqual(0, (rig.Sensor as SimulatedSunrise)?.WrongStateWrites ?? 0, context);
        }
    }

    [TestMethod]
    [DataRow(ChipRig.FireBeetle, "sunrise", 2)]
    [DataRow(ChipRig.FireBeetle, "sunrise-se11", 0)]
    public void TheWatchdogEndsAHangWithTheSensorOff(string board, string model, int wakesBefore)
    {
        // Nothing can watch the few calls that come before the watchdog's own.
        IEnumerable<(int, string)> calls = CallsToSpoil(board, model, wakesBefore)
            .SkipWhile(call => !call.Context.StartsWith("Timer..ctor", StringComparison.Ordinal)).Skip(1);
        Assert.IsNotEmpty(calls);
        foreach ((int index, string context) in calls)
        {
            ChipRig rig = After(board, model, wakesBefore);
            rig.WakeSomehow(chip => chip.HangingCall = index, context);

            Assert.IsInRange(0, wakesBefore == 0 ? 30_000 : 10_000, rig.RanMs - Deadline.StepMs, context);
            Assert.AreEqual(Deadline.SleepMs, rig.Board.LastSleepMs, context);
            Assert.AreEqual(0, rig.Board.SleptWithEnHigh + rig.Board.TxHighWhileEnLowMs, context);
        }
    }

    [TestMethod]
    public void ADebuggerHoldsTheWatchdogOffForTwoHours()
    {
        ChipRig rig = new();
        rig.Board.DebuggerAttached = true;
        int index = new ChipRig().Wake().Chip.Calls.IndexOf("FileStream..ctor");
        rig.WakeSomehow(chip => chip.HangingCall = index);

        Assert.IsInRange(7_200_000, 7_200_000 + (2 * Deadline.StepMs), rig.RanMs);
    }

    [TestMethod]
    public void APortThatFailedToOpenIsFreeForTheNextReading()
    {
        string[] changes = ["interval = 20 s"];
        int index = new ChipRig(changes: changes).Wake().Chip.Calls.IndexOf("SerialPort.Open");
        ChipRig rig = new ChipRig(changes: changes).Wake(chip => chip.FailingCall = index);

        Assert.Contains("no-reply", rig.Readings[0]);
        Assert.Contains(" 612 ppm ok", rig.Readings[1]);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void AReadingThatTheFlashDidNotTakeIsMarked(bool failsSilently)
    {
        ChipRig rig = new ChipRig().Wake().Wake();
        rig.Board.Flash.Full = failsSilently;
        rig.Board.Flash.FailsWrites = !failsSilently;

        rig.Wake().AssertPrinted("not-logged");
    }

    private static ChipRig After(string board, string model, int wakes)
    {
        ChipRig rig = new(board, model, "stay-awake = 15", "samples = 8");
        for (int i = 0; i < wakes; i++)
        {
            rig.Wake();
        }

        return rig;
    }

    private static List<(int Index, string Context)> CallsToSpoil(string board, string model, int wakesBefore)
    {
        int repeats = wakesBefore == 0 ? MostRepeats : int.MaxValue;
        List<(int Index, string Context)> calls = [.. After(board, model, wakesBefore).Wake().Chip.Calls.Index()
            .GroupBy(call => call.Item)
            .SelectMany(same => same.Take(repeats).Union(same.TakeLast(repeats)))
            .Order()
            .Select(call => (call.Index, $"{call.Item}, call {call.Index}."))];
        Assert.IsGreaterThan(50, calls.Count);
        return calls;
    }
}
