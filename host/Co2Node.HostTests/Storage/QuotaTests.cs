using System.Collections.Generic;
using System.Linq;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests;
using Co2Node.Tests.Storage;

namespace Co2Node.HostTests.Storage;

[TestClass]
public class QuotaTests
{
    public TestContext TestContext { get; set; }

    [TestMethod]
    public void AYearAtFiveMinutesFitsTheDefaultQuota()
    {
        const int Readings = 105_120;
        FieldNode node = new("sunrise-se11", Rig.SunrisePins + FieldNode.Battery);
        Noise noise = new(1);
        for (int i = 0; i < Readings; i++)
        {
            node.Board.BatteryMillivolts = 4150 - (i / 200) + noise.Next(21);
            node.Wake();
        }

        Assert.IsTrue(node.Printed.SequenceEqual(node.Log()));
        Assert.HasCount(Readings, node.Printed);
        int bytes = SegmentBytes(node);
        TestContext.WriteLine(
            $"{bytes} bytes in {Segments.List(node.Flash.Contents).Length} segments, " +
            $"{(double)bytes / Readings:F2} a reading; {(double)node.Flash.Commits / Readings:F3} commits and " +
            $"{(double)node.Flash.Erases / Readings:F3} erases a wake.");
    }

    [TestMethod]
    public void AtTheQuotaTheOldestReadingsGoAndNoOtherFileIsTouched()
    {
        string[] foreign =
        [
            "con_1.sys", "co2node/notes.txt", "co2node/log/0.seg", "co2node/log/00000000.seg.bak",
            "co2node/log/0000000x.seg", "co2node/log/-0000001.seg", "co2node/log/0x000001.seg", "log/00000000.seg",
        ];
        FieldNode node = WildBus("log-quota = 16");
        foreach (string path in foreign)
        {
            node.Put(path, Rig.Ascii(path));
        }

        for (int wake = 0; wake < 400; wake++)
        {
            node.Wake();
            Assert.IsLessThanOrEqualTo(16 * 1024, SegmentBytes(node));
        }

        AssertKeepsTheNewest(node, 4);
        foreach (string path in foreign)
        {
            CollectionAssert.AreEqual(Rig.Ascii(path), node.Flash.Peek(path));
        }
    }

    [TestMethod]
    public void ALoweredQuotaTakesOnlyTheOldest()
    {
        FieldNode node = WildBus(string.Empty);
        node.WakeUntil(state => state.Log.Segment == 6);
        node.DeploySettings(FieldNode.Bus(16, "asense") + "log-quota = 11");
        node.Board.SoftReset();
        node.Wake(5);

        AssertKeepsTheNewest(node, 2);
    }

    [TestMethod]
    public void TheLargestQuotaLeavesRoomOnTheVolume()
    {
        FieldNode node = WildBus(string.Empty);
        node.WakeUntil(state => state.Log.FirstSegment == 2);

        AssertKeepsTheNewest(node, 40);
        Assert.IsLessThanOrEqualTo(192 * 1024, node.Flash.UsedBytes);
    }

    [TestMethod]
    public void AWakeCostsTheSameWithAFullLogAsWithAnEmptyOne()
    {
        FieldNode empty = new("sunrise");
        FieldNode full = new("sunrise");
        RawLog filling = new(full.Flash);
        filling.State.Time.Era = 1;
        filling.AddNumbered(0, 40_000);
        filling.Writer.TryMoveTail();
        filling.Commit();
        Assert.HasCount(40, Segments.List(full.Flash.Contents));

        // An open and a write at each wake, and twice the second copy.
        Assert.AreEqual((104L, 50L, 0L), CostOfFiftyWakes(empty));
        Assert.AreEqual((104L, 50L, 0L), CostOfFiftyWakes(full));
        Assert.AreEqual(empty.Flash.BytesRead, full.Flash.BytesRead, empty.Flash.BytesRead / 10);
    }

    private static (long Commits, long Reads, long Lists) CostOfFiftyWakes(FieldNode node)
    {
        node.Wake(2);
        SimulatedFlash flash = node.Flash;
        (long commits, long reads, long lists) = (flash.Commits, flash.Reads, flash.Lists);
        node.Wake(50);
        return (flash.Commits - commits, flash.Reads - reads, flash.Lists - lists);
    }

    private static FieldNode WildBus(string settings) =>
        new("asense", FieldNode.Bus(16, "asense") + settings, new WildRoom());

    private static int SegmentBytes(FieldNode node) =>
        Segments.List(node.Flash.Contents).Sum(number => node.Flash.Contents.SizeBytes(Segments.PathOf(number)));

    private static void AssertKeepsTheNewest(FieldNode node, int segments)
    {
        List<Row> log = node.Log();
        Assert.HasCount(segments, Segments.List(node.Flash.Contents));
        Assert.IsGreaterThan((segments - 1) * 3800, SegmentBytes(node));
        Assert.IsLessThan(node.Printed.Count, log.Count);
        Assert.IsTrue(log.SequenceEqual(node.Printed.TakeLast(log.Count)));
    }
}
