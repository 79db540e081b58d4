using System.Globalization;
using Co2Node.Cli.History;
using Co2Node.Cli.Rooms;
using Co2Node.Cli.Setup;
using Co2Node.Storage;

namespace Co2Node.ToolTests.Pull;

/// <summary>Many nodes and many pulls in one folder.</summary>
[TestClass]
public sealed class FolderTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Folder => _scratch["school"];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void NodesStayApartEvenWithTheSameNameOrNoneAndTheSameReadings()
    {
        PulledNode[] nodes = [new(), new(), new("name=Küche"), new("name=Küche"), new("name=KÜCHE")];

        foreach (var node in nodes.Concat(nodes))
        {
            node.Run(10).PullOverConsole(Folder);
        }

        var rooms = ToolRun.Done("report --json", Folder).Objects;
        Assert.HasCount(5, rooms.Select(room => (string)room["name"]).Distinct());
        Assert.IsTrue(rooms.All(room => (int)room["readings"] == 22));
        Assert.MatchesRegex("^KÜCHE-3 Küche Küche-2 co2node node-[0-9a-f]{6}$", Listing(Folder));
        Assert.HasCount(1 + 22, ToolRun.Done("log --name school --flash", Folder).Lines);
        Assert.HasCount(1 + 22, ToolRun.Done("log --flash", Path.Combine(Folder, "Küche")).Lines);
        ToolRun.Of("log --name Hall --flash", Folder).AssertFailed(2, "it has: school, KÜCHE, Küche");
    }

    [TestMethod]
    [DataRow(true, "")]
    [DataRow(false, "")]
    [DataRow(true, "104:s8, 105:s8, 106:s8, 107:s8, 108:s8, 109:s8, 110:s8")]
    [DataRow(false, "104:s8, 105:s8, 106:s8, 107:s8, 108:s8, 109:s8, 110:s8")]
    public void PullingALogThatWrapsAddsEachReadingOnce(bool hasId, string bus)
    {
        using var node = new PulledNode("log-quota=8", "bus=" + (bus == "" ? "none" : bus));
        int wakes = bus == "" ? 2000 : 120;
        long added = 0;
        for (int pull = 0; pull < 6; pull++)
        {
            added += node.Run(wakes).PullOverConsole(Folder).NewReadings;
            Assert.DoesNotContain("dropped", node.Notes);
            if (!hasId)
            {
                File.Delete(Path.Combine(Folder, NodeIdentity.Path));
            }
        }

        string[] rows = ToolRun.Done("log --flash", Folder).Lines[1..];
        Assert.Contains("earlier-2", Listing(Folder));
        Assert.AreEqual((node.TrueTimes.Count, node.TrueTimes.Count), (rows.Length, (int)added));
        CollectionAssert.AllItemsAreUnique(rows);
        CollectionAssert.AreEqual(rows.Order(StringComparer.Ordinal).ToArray(), rows);
    }

    [TestMethod]
    public void NodesThatWerePulledIntoAFolderEachAreAllFound()
    {
        using PulledNode unnamed = new(), named = new("name=Kitchen"), upstairs = new("name=Lab");
        unnamed.Run(2).PullOverConsole(Path.Combine(Folder, "hall"));
        named.Run(2).PullOverConsole(Path.Combine(Folder, "kitchen"));
        upstairs.Run(2).PullOverConsole(Path.Combine(Folder, "upstairs", "lab"));
        Directory.CreateDirectory(Path.Combine(Folder, "tools", "source", "co2node"));

        var report = ToolRun.Done("report --json", Folder);

        Assert.AreEqual("Kitchen Lab hall", string.Join(' ', report.Objects.Select(room => (string)room["name"])));
        Assert.IsEmpty(report.Error);
        Assert.HasCount(1 + 9, ToolRun.Done("log --flash", Folder).Lines);
    }

    [TestMethod]
    public void SensorsOfOneNameOnTwoNodesStayApartInExports()
    {
        foreach (string floor in new[] { "Up", "Down" })
        {
            using var node = new PulledNode($"name={floor}", "bus=1:s8, 2:s8", $"sensor-names=1: Hall, 2: {floor}s");
            node.PullOverConsole(Folder);
        }

        string Names(params string[] flags) => string.Join(
            ", ", ToolRun.Done("log --json --flash", [Folder, .. flags]).Objects.Select(row => (string)row["name"]));

        Assert.AreEqual("Hall (Down), Downs, Hall (Up), Ups", Names());
        Assert.AreEqual("Hall (Down), Hall (Up)", Names("--name", "Hall"));
        Assert.AreEqual("Hall (Up)", Names("--name", "Hall (Up)"));
        Assert.Contains(@"name=Hall\ (Up) ", ToolRun.Done("log --format influx --flash", Folder).Out);
    }

    [TestMethod]
    public void WhatTheNodeHasDroppedIsToldOnceWithItsDates()
    {
        using var node = new PulledNode("log-quota=8");
        node.Run(12).PullOverConsole(Folder);

        node.Run(9000).PullOverConsole(Folder);
        Assert.MatchesRegex("has dropped the readings between 2026-01-05T08:55:..Z and 2026-01-[12]", node.Notes);

        node.Run(12).PullOverConsole(Folder);
        Assert.DoesNotContain("dropped", node.Notes);
    }

    [TestMethod]
    public void AnEarlierCopyFillsWhatDamageHasCostTheNode()
    {
        using var node = new PulledNode();
        node.Run(1000).PullOverConsole(Folder);
        byte[] segment = node.Board.Flash.Peek(Segments.PathOf(0));
        segment[400] ^= 1;
        node.Board.Flash.Write(Segments.PathOf(0), 0, segment, segment.Length);

        node.Run(10).PullOverConsole(Folder);

        var log = ToolRun.Done("log --flash", Folder);
        Assert.AreEqual((1 + 1012, ""), (log.Lines.Length, log.Error));
    }

    [TestMethod]
    public void TheFolderOfTheFirstReleaseOpensWholeWithAStrangerKeptApart()
    {
        var rooms = ToolRun.Done("report --json", Fixtures.Path("office")).Objects;
        string[] rows = ToolRun.Done("log --name office --flash", Fixtures.Path("office")).Lines[1..];

        Assert.AreEqual(
            "office 13254, office (earlier-2) 51",
            string.Join(", ", rooms.Select(room => $"{room["name"]} {room["readings"]}")));
        Assert.HasCount(13_254, rows.Distinct());
        Assert.StartsWith("2026-01-05T08:00:00Z,254,", rows[0]);
        Assert.StartsWith("2027-01-20T10:16:00Z,254,723,ok,,,3900,1,5100600,", rows[^1]);
    }

    [TestMethod]
    public void ANodeThatTheFirstReleasePutAsideGetsAFolderOfItsOwnAtItsNextPull()
    {
        Fixtures.CopyFolder(Fixtures.Path("office"), Folder);
        string flash = Fixtures.CopyFolder(Fixtures.Path("office/earlier-2"), _scratch["flash"]);
        using var node = new PulledNode(new NodeRequest { FlashFolder = flash }, "sensor=s8", "address=7", "name=Lab");

        var outcome = node.Run(5).PullOverConsole(Folder);

        Assert.AreEqual((51 + 6, 6), (outcome.Node.Outline.Readings, outcome.NewReadings));
        Assert.AreEqual("Lab co2node earlier-1 earlier-3", Listing(Folder));
        Assert.HasCount(2, NodeHistory.In(Folder));
    }

    [TestMethod]
    public void ARenamedNodeTakesItsHistoryAlongAndANewAddressMakesNoNewRoom()
    {
        var request = new NodeRequest { FlashFolder = _scratch["flash"] };
        using (var node = new PulledNode(request, "name=Lab", "sensor=s8"))
        {
            node.Run(5).PullOverConsole(Folder);
        }

        using var renamed = new PulledNode(request, "name=Hall", "sensor=s8", "address=9");
        renamed.Run(5).PullOverConsole(Folder);

        Assert.Contains("was named 'Lab'", renamed.Notes);
        Assert.AreEqual("Hall", Listing(Folder));
        Assert.AreEqual(12, (int)ToolRun.Done("report --json", Folder).Json["readings"]);
    }

    [TestMethod]
    [DataRow("../../x", "_._.._x")]
    [DataRow("..", "__")]
    [DataRow(@"C:\a|b?", "C__a_b_")]
    [DataRow("nul.txt", "_nul.txt")]
    [DataRow("co2node", "_co2node")]
    [DataRow("Earlier-1", "_Earlier-1")]
    [DataRow("-rf", "_rf")]
    [DataRow("会議室 3", "会議室 3")]
    public void ANameIsNeverMoreThanAFoldersName(string name, string folder)
    {
        using var node = new PulledNode("name=" + name);

        node.Run(1).PullOverConsole(Folder);

        Assert.AreEqual(("school", folder), (Listing(_scratch[""]), Listing(Folder)));
        Assert.AreEqual(name, (string)ToolRun.Done("report --json", Folder).Json["name"]);
    }

    [TestMethod]
    public void TwentyNodesAreRankedAsTheirRecordingsAre()
    {
        const int Rows = 7 * 288;
        var start = new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.Zero);
        var expected = new List<(string Name, double Hours, double MeanPpm, int MaxPpm)>();
        for (int room = 0; room < 20; room++)
        {
            // Each room's people stay a quarter of an hour longer, from 08:00 on.
            int PpmAt(int sinceEight) =>
                sinceEight >= 0 && sinceEight < 30 + (3 * room) ? 1100 + (7 * sinceEight) : 450;
            int[] levels = [.. Enumerable.Range(0, Rows).Select(row => PpmAt((row % 288) - 96))];
            string recording = _scratch.File(
                $"{room}.csv",
                "time,co2\n" + string.Concat(levels.Select((ppm, row) => $"{start.AddMinutes(5 * row):u},{ppm}\n")));
            var request = new NodeRequest { RoomFile = new RoomReader(recording, new RecordingOptions()) };
            using var node = new PulledNode(request, "sensor=s8", $"name=Room {room}");
            node.Clock.RtcDriftPpm = room == 3 ? 12_000 : 0;
            _ = room == 7 ? node.WithoutDate() : node;
            while (node.Clock.WorldMs < start.AddMinutes(5 * (Rows - 1)).ToUnixTimeMilliseconds())
            {
                node.Run(1);
            }

            _ = room is 7 or 8 ? node.PullOverUsb(Folder, 10, node.Board.PressReset) : node.PullOverConsole(Folder);
            int[] byDay = [.. levels.Where((_, row) => row % 288 is >= 84 and < 216)];
            expected.Insert(0, ($"Room {room}", byDay.Count(ppm => ppm > 1000) / 12.0, byDay.Average(), byDay.Max()));
        }

        var ranked = ToolRun.Done("report --json --hours 07-18", Folder).Objects;

        Assert.HasCount(20, ranked);
        foreach (var (room, (name, hours, meanPpm, maxPpm)) in ranked.Zip(expected))
        {
            Assert.AreEqual(name, (string)room["name"]);
            Assert.AreEqual(hours, (double)room["hoursAbove"], 0.3, name);
            Assert.AreEqual(meanPpm, (double)room["meanPpm"], 3, name);
            Assert.AreEqual(maxPpm, (double)room["maxPpm"], 7, name);
            Assert.AreEqual(name is "Room 3" or "Room 7", (int)room["estimatedReadings"] > 0, name);
            var lastPeak = start.AddHours(8).AddMinutes(5 * (maxPpm - 1100) / 7);
            var peak = DateTimeOffset.Parse((string)room["maxTime"], CultureInfo.InvariantCulture);
            Assert.AreEqual(lastPeak.TimeOfDay.TotalMinutes, peak.TimeOfDay.TotalMinutes, 6, name);
        }
    }

    private static string Listing(string folder) =>
        string.Join(' ', Directory.GetDirectories(folder).Select(Path.GetFileName).Order(StringComparer.Ordinal));
}
