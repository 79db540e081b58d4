using System.Linq;
using Co2Node.Senseair.Modbus;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests.Storage;

namespace Co2Node.HostTests.Storage;

[TestClass]
public class NewerVersionTests
{
    [TestMethod]
    [DataRow(StateStore.FirstPath, 100)]
    [DataRow(StateStore.SecondPath, 100)]
    [DataRow(StateStore.SecondPath, 3000)]
    public void ALaterReleasesStateStopsAllWriting(string path, int length)
    {
        FieldNode node = WithALog();
        node.Put(path, Newer(Envelope.StateType, length));

        // Another release cannot have run without a restart after it.
        node.Clock.Advance(60_000);
        node.Board.SoftReset();
        AssertMeasuresAndWritesNothing(node);
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(1000)]
    public void WithNoStateALaterReleasesChunkStopsAllWriting(int length)
    {
        FieldNode node = WithALog();
        node.Flash.Contents.Delete(StateStore.FirstPath);
        node.Flash.Contents.Delete(StateStore.SecondPath);
        node.Put(Segments.PathOf(0), [.. node.Flash.Peek(Segments.PathOf(0)), .. Newer(Envelope.ChunkType, length)]);

        AssertMeasuresAndWritesNothing(node);
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(1000)]
    public void AReaderLeavesOutALaterReleasesChunkAndSaysSo(int length)
    {
        MemoryFiles files = new();
        new RawLog(files).AddNumbered(0, 1000);
        byte[] bytes = new byte[files.SizeBytes(Segments.PathOf(0))];
        files.Read(Segments.PathOf(0), 0, bytes);
        int second = bytes[3];
        int third = second + bytes[second + 3];
        byte[] mixed = [.. bytes[..second], .. Newer(Envelope.ChunkType, length), .. bytes[third..]];
        files.Write(Segments.PathOf(0), 0, mixed, mixed.Length);

        Assert.AreEqual("0-55 112-999, 0 damaged, newer", LogTests.Summary(files));
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(1000)]
    public void ALaterReleasesCopyOfTheSettingsStaysAndTheFileIsUsed(int length)
    {
        FieldNode node = WithALog();
        node.Put(SettingsStore.CopyPath, Newer(Envelope.SettingsType, length));
        node.Wake(2);
        node.Board.SoftReset();
        node.Wake();

        CollectionAssert.AreEqual(Newer(Envelope.SettingsType, length), node.Flash.Peek(SettingsStore.CopyPath));
        Assert.HasCount(103, node.Log());
    }

    private static FieldNode WithALog()
    {
        FieldNode node = new("sunrise", room: new WildRoom());
        node.Wake(100);
        node.Printed.Clear();
        return node;
    }

    private static byte[] Newer(int type, int length)
    {
        byte[] bytes = [.. Enumerable.Range(0, length).Select(i => (byte)i)];
        Envelope.Seal(bytes, type, length - 2);
        bytes[2]++;
        Crc16.Append(bytes, length - 2);
        return bytes;
    }

    private static void AssertMeasuresAndWritesNothing(FieldNode node)
    {
        long changes = node.Flash.Changes;
        node.Wake(2);
        node.DeploySettings(Tests.Rig.SunrisePins + "interval = 1 min");
        node.Board.LosePower(1000);
        node.Wake(2);

        Assert.AreEqual(changes, node.Flash.Changes);
        Assert.AreEqual(4, node.Printed.Count(row => row.Ppm != null && !row.IsLogged));
        Assert.AreEqual(4, node.Notes.Count(note => note.Contains("newer release")));
        Assert.AreEqual(0, node.Sunrise.WrongStateWrites);
        Assert.AreEqual(string.Empty, node.Board.Violations);

        LogReader reader = new(node.Flash.Contents);
        int rows = 0;
        while (reader.Next())
        {
            rows++;
        }

        Assert.IsGreaterThan(50, rows, "What this release wrote can still be read.");
        Assert.IsTrue(reader.SawNewer);
    }
}
