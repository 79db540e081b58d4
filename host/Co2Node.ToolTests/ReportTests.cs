using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Co2Node.Cli.Report;
using Co2Node.Cli.Rooms;

namespace Co2Node.ToolTests;

[TestClass]
public sealed class ReportTests : IDisposable
{
    private const string Monday = "2026-01-05T00:00Z";
    private const string LogHeader = "time,ppm,state,flags,battery_mv,era";
    private const int Day = 1440;

    private readonly Scratch _scratch = new();

    [TestMethod]
    public void RoomsAreRankedByHoursAboveAndNeverMixed()
    {
        string file = _scratch.File("school.csv", "time,room,co2\n"
            + Rows(Monday, (60, 2, "a,3000"), (60, 4, "a,1000")) + Rows(Monday, (30, 12, "b,1001")));

        var rooms = ToolRun.Done("report --json", file).Objects;
        string[] table = ToolRun.Done("report --threshold 2000 --tz Europe/Paris", file).Lines;

        Assert.AreEqual("b 12 1001 1001 6", Show(rooms[0], "name readings meanPpm maxPpm hoursAbove"));
        Assert.AreEqual("a 6 1666.7 3000 2", Show(rooms[1], "name readings meanPpm maxPpm hoursAbove"));
        Assert.AreEqual("Rooms by hours above 2000 ppm; times in Europe/Paris", table[0]);
        Assert.MatchesRegex("^a +2.0 +1667 +3000 +2026-01-05 01:00 +6.0 h 100%$", table[2]);
    }

    [TestMethod]
    [DataRow("-1")]
    [DataRow("-888.88")]
    [DataRow("32767")]
    [DataRow("65535")]
    public void ALoggersNumberForNoReadingIsAFailedOne(string level)
    {
        var room = Report("", Rows(Monday, (60, 2, "500"), (60, 1, level), (60, 2, "700")));

        Assert.AreEqual("4 1 600 700 0", Show(room, "readings failedReadings meanPpm maxPpm hoursAbove"));
    }

    [TestMethod]
    public void AStretchedIntervalDoesNotBiasTheMean()
    {
        var room = Report("", Rows(
            Monday, (1, 60, "1500"), (2, 1, "500"), (4, 1, "500"), (8, 1, "500"), (16, 1, "500"), (30, 5, "500")));

        Assert.AreEqual("750 1 4 100", Show(room, "meanPpm hoursAbove hoursCovered coveredPercent"));
    }

    [TestMethod]
    public void AnIntervalThatIsChangedAtOnceIsNoGap() => Assert.AreEqual(
        "5 100", Show(Report("", Rows(Monday, (1, 60, "500"), (60, 4, "600"))), "hoursCovered coveredPercent"));

    [TestMethod]
    public void GapsCountForNothingEvenAroundALoneReading()
    {
        var room = Report("", Rows(Monday, (10, 5, "2000"), (300, 2, "2000"), (10, 7, "500")));

        Assert.AreEqual("1250 1.167 2.333 19.4", Show(room, "meanPpm hoursAbove hoursCovered coveredPercent"));
    }

    [TestMethod]
    [DataRow("1200,ok,low-battery,,1", "1200,ok,,,1", 2.667, DisplayName = "A low battery stretches one step")]
    [DataRow("1200,ok,,,1", "1200,ok,,,1", 2.167, DisplayName = "The same step is otherwise a gap")]
    [DataRow("1200,ok,low-battery,,1", "1200,ok,,,2", 2.167, DisplayName = "A power loss is always a gap")]
    [DataRow(",no-reply,low-battery,,1", "1200,ok,,,1", 2.0, DisplayName = "A failed reading covers nothing")]
    public void ALongStepCountsOnlyIfTheNodeMeantIt(string row, string rowsAfter, double hours)
    {
        var room = Report("", Rows(Monday, (10, 6, "1200,ok,,,1"), (40, 1, row), (10, 6, rowsAfter)), LogHeader);

        Assert.AreEqual(hours, (double)room["hoursAbove"]);
    }

    [TestMethod]
    public void AStateOfHomeAssistantHoldsUntilItChangesOrIsUnavailable()
    {
        string rows = Rows(
            Monday,
            (1, 5, "500,co2"), (50, 1, "510,co2"), (1, 5, "500,co2"), (30, 1, "unavailable,co2"), (1, 6, "500,co2"));

        var room = Report("", rows, "last_changed,state,entity_id");

        Assert.AreEqual("17 1 1.1", Show(room, "readings failedReadings hoursCovered"));
    }

