using Co2Node.Cli;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pull;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Commands;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;

namespace Co2Node.ToolTests.Pull;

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
        new HistoryCopy(scratch["copy"], Fetch(Export(scratch["node"], 10))).Save();

        var afterMore = new HistoryCopy(scratch["copy"], Fetch(Export(scratch["node"], 300))).Save();
        var another = new HistoryCopy(scratch["copy"], Fetch(Export(scratch["another"], 5))).Save();

        Assert.HasCount(1, afterMore.Copies);
        CollectionAssert.AreEqual(
            ToolRun.Done("log --flash", scratch["node"]).Lines[1..],
            ToolRun.Done("log --name copy --flash", scratch["copy"]).Lines[1..].Select(
                row => row.Replace("copy", "")).ToArray());
        Assert.HasCount(1 + 5, ToolRun.Done("log --flash", another.Home).Lines);
    }

    [TestMethod]
    public void AFlashThatWasCopiedToAnotherBoardIsAnotherNodeOnceTheyDiffer()
    {
        using var scratch = new Scratch();
        Export(scratch["node"], 3);
        Fixtures.CopyFolder(scratch["node"], scratch["twin"]);
        ToolRun.Done("run --interval 60 --flash", scratch["twin"]);

        var node = new HistoryCopy(scratch["copy"], Fetch(Export(scratch["node"], 10))).Save();
        var twin = new HistoryCopy(scratch["copy"], Fetch(Export(scratch["twin"], 1))).Save();

        Assert.AreEqual(node.Id, twin.Id);
        Assert.AreEqual((13, 28), (node.Outline.Readings, twin.Outline.Readings));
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
        var link = new NodeLink(Playback.Of(["boot messages", .. lines], clock), clock, default);
        Assert.IsTrue(link.AwaitNode(1000, knocks: false));
        return link.Fetch(_ => { });
    }
}
