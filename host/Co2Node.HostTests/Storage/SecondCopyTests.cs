using System;
using System.Linq;
using Co2Node.HostTests.Node;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Settings;
using Co2Node.Storage;
using Co2Node.Tests;

namespace Co2Node.HostTests.Storage;

/// <summary>What a node still has when the first copy of its state is gone.</summary>
[TestClass]
public class SecondCopyTests
{
    [TestMethod]
    [DataRow(1)]
    [DataRow(32)]
    public void ItIsNeverFarBehindAndNamesTheSameSegments(int sensors)
    {
        FieldNode node = new("asense", FieldNode.Bus(sensors, "asense") + "log-quota = 8", new WildRoom());
        for (int wake = 0; wake < 100; wake++)
        {
            node.Wake();
            NodeState first = node.SavedState();
            NodeState second = node.WithoutFirstCopy().SavedState();
            Assert.IsInRange(0, StateStore.CommitsPerRefresh - 1, first.Counters.Wakes - second.Counters.Wakes);
            Assert.AreEqual((first.Log.FirstSegment, first.Log.Segment), (second.Log.FirstSegment, second.Log.Segment));
            Assert.IsLessThanOrEqualTo(512, node.Flash.Peek(StateStore.FirstPath).Length);
        }

        Assert.IsTrue(node.Printed.All(row => row.IsLogged && row.Ppm != null));
    }

    [TestMethod]
    public void ItHasACalibrationAtOnce()
    {
        FieldNode node = Steady();
        Calibrate(node, node.Board);

        Assert.IsTrue(node.WithoutFirstCopy().SavedState().LastCalibration.Succeeded);
    }

    [TestMethod]
    public void ARefreshThatFailedIsMadeUpForAtTheNextWake()
    {
        FieldNode node = Steady();

        // Each of the two tries writes the second copy and then the first.
        int writes = 0;
        Calibrate(node, new FaultyBoard(node.Board)
        {
            Calling = call => _ = call == "Write" && writes++ % 2 == 0 ? throw new InvalidOperationException() : 0,
        });
        Assert.IsTrue(node.SavedState().LastCalibration.Succeeded);
        Assert.IsFalse(node.WithoutFirstCopy().SavedState().LastCalibration.Succeeded);
        Assert.AreEqual(2, node.SavedState().Counters.FlashFaults);

        StateStore next = new(node.Flash);
        next.OpenAfterSleep(node.Clock.RtcMs);
        Assert.IsNotNull(next.Settings, "It is a steady wake.");
        next.TryCommit();
        Assert.IsTrue(node.WithoutFirstCopy().SavedState().LastCalibration.Succeeded);
    }

    [TestMethod]
    public void TheLastGoodSettingsOutlastBothCopiesAndTheFile()
    {
        FieldNode node = Steady();
        node.DeploySettings(Rig.SunrisePins + "interval = 77");
        node.Board.SoftReset();
        node.Wake(3);
        foreach (string path in (string[])[StateStore.FirstPath, StateStore.SecondPath, SettingsStore.TextPath])
        {
            node.Flash.Contents.Delete(path);
        }

        node.Wake(3);
        Assert.AreEqual(77, node.Printed[^1].NodeSeconds - node.Printed[^2].NodeSeconds);
    }

    private static FieldNode Steady()
    {
        FieldNode node = new("sunrise");
        node.Wake(5);
        return node;
    }

    /// <summary>In a steady wake, which would otherwise write the first copy alone.</summary>
    private static void Calibrate(FieldNode node, Hardware.IBoard board)
    {
        node.Board.Boot();
        StateStore store = NodeParts.OpenState(board.Files, node, board.Clock);
        Assert.IsNotNull(store.Settings);
        NodeParts parts = new(board, SettingsCopy.Unpack(store.Settings), store, node);
        LogEntry entry = parts.Timeline.NewEntry(parts.Timeline.NowSeconds);
        entry.Flags = ReadingFlags.Calibrated;
        Assert.IsTrue(parts.Recorder.RecordCalibration(Calibration.Background, [entry]));
    }
}