    [TestMethod]
    [DataRow(Monday, "--hours 08:20-16:00 --days mon-fri", 38.333)]
    [DataRow(Monday, "--days sat,sun", 48.0)]
    [DataRow(Monday, "--days fri-mon --hours 0-24", 96.0)]
    [DataRow(Monday, "--hours 22-06 --days sun", 8.0, DisplayName = "A night belongs to the day it begins")]
    [DataRow(Monday, "--hours 22-06 --days sun --since 2026-01-06", 2.0)]
    [DataRow(Monday, "--since 2026-01-05T10:30 --until 2026-01-05T12:15Z --tz Asia/Kolkata", 7.25)]
    [DataRow("2026-03-25T00:00Z", "--days sun --tz Europe/Amsterdam", 23.0)]
    [DataRow("2026-10-21T00:00Z", "--days sun --tz Europe/Amsterdam", 25.0)]
    [DataRow("2026-10-21T00:00Z", "--days sat --hours 22:00-02:30 --tz Europe/Amsterdam", 5.0)]
    public void TheChosenTimeCutsReadingsAtItsEdges(string start, string flags, double hours)
    {
        var room = Report(flags, Rows(start, (60, 7 * 24, "1200")));

        Assert.AreEqual(hours, (double)room["hoursAbove"]);
        Assert.AreEqual(100, (double)room["coveredPercent"]);
    }

    [TestMethod]
    public void CoverageIsOfTheTimeThatWasAskedFor()
    {
        string rows = Rows(Monday, (60, 12, "600"));

        Assert.AreEqual("12 25", Show(Report("--until 2026-01-07", rows), "hoursCovered coveredPercent"));
        Assert.AreEqual("0   0", Show(Report("--since 2026-02-01", rows), "readings meanPpm maxPpm coveredPercent"));
        Assert.AreEqual("1 600 0", Show(Report("", Rows(Monday, (1, 1, "600"))), "readings meanPpm hoursCovered"));
    }

    [TestMethod]
    [DataRow(430, "")]
    [DataRow(50, "reads-low")]
    [DataRow(700, "reads-high")]
    public void AWeeklyLowFarFromOutdoorAirNeedsCare(int lowPpm, string care)
    {
        var hours = Enumerable.Range(0, 8 * 24).Select(hour => (10, 6, $"{lowPpm + (hour % 24 * 30)}"));

        Assert.AreEqual(care, Care(Report("--hours 12-20", Rows(Monday, [.. hours]))));
    }

    [TestMethod]
    public void OneWildReadingOrOneStuffyDayIsNoDrift() =>
        Assert.AreEqual("", Care(Report("", Rows(Monday, (5, 100, "900"), (5, 1, "40"), (5, 100, "910")))));

    [TestMethod]
    [DataRow(72, "612,ok,,,1", "stuck")]
    [DataRow(360, "420,ok,,,1", "")]
    [DataRow(576, "420,ok,,,1", "stuck")]
    [DataRow(71, "612,ok,,,1", "")]
    [DataRow(6, ",no-reply,,,1", "failing")]
    [DataRow(6, "0,suspect,zero,,1", "failing")]
    [DataRow(2, ",no-reply,,,1", "")]
    [DataRow(1, "612,ok,low-battery,3400,1", "low-battery")]
    public void OtherSignsNeedCareToo(int count, string row, string care)
    {
        string rows = Rows(Monday, (10, 30, "500,ok,,,1"), (10, count, row), (10, 30, "510,ok,,,1"));

        Assert.AreEqual(care, Care(Report("", rows, LogHeader)));
    }

    [TestMethod]
    public void ABatteryThatWasReplacedNeedsNoCare()
    {
        string rows = Rows(Monday, (Day, 2, "500,ok,low-battery,3400,1"), (Day, 2, "510,ok,,4100,2"));

        Assert.AreEqual("", Care(Report("", rows, LogHeader)));
    }

    [TestMethod]
    public void EstimatedAndUndatedReadingsAreOwnedUpTo()
    {
        string file = _scratch.File("hall.csv", "time,co2,estimated\n,900,\n" + Rows(Monday, (5, 3, "500,true")));

        var run = ToolRun.Done("report", file);

        Assert.Contains("~2026-01-05 00:00", run.Out);
        Assert.Contains("hall: times are estimated for 3 readings", run.Error);
        Assert.Contains("hall: left out for want of a date: 1 reading", run.Error);
    }

