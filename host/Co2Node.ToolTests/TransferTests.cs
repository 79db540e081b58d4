using System.Text;
using Co2Node.Cli;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Commands;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;

namespace Co2Node.ToolTests;

/// <summary>The PC's end of <c>pull</c>, in virtual time, on what the firmware really sends.</summary>
[TestClass]
public class TransferTests
{
    [TestMethod]
    public void EveryLostOrDamagedLineIsNoticed()
    {
        using var scratch = new Scratch();
        string[] lines = Export(scratch["node"], 600);

        Assert.IsTrue(Fetch(lines).IsComplete);
        for (int i = 1; i < lines.Length; i++)
        {
            string damaged = lines[i][..3] + (lines[i][3] == 'A' ? 'B' : 'A') + lines[i][4..];
            string[] before = lines[..i];
            string[] after = lines[(i + 1)..];
            foreach (string[] broken in (string[][])[[.. before, .. after], [.. before, damaged, .. after], before])
            {
                Assert.Contains("nothing was saved", Assert.Throws<ToolException>(() => Fetch(broken)).Message);
            }
        }
    }

    [TestMethod]
    public void ANodeCannotChooseWhereOnThePcAFileGoes()
    {
        using var scratch = new Scratch();
        byte[] record = [(byte)'F', 1, 0, .. "co2node/../../x.bin"u8, 0, 0];
        Crc16.Append(record, record.Length - 2);
        var import = new HistoryImport();
        import.Add(Export(scratch["node"], 1)[0]);

        Assert.Throws<InvalidDataException>(() => import.Add("$" + Convert.ToBase64String(record)));
    }

    [TestMethod]
    public void AnEarlierCopyIsKeptOnlyIfItHasReadingsThatTheNewOneLacks()
    {
        using var scratch = new Scratch();
        HistoryCopy.Save(scratch["copy"], Fetch(Export(scratch["node"], 10)));

        string afterMore = HistoryCopy.Save(scratch["copy"], Fetch(Export(scratch["node"], 300)));
        string afterAnother = HistoryCopy.Save(scratch["copy"], Fetch(Export(scratch["another"], 5)));

        Assert.IsNull(afterMore);
        Assert.AreEqual(
            ToolRun.Done("log --flash", scratch["node"]).Out, ToolRun.Done("log --flash", afterAnother).Out);
        Assert.HasCount(1 + 5, ToolRun.Done("log --flash", scratch["copy"]).Lines);
    }

    private static string[] Export(string folder, int cycles)
    {
        ToolRun.Done($"run --cycles {cycles} --flash", folder);
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, default);
        using var node = new SimulatedNode(new NodeRequest { FlashFolder = folder }, terminal);
        var seen = new RecordingObserver();
        node.Hardware.Observer = seen;
        new HistoryExport(node.Board, new TextReply(node.Board, null), new(node.Hardware.Clock, new(), 300)).Run();
        return seen.Lines;
    }

    private static HistoryImport Fetch(string[] lines)
    {
        var clock = new SimulatedClock();
        var line = new Playback("boot messages\r\n" + string.Join("\r\n", lines) + "\r\n", clock);
        var link = new NodeLink(line, clock, default);
        Assert.IsTrue(link.AwaitNode(1000, knocks: false));
        return link.Fetch(_ => { });
    }

    private sealed class Playback(string text, SimulatedClock clock) : ISerialLine
    {
        private readonly Queue<byte> _bytes = new(Encoding.ASCII.GetBytes(text));

        public int LatencyMs => 0;

        public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
        {
            clock.Advance(_bytes.Count == 0 ? timeoutMs : 0);
            return _bytes.TryDequeue(out buffer[offset]) ? 1 : 0;
        }

        public void Write(byte[] buffer, int count) => Assert.Fail("USB is the debugger's, and is only listened to.");

        public void Close() => _bytes.Clear();
    }
}
