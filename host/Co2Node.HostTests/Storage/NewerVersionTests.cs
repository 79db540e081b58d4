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
    [DataRow(StateStore.EvenPath, 100)]
    [DataRow(StateStore.OddPath, 100)]
    [DataRow(StateStore.OddPath, 3000)]
    public void ALaterReleasesStateStopsAllWriting(string path, int length)
    {
        FieldNode node = WithALog();
        node.Put(path, Newer(Envelope.StateType, length));

        AssertMeasuresAndWritesNothing(node);
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(1000)]
    public void WithNoStateALaterReleasesChunkStopsAllWriting(int length)
    {
        FieldNode node = WithALog();
        node.Flash.Contents.Delete(StateStore.EvenPath);
        node.Flash.Contents.Delete(StateStore.OddPath);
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
        long commits = node.Flash.Commits;
        node.Wake(2);
        node.DeploySettings(Tests.Rig.SunrisePins + "interval = 1 min");
        node.Board.LosePower(1000);
        node.Wake(2);

        Assert.AreEqual(commits, node.Flash.Commits);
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