    [TestMethod]
    public void AFolderOfNodesAgreesWithTheirAirAndWithTheirLogs()
    {
        string air = _scratch.File("air.csv", "time,co2\n" + Rows(Monday, (60, 8, "450"), (60, 4, "1400")));
        ToolRun.Done("run --cycles 144 --bus 1:s8,2:s8 --room", air, "--flash", _scratch["nodes/lab"]);
        ToolRun.Done("run --cycles 45 --max-interval 1800 --room", air, "--flash", _scratch["nodes/hall"]);
        string log = _scratch.File("hall.csv", ToolRun.Done("log --flash", _scratch["nodes/hall"]).Out);

        var rooms = ToolRun.Done("report --json", _scratch["nodes"], _scratch["nodes/lab"]).Objects
            .ToDictionary(room => (string)room["name"]);

        const string Figures = "name readings meanPpm hoursAbove hoursCovered coveredPercent";
        Assert.AreEqual("hall, lab #1, lab #2", string.Join(", ", rooms.Keys.Order()));
        Assert.AreEqual(4, (double)rooms["lab #2"]["hoursAbove"], 0.1);
        Assert.AreEqual(100, (double)rooms["hall"]["coveredPercent"]);
        Assert.AreEqual(Show(rooms["hall"], Figures), Show(ToolRun.Done("report --json", log).Json, Figures));
    }

    [TestMethod]
    public void RoomsOfOneNameAreToldApartByTheirPaths()
    {
        string text = "time,co2\n" + Rows(Monday, (5, 2, "500"));
        string[] files = [_scratch.File("a/hall.csv", text), _scratch.File("b/hall.csv", text)];

        var rooms = ToolRun.Done("report --json", _scratch["a"], files[1]).Objects;

        Assert.AreEqual($"hall ({files[0]}) hall ({files[1]})", $"{rooms[0]["name"]} {rooms[1]["name"]}");
    }

    [TestMethod]
    public void AClockThatWasSetBackLosesNoReading()
    {
        var tally = new RoomTally(new Scope(1000, TimeZoneInfo.Utc));
        foreach (int hour in (int[])[1000, 1001, 1002, 1, 2, 3])
        {
            tally.Add(new RoomReading(hour * TimeSpan.MillisecondsPerHour, 1200));
        }

        Assert.AreEqual(6, tally.Finish("hall", "").HoursAbove);
    }

    [TestMethod]
    public void ACurveOfYearsKeepsItsPeakInAFewHundredParts()
    {
        var curve = new Curve();
        for (int day = 0; day < 3650; day++)
        {
            long startMs = day * TimeSpan.MillisecondsPerDay;
            curve.Add(startMs, startMs + TimeSpan.MillisecondsPerDay, day == 9 ? 4000 : 500, 1000);
        }

        Assert.IsInRange(200, 400, curve.Parts.Count());
        Assert.AreEqual(4000, curve.Parts.First().Air.MostPpm);
    }

    [TestMethod]
    [DataRow("report", "PATH is missing")]
    [DataRow("report no-such-file", "no-such-file")]
    [DataRow("report any --hours 8", "08:00-16:00")]
    [DataRow("report any --hours 08:00-25:00", "--hours cannot be")]
    [DataRow("report any --days workdays", "mon-fri")]
    [DataRow("report any --threshold 0", "--threshold")]
    [DataRow("report any --since 2026-01-05 --tz Nowhere", "--tz cannot be")]
    [DataRow("report any --since 2026-01-06 --until 2026-01-05", "swap them")]
    [DataRow("report --html a.csv b.csv", "end it in .html")]
    public void WrongUsageNamesItsCause(string commandLine, string cause) =>
        ToolRun.Of(commandLine).AssertFailed(2, cause);

    [TestMethod]
    public void AFolderWithNothingToReportOnIsRefused() =>
        ToolRun.Of("report", _scratch[""]).AssertFailed(2, "holds no node's history");

    public void Dispose() => _scratch.Dispose();

    /// <summary>Rows that start with their time. Each lasts its minutes, until the next.</summary>
    internal static string Rows(string start, params (int Minutes, int Count, string Cells)[] runs)
    {
        var time = DateTimeOffset.Parse(start, CultureInfo.InvariantCulture);
        var text = new StringBuilder();
        foreach (var run in runs.SelectMany(run => Enumerable.Repeat(run, run.Count)))
        {
            text.Append(CultureInfo.InvariantCulture, $"{time:s}Z,{run.Cells}\n");
            time = time.AddMinutes(run.Minutes);
        }

        return text.ToString();
    }

    private static string Show(JsonNode room, string fields) =>
        string.Join(' ', fields.Split(' ').Select(field => room[field]));

    private static string Care(JsonNode room) => string.Join(' ', room["care"].AsArray().Select(care => care["kind"]));

    private JsonNode Report(string flags, string rows, string header = "time,co2") =>
        ToolRun.Done($"report --json {flags}".Trim(), _scratch.File("room.csv", $"{header}\n{rows}")).Json;
}
