using System.Text.RegularExpressions;
using System.Xml.Linq;
using Co2Node.Cli.Plots;
using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.ToolTests;

[TestClass]
public class HistoryTests
{
    [TestMethod]
    public void TheLogIsCsvBetweenTwoTimesThatAreBothIncluded()
    {
        using var scratch = new Scratch();
        ToolRun.Done("run --flash", scratch["flash"]);

        var lines = ToolRun.Done(
            "log --since 2026-01-05T09:10+01:00 --until 2026-01-05T08:20:00Z --flash", scratch["flash"]).Lines;

        Assert.AreEqual(
            "time,address,ppm,state,flags,temperature_c,battery_mv,era,node_seconds,name,time_estimated,time_error_s",
            lines[0]);
        Assert.HasCount(4, lines);
        Assert.MatchesRegex(@"^2026-01-05T08:10:00Z,104,\d+,ok,,,,1,600,,,$", lines[1]);
    }

    [TestMethod]
    public void DamageIsReportedAndCostsOnlyItsPart()
    {
        using var scratch = new Scratch();
        ToolRun.Done("run --cycles 1000 --flash", scratch["flash"]);
        var whole = ToolRun.Done("log --flash", scratch["flash"]).Lines;
        string segment = scratch["flash/" + Segments.PathOf(0)];
        byte[] bytes = File.ReadAllBytes(segment);
        bytes[400] ^= 1;
        File.WriteAllBytes(segment, bytes);

        var damaged = ToolRun.Done("log --flash", scratch["flash"]);

        Assert.Contains("damaged parts of the log: 1", damaged.Error);
        CollectionAssert.IsSubsetOf(damaged.Lines, whole);
        Assert.IsInRange(1, 250, whole.Length - damaged.Lines.Length);
    }

    [TestMethod]
    public void APlotIsAPictureWithItsMarksAndItsTitleAsPlainText()
    {
        const string Title = "<b>A & B</b>";
        using var scratch = new Scratch();
        string room = scratch.File(
            "room.csv", "time,co2\n2026-01-14 08:00,700\n2026-01-14 08:30,-17\n2026-01-14 09:00,1600");
        ToolRun.Done("run --cycles 15 --flash", scratch["flash"], "--room", room);
        ToolRun.Done("calibrate background --flash", scratch["flash"], "--room", room);

        ToolRun.Done("plot --flash", scratch["flash"], "--output", scratch["a.png"]);
        ToolRun.Done("plot --flash", scratch["flash"], "--output", scratch["a.svg"], "--title", Title);

        Assert.AreEqual("89504E47", Convert.ToHexString(File.ReadAllBytes(scratch["a.png"])[..4]));
        var leaves = XDocument.Load(scratch["a.svg"]).Descendants().Where(element => !element.HasElements);
        string[] texts = [.. leaves.Select(element => element.Value.Trim())];
        foreach (string text in new[] { Title, "suspect", "calibrated", "poor, from 1500 ppm" })
        {
            Assert.Contains(text, texts);
        }
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(3)]
    [DataRow(1800)]
    public void NoTwoTicksOfTheTimeAxisReadTheSame(int cycles)
    {
        using var scratch = new Scratch();
        ToolRun.Done($"run --cycles {cycles} --flash", scratch["flash"]);

        ToolRun.Done("plot --flash", scratch["flash"], "--output", scratch["a.svg"]);

        string text = XDocument.Load(scratch["a.svg"]).Root.Value;
        string[] ticks = [.. Regex.Matches(text, @"([\d:]+\s+)?2026-\d\d-\d\d").Select(tick => tick.Value)];
        Assert.IsGreaterThan(3, ticks.Length);
        CollectionAssert.AllItemsAreUnique(ticks);
    }

    [TestMethod]
    public void ALongPlotShowsDailyRangesAndABusHasAPanelForEachSensor()
    {
        using var scratch = new Scratch();
        const string Name = "<i>Küche & Co</i>";
        ToolRun.Done(
            "run --interval 6h --cycles 240 --bus 104:s8,105:s8 --flash", scratch["flash"], "--sensor-names",
            $"105: {Name}");

        string[] whole = PlotTexts(scratch, "--tz Asia/Tokyo");
        string[] part = PlotTexts(scratch, "--until 2026-01-09 --address 105");

        CollectionAssert.IsSubsetOf(
            new[] { "daily range", "address 104", $"{Name} (105)", "Time (Asia/Tokyo)" }, whole);
        Assert.Contains(Name, part);
        Assert.IsFalse(part.Intersect(["daily range", "address 104"]).Any());
    }

