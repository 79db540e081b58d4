using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Node;
using Co2Node.Simulation;
using Co2Node.Tests;
using CsCheck;

namespace Co2Node.HostTests.Storage;

[TestClass]
public class ClockTests
{
    private const long HourMs = 3_600_000;
    private const long YearMs = 8760 * HourMs;

    public static IEnumerable<long> JumpsMs =>
        new[] { 7000, 1_234_567, HourMs, 24 * HourMs, YearMs + 100_000, 10 * YearMs }
            .SelectMany(ms => new[] { ms, -ms });

    [TestMethod]
    [DataRow(635, 300)]
    [DataRow(4000, 300)]
    [DataRow(9000, 300)]
    [DataRow(635, 17)]
    [DataRow(635, 86400)]
    public void WakesStayOnScheduleHoweverLongTheyTake(int bootMs, int intervalSeconds)
    {
        FieldNode node = Se11($"interval = {intervalSeconds}");
        node.Board.BootMs = bootMs;
        node.Line.Fault = new RandomLineFault(1, 20);
        node.Wake(2);
        long firstMs = node.WokeAtMs;
        for (int i = 0; i < 300; i++)
        {
            node.Wake();
            Assert.AreEqual(0, Math.IEEERemainder(node.WokeAtMs - firstMs, intervalSeconds * 1000), 2);
        }

        Assert.AreEqual(1, node.Log()[^1].Era);
    }

