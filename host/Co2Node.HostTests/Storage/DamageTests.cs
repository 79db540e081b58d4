using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Storage;
using Co2Node.Tests;

namespace Co2Node.HostTests.Storage;

[TestClass]
public class DamageTests
{
    // A chunk of the wild room's readings, each of which takes five bytes or more.
    private const int MostChunkRows = LogTail.MostBytes / 5;

    private static readonly FieldNode Filled = Fill();
    private static readonly List<Row> Whole = Filled.Log();

    public static IEnumerable<int> SegmentNumbers => [0, 1, 2];

    [TestMethod]
    [DataRow(StateStore.FirstPath, 5)]
    [DataRow(StateStore.SecondPath, 0)]
    public void EveryFlippedBitOfAStateFileCostsAtMostTheWakesSinceTheSecondCopy(string path, int lostWakes)
    {
        // The first two wakes write both copies.
        FieldNode start = new("sunrise", Rig.SunrisePins + FieldNode.Battery, new WildRoom());
        start.Wake(2 + 5);
        for (int bit = 0; bit < start.Flash.Peek(path).Length * 8; bit++)
        {
            FieldNode node = start.Copy();
            node.Flash.FlipBit(path, bit);
            AssertCosts(lostWakes, start, node);
        }
    }

    [TestMethod]
    public void ATruncatedOrMissingFirstCopyCostsTheWakesSinceTheSecond()
    {
        FieldNode start = new("sunrise", "interval = 60\n" + Rig.SunrisePins, new WildRoom());

        // The second copy then still has the tail that the first has moved.
        start.WakeUntil(state => state.Log.ChunkNumber == 2);
        NodeState second = start.WithoutFirstCopy().SavedState();
        Assert.AreEqual(1, second.Log.ChunkNumber);
        for (int length = -1; length < start.Flash.Peek(StateStore.FirstPath).Length; length++)
        {
            FieldNode node = start.Copy();
            Shorten(node, StateStore.FirstPath, length);
            AssertCosts(start.Printed.Count - second.Counters.Wakes, start, node);
        }
    }

    [TestMethod]
    public void WithBothStatesGoneTheSegmentsStayAndTheLogGoesOnInANewEra()
    {
        FieldNode node = Filled.Copy();
        node.Flash.Contents.Delete(StateStore.FirstPath);
        node.Flash.Contents.Delete(StateStore.SecondPath);
        List<Row> left = Row.ReadAll(node.Flash.Contents, out int damage);
        Assert.AreEqual(1, damage);
        Assert.IsInRange(1, MostChunkRows, LostRows(Whole, left));

        node.Wake(100);
        CollectionAssert.AreEqual(left.Concat(node.Printed).ToList(), Row.ReadAll(node.Flash.Contents, out damage));
        Assert.AreEqual(1, damage);
        Assert.IsGreaterThan(Whole[^1].Era, node.Printed[0].Era);
        Assert.AreEqual("the saved state was damaged; starting without it", node.Notes.Single());
    }

    [TestMethod]
    [DynamicData(nameof(SegmentNumbers))]
    public void AFlippedBitOfASegmentCostsOneChunk(int segment)
    {
        string path = Segments.PathOf(segment);
        FieldNode node = Filled.Copy();
        for (int bit = 0; bit < node.Flash.Contents.SizeBytes(path) * 8; bit += bit < 64 ? 1 : 101)
        {
            node.Flash.FlipBit(path, bit);
            Assert.IsInRange(1, MostChunkRows, LostRowsOfOnePart(node));
            node.Flash.FlipBit(path, bit);
        }
    }

    [TestMethod]
    [DynamicData(nameof(SegmentNumbers))]
    public void ATruncatedOrMissingSegmentCostsWhatIsGoneAndTheNodeGoesOn(int segment)
    {
        string path = Segments.PathOf(segment);
        byte[] bytes = Filled.Flash.Peek(path);
        List<int> lengths = [-1];
        for (int start = 0; start < bytes.Length; start += bytes[start + 3] | (bytes[start + 4] << 8))
        {
            lengths.AddRange(start, start + 3, start + 100);
        }

        foreach (int length in lengths)
        {
            FieldNode node = Filled.Copy();
            Shorten(node, path, length);
            Assert.IsInRange(1, ((bytes.Length - length) / 5) + MostChunkRows, LostRowsOfOnePart(node));

            List<Row> left = Row.ReadAll(node.Flash.Contents, out _);
            node.Wake(MostChunkRows);
            Assert.IsTrue(left.Concat(node.Printed).SequenceEqual(Row.ReadAll(node.Flash.Contents, out _)));
        }
    }

