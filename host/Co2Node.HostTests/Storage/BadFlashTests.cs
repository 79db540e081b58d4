using System.Collections.Generic;
using System.Linq;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests;
using Co2Node.Tests.Storage;

namespace Co2Node.HostTests.Storage;

[TestClass]
public class BadFlashTests
{
    [TestMethod]
    [DataRow("full")]
    [DataRow("writes")]
    [DataRow("reads")]
    public void TheNodeMeasuresPrintsAndKeepsItsScheduleUntilTheFlashIsBack(string fault)
    {
        FieldNode node = Sunrise();
        node.Store = new BuiltInSettings(node.Flash);
        node.WakeUntil(state => state.Log.Segment == 2);
        WakeUntilTheNextMovesTheTail(node);
        int good = node.Printed.Count;
        Break(node.Flash, fault, true);
        node.Wake(30);
        Break(node.Flash, fault, false);
        node.Wake(50);

        Assert.AreEqual(string.Empty, node.Board.Violations);
        Assert.AreEqual(0, node.Sunrise.WrongStateWrites);
        Assert.HasCount(good + 80, node.Printed);
        foreach ((int index, Row row) in node.Printed.Index())
        {
            Assert.IsNotNull(row.Ppm);
            Assert.AreEqual((SimulatedClock.DefaultStartMs / 1000) + (index * 300), row.UnixSeconds);
            Assert.AreEqual(index < good || index >= good + 30, row.IsLogged);
        }

        // Where deleting works, one segment is given up in vain, and no more.
        List<Row> log = node.Log();
        Assert.AreEqual(fault == "full" ? 1 : 0, Segments.List(node.Flash.Contents)[0]);
        Assert.IsTrue(log.SequenceEqual(node.Printed.Where(row => row.IsLogged).TakeLast(log.Count)));
    }

    [TestMethod]
    public void OnAVolumeThatOthersHaveFilledTheLogWrapsInTheRoomItHas()
    {
        FieldNode node = OnAFullVolume();
        node.Wake(3000);

        List<Row> log = node.Log();
        Assert.IsTrue(node.Printed.All(row => row.IsLogged));
        Assert.IsGreaterThan(400, log.Count);
        Assert.IsTrue(log.SequenceEqual(node.Printed.TakeLast(log.Count)));
    }

    [TestMethod]
    public void ACutWhileMakingRoomOnAFullVolumeDoesNotStopTheLog()
    {
        FieldNode start = OnAFullVolume();
        WakeUntilTheNextMovesTheTail(start);
        FieldNode uncut = start.Copy();
        uncut.Wake();
        Assert.AreEqual(1, uncut.SavedState().Log.FirstSegment);
        for (int step = 1; step < uncut.Clock.Steps; step++)
        {
            FieldNode node = start.Copy();
            node.Clock.CutPowerAtStep = node.Clock.Steps + step;
            node.Wake();
            if (node.Flash.Changes == 0)
            {
                continue;
            }

            node.WakeUntil(state => state.Log.FirstSegment == 2 || state.Counters.FlashFaults > 0);

            Assert.IsTrue(node.Printed.All(row => row.IsLogged));
            Assert.AreEqual(node.Printed[^1], node.Log()[^1]);
        }
    }

    [TestMethod]
    public void ReadingsThatFindNoRoomAreFlaggedAndTheGapIsReported()
    {
        FieldNode node = Sunrise();
        node.WakeUntil(state => state.Log.SegmentBytes > 512);
        node.Flash.ForeignBytes = node.Flash.VolumeBytes - node.Flash.UsedBytes;
        node.Wake(100);
        node.Flash.ForeignBytes = 0;
        node.Wake(3);

        int unlogged = node.Printed.Count(row => !row.IsLogged);
        Assert.IsGreaterThan(40, unlogged);
        Assert.AreEqual(unlogged, node.SavedState().Counters.FlashFaults);
        Assert.AreEqual(0, node.Sunrise.StaleStateWrites, "The sensor's state is still saved.");
        List<Row> log = Row.ReadAll(node.Flash.Contents, out int damage);
        Assert.IsTrue(log.SequenceEqual(node.Printed.Where(row => row.IsLogged)));
        Assert.AreEqual(1, damage);
    }

    [TestMethod]
    public void AMoveThatIsDoneAgainWithAnotherLengthLeavesNothingOfTheFirstTry()
    {
        for (int extraBytes = 0; extraBytes < 400; extraBytes += 20)
        {
            MemoryFiles files = new();
            RawLog log = new(files);
            log.AddNumbered(0, 1);
            log.Writer.TryMoveTail();
            int next = 1;
            while (log.State.Log.SegmentBytes < 3600 + extraBytes && log.State.Log.Segment == 0)
            {
                log.AddNumbered(next++, 1);
                log.Writer.TryMoveTail();
            }

            log.AddNumbered(next++, 1);
            new RawLog(files).Writer.TryMoveTail();
            new RawLog(files).AddNumbered(next, 100);

            Assert.AreEqual($"0-{next + 99}, 0 damaged", LogTests.Summary(files));
        }
    }

    [TestMethod]
    public void AFormattedFlashHasNoSettingsSoTheNodeDrivesNoPinAndSleeps()
    {
        Rig rig = new("sunrise");
        rig.Wake(3);
        rig.Flash.Format();
        rig.Wake();

        Assert.StartsWith("note: settings.txt is missing", rig.LastLine);
        Assert.IsEmpty(rig.Seen.Details("pin ").Concat(rig.Seen.Requests));
        Assert.IsTrue(rig.Board.IsAsleep);
        Assert.AreEqual(string.Empty, rig.Board.Violations);
    }

    [TestMethod]
    public void WithSettingsFromElsewhereAFormattedFlashStartsANewLog()
    {
        FieldNode node = Sunrise();
        node.Store = new BuiltInSettings(node.Flash);
        node.Wake(100);
        node.Flash.Format();
        node.Wake(100);

        CollectionAssert.AreEqual(node.Printed[100..], node.Log());
        Assert.AreEqual(node.Printed[0].UnixSeconds + (199 * 300), node.Printed[^1].UnixSeconds);
        Assert.AreEqual(0, node.Sunrise.WrongStateWrites);
    }

    private static FieldNode Sunrise() => new("sunrise", room: new WildRoom());

    private static void WakeUntilTheNextMovesTheTail(FieldNode node) => node.WakeUntil(state =>
    {
        FieldNode next = node.Copy();
        next.Wake();
        return next.SavedState().Log.ChunkNumber > state.Log.ChunkNumber;
    });

    private static FieldNode OnAFullVolume()
    {
        FieldNode node = Sunrise();
        node.WakeUntil(state => state.Log.Segment == 2 && state.Log.SegmentBytes > 512);
        node.Flash.ForeignBytes = node.Flash.VolumeBytes - node.Flash.UsedBytes;
        return node;
    }

    private static void Break(SimulatedFlash flash, string fault, bool isBroken)
    {
        flash.Full = isBroken && fault == "full";
        flash.FailsWrites = isBroken && fault == "writes";
        flash.FailsReads = isBroken && fault == "reads";
    }

    private sealed class BuiltInSettings(SimulatedFlash flash) : SettingsStore(flash)
    {
        protected override string Parse(NodeSettings settings) =>
            SettingsParser.Apply(settings, Rig.Ascii(Rig.Uart + Rig.SunrisePins));
    }
}
