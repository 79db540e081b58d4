using System;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using Co2Node.Commands;
using Co2Node.Node;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests.Node;

namespace Co2Node.HostTests.Commands;

[TestClass]
public class HistoryExportTests
{
    [TestMethod]
    public void AFullLogCrossesTheConsoleWholeInUnderAMinute()
    {
        // The default quota, which holds more than a year. The export sends files and does not look into them.
        var node = new FieldRig(model: "s8");
        node.Wake();
        var random = new Random(1);
        byte[][] segments = new byte[160 * 1024 / Segments.BlockBytes][];
        for (int i = 0; i < segments.Length; i++)
        {
            segments[i] = new byte[Segments.BlockBytes - (i * 17)];
            random.NextBytes(segments[i]);
            node.Rig.Flash.Write(Segments.PathOf(i), 0, segments[i], segments[i].Length);
        }

        SimulatedTerminal terminal = node.Board.Terminal;
        node.Board.Boot();
        terminal.Open(ServiceSession.Baud, 1);
        terminal.TakeOutput();
        long startMs = node.NowMs;
        var timeline = new Timeline(node.Board.Clock, new SavedTime(), 300);
        new HistoryExport(node.Board, new TextReply(node.Board, terminal), timeline).Run();

        Assert.IsLessThan(30_000, node.NowMs - startMs);
        Dictionary<string, List<byte>> files = Decode(terminal.Output);
        Assert.HasCount(segments.Length + 3, files);
        foreach ((string path, List<byte> bytes) in files)
        {
            CollectionAssert.AreEqual(node.Rig.Flash.Peek(path), bytes, path);
        }
    }

    private static Dictionary<string, List<byte>> Decode(string output)
    {
        var files = new Dictionary<string, List<byte>>();
        List<byte> file = [];
        byte[][] records = [.. output.Split(HistoryExport.Prefix).Skip(1).Select(Convert.FromBase64String)];
        foreach ((int sequence, byte[] record) in records.Index())
        {
            Assert.AreEqual(0, Crc16.Compute(record, 0, record.Length));
            Assert.AreEqual(sequence, BitConverter.ToUInt16(record, 1));
            byte[] content = record[HistoryExport.HeaderBytes..^2];
            if (record[0] == HistoryExport.FileRecord)
            {
                files.Add(Encoding.ASCII.GetString(content), file = []);
            }

            file.AddRange(record[0] == HistoryExport.DataRecord ? content : []);
        }

        var begin = new ByteReader(records[0], HistoryExport.HeaderBytes);
        Assert.AreEqual(HistoryExport.Version, begin.Long());
        Assert.AreEqual(files.Values.Sum(bytes => bytes.Count), begin.Long());
        Assert.AreEqual(HistoryExport.EndRecord, records[^1][0]);
        return files;
    }
}