    [TestMethod]
    public void ReadingsWithoutADateAreDrawnAgainstElapsedTime()
    {
        using var scratch = new Scratch();
        Fixtures.CopyFolder(Fixtures.Path("sunrise"), scratch["flash"]);

        var dated = ToolRun.Done("plot --flash", scratch["flash"], "--output", scratch["a.svg"]);
        var all = ToolRun.Done("plot --elapsed --flash", scratch["flash"], "--output", scratch["a.svg"]);

        Assert.Contains("--elapsed draws them", dated.Error);
        Assert.StartsWith("226 readings", all.Out);
        Assert.Contains("Time that the node has run (h)", File.ReadAllText(scratch["a.svg"]));
    }

    [TestMethod]
    public void ATraceKeepsTheExtremesOfEachColumnAndNoMore()
    {
        var trace = new Trace("", "", columnMs: 1_000_000);

        foreach (int seconds in Enumerable.Range(0, 10_000))
        {
            int ppm = seconds switch { 1234 => 3000, 1777 => 100, _ => 500 + (seconds % 7) };
            trace.Add(new LogEntry { State = ReadingState.Ok, Ppm = ppm }, seconds * 1000L, isEstimated: false);
        }

        trace.Finish();
        Assert.HasCount(20, trace.Pieces.Single());
        CollectionAssert.AreEqual(
            new Trace.Point[] { new(1_234_000, 3000), new(1_777_000, 100) }, trace.Pieces[0][2..4]);
    }

    // Root may read anything, but not a file that another program has locked.
    [TestMethod]
    public void AFileThatCannotBeOpenedIsAnErrorAndNotDamage()
    {
        using var scratch = new Scratch();
        ToolRun.Done("run --cycles 1000 --flash", scratch["flash"]);
        using var locked = File.OpenHandle(scratch["flash/" + Segments.PathOf(0)], share: FileShare.None);

        ToolRun.Of("log --flash", scratch["flash"]).AssertFailed(2, "cannot be read");
    }

    [TestMethod]
    public void NothingToDrawIsAFailure()
    {
        using var scratch = new Scratch();

        ToolRun.Of("plot --flash", scratch[""], "--output", scratch["a.png"]).AssertFailed(1, "no readings");
    }

    [TestMethod]
    [DataRow("0 5 10 15 20", "5")]
    [DataRow("0 5 15 35 65 95 100 105", "8")]
    [DataRow("0 5 10 x15 20 25", "3 2")]
    [DataRow("0 5 10 70 75 80", "3 3")]
    [DataRow("0 5 10 e15 e20", "3 2")]
    [DataRow("0 5 6 11 16 21", "6")]
    public void TheLineBreaksAtAFailureAGapOrLostTimeButNotAtAStretchedInterval(string minutes, string pieces)
    {
        var entries = minutes.Split(' ').Select(text => new LogEntry
        {
            NodeSeconds = int.Parse(text.TrimStart('x', 'e'), null) * 60,
            State = text[0] == 'x' ? ReadingState.NoReply : ReadingState.Ok,
            Era = text[0] == 'e' ? 2 : 1,
        });
        var trace = new Trace("", "", columnMs: 1000);

        entries.ToList().ForEach(entry => trace.Add(entry, entry.NodeSeconds * 1000L, isEstimated: false));
        trace.Finish();

        Assert.AreEqual(pieces, string.Join(' ', trace.Pieces.Select(piece => piece.Count)));
    }

    private static string[] PlotTexts(Scratch scratch, string flags)
    {
        ToolRun.Done($"plot {flags} --flash", scratch["flash"], "--output", scratch["a.svg"]);
        var leaves = XDocument.Load(scratch["a.svg"]).Descendants().Where(element => !element.HasElements);
        return [.. leaves.Select(element => element.Value.Trim())];
    }
}