    [TestMethod]
    public void AWakeThatOutlastsTheIntervalSkipsAPlace()
    {
        FieldNode node = new("sunrise", "en-pin = 4\ninterval = 2");
        node.Wake(20);

        CollectionAssert.AreEqual(
            Enumerable.Repeat(4, 18).ToList(),
            node.Log()[1..^1].Zip(node.Log()[2..], (one, next) => next.NodeSeconds - one.NodeSeconds).ToList());
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    public void AReadingThatACommandDelaysDoesNotMoveTheSchedule()
    {
        FieldNode node = Se11();
        node.Wake();
        Visit(node, core => core.Board.Clock.Delay(340_000));
        node.Wake(2);

        Assert.AreEqual("0 300 643 900 1200", string.Join(' ', node.Log().Select(row => row.NodeSeconds)));
    }

    [TestMethod]
    [DataRow(50_000)]
    [DataRow(-50_000)]
    public void ADriftingClockKeepsItsOwnScheduleAndOneEra(int driftPpm)
    {
        FieldNode node = Se11();
        node.Clock.RtcDriftPpm = driftPpm;
        node.Wake(1202);

        Assert.AreEqual((1, 1201 * 300), (node.Log()[^1].Era, node.Log()[^1].NodeSeconds));
        Assert.AreEqual(100, node.Sunrise.LastAbcHoursWritten);
    }

    [TestMethod]
    [DataRow("power", 2)]
    [DataRow("button", 2)]
    [DataRow("soft", 1)]
    public void ARestartAddsNoAbcHoursAndKeepsTheirRemainder(string restart, int era)
    {
        FieldNode node = Se11();
        node.Wake(19);
        Restart(node, restart, YearMs);
        node.Wake(6);
        Assert.AreEqual(1, node.Sunrise.LastAbcHoursWritten);
        node.Wake(2);

        Assert.AreEqual(2, node.Sunrise.LastAbcHoursWritten);
        Assert.AreEqual((era, era == 1), (node.Log()[^1].Era, node.Log()[^1].UnixSeconds != null));
        AssertOrderAndSleep(node);
    }

    [TestMethod]
    [DynamicData(nameof(JumpsMs))]
    public void AClockSetDuringAWakeChangesOnlyTheDate(long jumpMs)
    {
        foreach (bool isTold in (bool[])[true, false])
        {
            FieldNode node = Se11();
            node.Wake(11);
            Visit(node, core =>
            {
                core.Board.Clock.RtcMs += jumpMs;
                core.Recorder.FollowClock(isTold);
            });
            node.Wake(14);

            List<Row> log = node.Log();
            Assert.IsTrue(log.Index().All(row => row.Item.Era == 1 && row.Item.NodeSeconds == row.Index * 300));
            Assert.AreEqual(log[0].UnixSeconds.Value + 7200 + (jumpMs / 1000.0), log[24].UnixSeconds.Value, 0.5);
            Assert.AreEqual(SimulatedClock.DefaultStartMs + (25 * 300_000), node.WokeAtMs, 2);
            Assert.AreEqual(2, node.Sunrise.LastAbcHoursWritten);
            AssertOrderAndSleep(node);
        }
    }

    [TestMethod]
    [DynamicData(nameof(JumpsMs))]
    public void AClockSetBehindTheNodesBackCostsAtMostOneSleepOfNodeTime(long jumpMs)
    {
        FieldNode node = Se11();
        node.Wake(12);
        node.Clock.RtcMs += jumpMs;

        // A clock set back by less than the sleep makes the wake look early, and the node sleeps the rest.
        node.Wake(jumpMs is > -290_000 and < -6000 ? 2 : 1);
        AssertOrderAndSleep(node);
        node.Wake(17);

        Assert.IsInRange(28 * 300, 29 * 300, node.Log()[^1].NodeSeconds);
        Assert.AreEqual(2, node.Sunrise.LastAbcHoursWritten);
        Assert.AreEqual((node.WokeAtMs + jumpMs) / 1000.0, node.Log()[^1].UnixSeconds.Value, 1);
    }

    [TestMethod]
    public void ADateThatIsPutRightAtOnceIsTheOneThatDatesThePast()
    {
        FieldNode node = Undated();
        long firstMs = node.Clock.WorldMs;
        node.Wake(300);
        Visit(node, core =>
        {
            SetClock(core, node.Clock.WorldMs - YearMs);
            SetClock(core, node.Clock.WorldMs);
        });

        Assert.AreEqual(firstMs / 1000, node.Log()[0].UnixSeconds);
    }

    [TestMethod]
    public void ReadingsAreDatedAcrossWakesThatCouldNotCommit()
    {
        FieldNode node = Undated();
        long firstMs = node.Clock.WorldMs;
        node.Wake(3);
        node.Flash.FailsWrites = true;
        node.Wake(50);
        node.Flash.FailsWrites = false;
        Visit(node, core => SetClock(core, node.Clock.WorldMs));

        Assert.AreEqual(firstMs / 1000, node.Log()[0].UnixSeconds);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ARestartedClockThatCatchesUpWithTheSavedOneDatesNothingBeforeIt(bool failsReads)
    {
        FieldNode node = Undated();
        node.Wake(3);
        node.Board.LosePower(YearMs);
        node.Flash.FailsWrites = true;
        node.Flash.FailsReads = failsReads;
        node.Wake(3);
        node.Flash.FailsWrites = node.Flash.FailsReads = false;
        Visit(node, core => SetClock(core, node.Clock.WorldMs));

        Assert.AreEqual("False False False True", string.Join(' ', node.Log().Select(row => row.UnixSeconds != null)));
    }

    [TestMethod]
    public void WhateverHappensADateIsTrueOrAbsentAndIsGivenIfPowerHeld()
    {
        Gen.Select(Gen.Int[0, 9], Gen.Int[1, 6]).Array[1, 25].Sample(events =>
        {
            FieldNode node = Undated();
            List<(long WorldMs, bool MustBeDated)> truth = [];
            int firstSincePower = 0;
            foreach ((int kind, int wakes) in events)
            {
                firstSincePower = kind is 0 or 1 ? truth.Count : firstSincePower;
                Restart(node, kind switch { 0 => "power", 1 => "button", 2 => "soft", _ => null }, wakes * 1_000_000);
                for (int i = 0; i < wakes; i++)
                {
                    // The fault or the empty battery may begin with the restart or after it.
                    node.Flash.FailsWrites = kind == 3 || (kind < 2 && wakes == 5);
                    node.Board.BatteryMillivolts = kind == 4 || (kind < 2 && wakes == 6) ? 3000 : 3900;
                    node.Printed.Clear();
                    if (kind == 5 && i == 1)
                    {
                        Visit(node, core => SetClock(core, node.Clock.WorldMs));
                    }
                    else
                    {
                        node.Wake();
                    }

                    truth.AddRange(node.Printed.Where(row => row.IsLogged).Select(_ => (node.WokeAtMs, false)));
                    for (int n = firstSincePower; n < truth.Count && kind == 5 && i == 1; n++)
                    {
                        truth[n] = (truth[n].WorldMs, true);
                    }
                }
            }

            List<Row> log = node.Log();
            Assert.HasCount(truth.Count, log);

            // A reading within five seconds of its place in the schedule has the time of that place.
            foreach ((Row row, (long worldMs, bool mustBeDated)) in log.Zip(truth))
            {
                Assert.IsTrue(row.UnixSeconds != null || !mustBeDated);
                Assert.AreEqual(worldMs / 1000.0, row.UnixSeconds ?? (worldMs / 1000.0), 6);
            }
        }, iter: 200, threads: 1);
    }

    private static FieldNode Se11(string settings = "") =>
        new("sunrise-se11", Rig.SunrisePins + FieldNode.Battery + settings);

    private static FieldNode Undated()
    {
        FieldNode node = Se11();
        node.Board.LosePower(0);
        return node;
    }

    private static void Restart(FieldNode node, string how, long offMs)
    {
        switch (how)
        {
            case "power":
                node.Board.LosePower(offMs);
                break;
            case "button":
                node.Board.PressReset();
                break;
            case "soft":
                // In the first ten seconds of the clock it could not be told from a power loss.
                node.Clock.Advance(10_000);
                node.Board.SoftReset();
                break;
        }
    }

    private static void SetClock(NodeParts core, long unixMs)
    {
        core.Board.Clock.RtcMs = unixMs;
        core.Recorder.FollowClock(true);
    }

    /// <summary>Runs the next wake with a debugger attached for as long as the visit lasts.</summary>
    private static void Visit(FieldNode node, Action<NodeParts> visit)
    {
        node.Board.DebuggerAttached = true;
        node.Service = new ScriptedService(core =>
        {
            visit(core);
            node.Board.DebuggerAttached = false;
        });
        node.Wake();
        node.Service = null;
    }

    private static void AssertOrderAndSleep(FieldNode node)
    {
        List<Row> log = node.Log();
        CollectionAssert.AreEqual(node.Printed, log);
        CollectionAssert.AreEqual(log.OrderBy(row => row.NodeSeconds).ToList(), log);
        Assert.IsInRange(290_000, 300_000, node.Board.LastSleepMs);
    }
}
