using System.Globalization;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pull;
using Co2Node.Node;
using Co2Node.Simulation;

namespace Co2Node.ToolTests.Pull;

/// <summary>The dates that a pull gives, held against the true times of the simulated world.</summary>
[TestClass]
public sealed class DatingTests : IDisposable
{
    private const int Day = 288;

    // Two hours in 30 days.
    private const int FastPpm = 2778;

    private readonly Scratch _scratch = new();

    private string Folder => _scratch["pulled"];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow(FastPpm, "2 h ahead after 30.1 days", true)]
    [DataRow(FastPpm, "2 h ahead after 30.1 days", false)]
    [DataRow(-FastPpm, "2 h behind after 29.9 days", true)]
    public void AClocksErrorIsToldAndSpreadSinceItWasLastSet(int driftPpm, string told, bool hasConsole)
    {
        using var node = new PulledNode("interval=3600");
        PullOutcome Pull() =>
            hasConsole ? node.PullOverConsole(Folder) : node.PullOverUsb(Folder, 1, node.Board.SoftReset);
        node.Run(48);
        Pull();
        Assert.DoesNotContain("clock was", node.Notes);
        int exact = node.TrueTimes.Count;
        node.Clock.RtcDriftPpm = driftPpm;
        node.Run(720 + (driftPpm / 1389));

        Pull();

        Assert.Contains(told, node.Notes);
        Assert.IsLessThan(15, WorstErrorSeconds(node));
        Assert.IsTrue(Log().Take(exact).All(reading => reading["timeEstimated"] is null));
        Assert.IsTrue(Log().Skip(exact + 1).All(reading => (bool)reading["timeEstimated"]));
        node.Clock.RtcDriftPpm = 0;
        node.Run(3);
        Pull();
        Assert.DoesNotContain("clock was", node.Notes);
        Assert.IsLessThan(15, WorstErrorSeconds(node));
    }

    [TestMethod]
    public void AClockThatWasSetWronglyIsToldAndNotTakenForDrift()
    {
        using var node = new PulledNode();
        node.Clock.RtcMs += 5 * 3_600_000;

        node.Run(Day).PullOverConsole(Folder);

        Assert.Contains("5 h ahead after 23.9 h, which is too much for drift", node.Notes);
        Assert.AreEqual("2026-01-05T13:00:00Z", (string)Log()[0]["time"]);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void TimeThatRanOnUpToTheVisitIsDatedBackwards(bool hasConsole)
    {
        using var node = new PulledNode().WithoutDate();
        node.Clock.RtcDriftPpm = 15_000;
        node.Run(Day);

        _ = hasConsole ? node.PullOverConsole(Folder) : node.PullOverUsb(Folder, 1, node.Board.SoftReset);

        Assert.Contains("times are estimated for 289 readings, to within 29 min", node.Notes);
        Assert.IsInRange(1200, 1350, WorstErrorSeconds(node), "The drift, which nothing can have shown.");
        Assert.MatchesRegex(@",true,17\d\d$", ToolRun.Done("log --flash", Folder).Lines[1]);
        ToolRun.Done("plot --flash", Folder, "--output", _scratch["a.svg"]);
        Assert.Contains("time estimated, to within 29 min", File.ReadAllText(_scratch["a.svg"]));
        Assert.AreEqual(289, (int)ToolRun.Done("report --json", Folder).Json["estimatedReadings"]);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(280)]
    public void AResetThatThePullAskedForDatesOnlyTheEraBeforeIt(int asleepSeconds)
    {
        using var node = new PulledNode().WithoutDate().Run(20);
        node.Board.LosePower(86_400_000);
        node.Run(Day).Clock.Advance(asleepSeconds * 1000);

        node.PullOverUsb(Folder, 10, node.Board.PressReset);

        Assert.Contains("dated backwards from the reset: 288 readings of era 2", node.Notes);
        Assert.Contains("left without a date: 20 readings", node.Notes);
        Assert.AreEqual(20, Log().Count(reading => reading["time"] is null));
        Assert.IsLessThan(160, WorstErrorSeconds(node));
    }

    [TestMethod]
    public void BetweenTwoVisitsByResetAFastClockWithoutADateIsCorrectedToo()
    {
        using var node = new PulledNode().WithoutDate().Run(3);
        node.Clock.RtcDriftPpm = 10_000;
        node.PullOverUsb(Folder, 10, node.Board.PressReset);

        node.Run(10 * Day).PullOverUsb(Folder, 10, node.Board.PressReset);

        Assert.Contains("h ahead after 10 days; that error is spread", node.Notes);
        Assert.IsLessThan(160, WorstErrorSeconds(node));
    }

    [TestMethod]
    [DataRow(0, false, 3900, DisplayName = "It was booting as the pull began")]
    [DataRow(10, true, 3900, DisplayName = "Its port came with its power")]
    [DataRow(10, false, 3400, DisplayName = "Its battery was running out")]
    public void WithoutGroundsReadingsStayUndatedUntilTheUserSaysWhenTheyEnded(int afterSeconds, bool wasAway, int mv)
    {
        using var node = new PulledNode().WithoutDate();
        node.Board.BatteryMillivolts = mv;
        node.Run(50).Board.LosePower(86_400_000);

        node.PullOverUsb(Folder, afterSeconds, node.Clock.RestartRtc, wasAway);

        Assert.Contains("left without a date: 50 readings", node.Notes);
        Assert.EndsWith("without a date", ToolRun.Done("date --flash", Folder).Lines.Single());
        ToolRun.Of("date --ended 2026-01-09 --flash", Folder).AssertFailed(2, "later ones begin at 2026-01-0");
        ToolRun.Done("date --ended 2026-01-04 --flash", Folder);
        ToolRun.Done($"date --ended {IsoTime.Format(node.TrueTimes[49])} --flash", Folder);
        Assert.IsLessThan(5, WorstErrorSeconds(node));
        Assert.IsTrue(Log().All(reading => (bool)reading["timeEstimated"]));
        node.Run(2).PullOverConsole(Folder);
        Assert.DoesNotContain("without a date", node.Notes);
    }

    [TestMethod]
    public void AnEndThatIsGivenGoesToTheLongEraAndNotToTheMomentBetweenPluggingInAndTheReset()
    {
        using var node = new PulledNode().WithoutDate().Run(13);
        node.Board.LosePower(86_400_000);
        var outcome = node.Run(1).PullOverUsb(Folder, 10, node.Board.PressReset);
        var silent = new Terminal(TextWriter.Null, TextWriter.Null, default);

        Assert.IsTrue(new EndQuestion(outcome, node.Clock, silent, null).Answer(node.TrueTimes[12]));

        Assert.IsEmpty(outcome.Undated);
        Assert.IsLessThan(160, WorstErrorSeconds(node));
    }

    [TestMethod]
    public void SomebodyAtTheKeyboardIsAskedUntilTheAnswerFits()
    {
        using var node = new PulledNode().WithoutDate().Run(13);
        node.Board.LosePower(86_400_000);
        var outcome = node.PullOverUsb(Folder, 0, node.Clock.RestartRtc);
        using var error = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, error, default)
        {
            Keyboard = new StringReader("Monday\n2026-02-01\n2026-01-05 10:00\n"),
        };

        new EndQuestion(outcome, new SimulatedClock(node.Clock.WorldMs), terminal, Cli.Rooms.Zones.Find("UTC+1")).Ask();

        Assert.Contains("write a time such as", error.ToString());
        Assert.Contains("cannot have ended then", error.ToString());
        Assert.IsLessThan(5, WorstErrorSeconds(node));
    }

    [TestMethod]
    [DataRow("ok", 0)]
    [DataRow("ok (not-logged)", 101)]
    public void ANodeOfTheFirstReleaseIsDatedOverUsbIfItsStateIsFresh(string lastReading, int undated)
    {
        var pc = new SimulatedClock();
        var lines =
            File.ReadLines(Fixtures.Path("usb.txt")).Select(line => line.Replace("ppm ok", "ppm " + lastReading));
        var visit =
            new Visit(Playback.Of(lines, pc), pc, new(TextWriter.Null, TextWriter.Null, default)) { IsUsb = true };

        Assert.IsTrue(visit.AwaitNode(1000));
        visit.Fetch(Folder);

        Assert.AreEqual((101, undated), (Log().Length, Log().Count(reading => reading["time"] is null)));
        Assert.AreEqual(undated == 0 ? "2026-01-05T07:59:55Z" : null, (string)Log()[^1]["time"]);
    }

    private System.Text.Json.Nodes.JsonNode[] Log() => ToolRun.Done("log --json --flash", Folder).Objects;

    /// <summary>It also holds each dated reading to the error that is stated for it.</summary>
    private long WorstErrorSeconds(PulledNode node)
    {
        // A reading has the time of its start, and is shown when it ends.
        const int MeasuringSeconds = 4;
        long worstSeconds = 0;
        foreach (var (reading, trueSeconds) in Log().Zip(node.TrueTimes).Where(pair => pair.First["time"] is not null))
        {
            var time = DateTimeOffset.Parse((string)reading["time"], CultureInfo.InvariantCulture);
            long offSeconds = Math.Abs(time.ToUnixTimeSeconds() - trueSeconds);
            Assert.IsLessThanOrEqualTo(
                ((int?)reading["timeErrorSeconds"] ?? 0) + MeasuringSeconds, offSeconds, $"{time}");
            worstSeconds = Math.Max(worstSeconds, offSeconds);
        }

        return worstSeconds;
    }
}