    [TestMethod]
    public void BytesInADamagedChunkThatLookLikeALaterVersionAreOnlyDamage()
    {
        FieldNode node = Filled.Copy();
        byte[] bytes = node.Flash.Peek(Segments.PathOf(1));
        "CLhhh"u8.CopyTo(bytes.AsSpan(40));
        node.Put(Segments.PathOf(1), bytes);

        Assert.IsInRange(1, MostChunkRows, LostRowsOfOnePart(node));
    }

    [TestMethod]
    public void ASegmentThatCannotBeReadCostsOnlyItself()
    {
        FieldNode node = Filled.Copy();
        node.Flash.UnreadablePath = Segments.PathOf(1);
        List<Row> left = Row.ReadAll(node.Flash, out int damage);

        Shorten(node, Segments.PathOf(1), -1);
        Assert.AreEqual(1, damage);
        CollectionAssert.AreEqual(Row.ReadAll(node.Flash.Contents, out _), left);
    }

    [TestMethod]
    public void StateGoesToNoOtherSunriseAfterAPowerLoss()
    {
        FieldNode node = new("sunrise");
        node.Wake(3);
        node.Board.LosePower(60_000);
        node.Sunrise.Serial++;
        node.Wake(2);

        Assert.AreEqual(0, node.Sunrise.WrongStateWrites);
        Assert.AreEqual(2, node.Sunrise.MeasurementsWithoutState);
    }

    private static FieldNode Fill()
    {
        FieldNode node = new("sunrise", room: new WildRoom());
        node.WakeUntil(state => state.Log.Segment == 2 && state.Log.SegmentBytes > 1000);

        // So that the newest chunk has readings too.
        node.Wake(3);
        return node;
    }

    /// <summary>A length of -1 deletes the file.</summary>
    private static void Shorten(FieldNode node, string path, int length)
    {
        if (length < 0)
        {
            node.Flash.Contents.Delete(path);
        }
        else
        {
            node.Put(path, node.Flash.Peek(path)[..length]);
        }
    }

    private static void AssertCosts(int lostWakes, FieldNode start, FieldNode node)
    {
        List<Row> kept = start.Printed[..^lostWakes];
        Assert.IsTrue(kept.SequenceEqual(Row.ReadAll(node.Flash.Contents, out int damage)));
        Assert.AreEqual(lostWakes > 0 ? 1 : 0, damage);

        node.Wake(2);
        Assert.IsTrue(kept.Concat(node.Printed).SequenceEqual(Row.ReadAll(node.Flash.Contents, out int damageAfter)));
        Assert.AreEqual(damage, damageAfter);
        Assert.HasCount(damage, node.Notes);
        int intervalSeconds = start.Printed[1].NodeSeconds - start.Printed[0].NodeSeconds;
        Assert.AreEqual(start.Printed[^1].NodeSeconds + (2 * intervalSeconds), node.Printed[1].NodeSeconds);
        Assert.AreEqual(0, node.Sunrise.WrongStateWrites + node.Sunrise.MeasurementsWithoutState);
    }

    private static int LostRowsOfOnePart(FieldNode node)
    {
        List<Row> left = Row.ReadAll(node.Flash.Contents, out int damage);
        Assert.AreEqual(1, damage);
        return LostRows(Whole, left);
    }

    /// <summary>Fails unless what is left is the whole without one stretch.</summary>
    private static int LostRows(List<Row> whole, List<Row> left)
    {
        int head = left.Zip(whole).TakeWhile(pair => pair.First == pair.Second).Count();
        Assert.IsTrue(left.Skip(head).SequenceEqual(whole.TakeLast(left.Count - head)));
        return whole.Count - left.Count;
    }
}
