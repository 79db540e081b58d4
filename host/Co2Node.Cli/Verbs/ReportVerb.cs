using System.CommandLine;
using Co2Node.Cli.Output;
using Co2Node.Cli.Report;
using Co2Node.Cli.Rooms;
using Co2Node.Node;

namespace Co2Node.Cli.Verbs;

/// <summary>Ranks rooms by how long their air was bad.</summary>
internal sealed class ReportVerb : Verb
{
    private const int DefaultThresholdPpm = 1000;

    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "A flash folder, a folder of pulled nodes, a CSV recording or a folder of them",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<int?> _threshold = NewFlag.Number(
        "--threshold", "PPM", 1, 300_000, $"Count the hours above this. Default: {DefaultThresholdPpm}");

    private readonly Option<DailyHours?> _hours = NewFlag.Parsed(
        "--hours", "FROM-TO", "Only this part of each day", DailyHours.Parse, "hours such as 08:00-16:00 or 22-06");

    private readonly Option<Weekdays?> _days = NewFlag.Parsed(
        "--days", "DAYS", "Only these days of the week", Weekdays.Parse, "days such as mon-fri or sat,sun");

    private readonly Option<string> _html =
        NewFlag.Text("--html", "FILE", "Also write a page with each room's curve and heat map");

    public ReportVerb(Terminal terminal)
        : base(
            terminal,
            "report co2node-history --days mon-fri --hours 08:00-16:00 --tz local --html rooms.html",
            "Rank rooms by their hours above a level, and say which sensors need care")
    {
        Arguments.Add(_paths);
        Offer([_threshold, Flags.Since, Flags.Until, _hours, _days, _html, Flags.Json, .. Flags.Room.Companions]);
    }

    protected override int Execute(ParseResult arguments)
    {
        // Anything else may be a recording that the shell put there, as in --html *.csv.
        string? page = arguments.GetValue(_html);
        if (page is not null && Path.GetExtension(page).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new ToolException($"--html cannot be '{page}'; end it in .html");
        }

        var scope = ScopeOf(arguments);
        var survey = new Survey(scope, Flags.Room.Options(arguments), Terminal);
        Array.ForEach(arguments.GetRequiredValue(_paths), survey.Add);
        var rooms = survey.Rank();
        if (page is not null)
        {
            ReportPage.Save(page, rooms, scope);
        }

        if (arguments.GetValue(Flags.Json))
        {
            Array.ForEach(rooms, room => JsonLines.Write(Terminal.Out, JsonOf(room, scope)));
        }
        else
        {
            WriteTable(rooms, scope);
        }

        WriteCaveats(rooms);
        return survey.Outcome;
    }

    private static object JsonOf(RoomFigures room, Scope scope) => new
    {
        room.Name,
        room.Readings,
        MeanPpm = Rounded(room.MeanPpm, 1),
        MaxPpm = Rounded(room.Highest?.Ppm, 1),
        MaxTime = Iso(room.Highest?.TimeMs),
        HoursAbove = Rounded(room.HoursAbove, 3),
        scope.ThresholdPpm,
        HoursCovered = Rounded(room.HoursCovered, 3),
        CoveredPercent = Rounded(room.CoveredPercent, 1),
        From = Iso(room.Period?.FromMs),
        To = Iso(room.Period?.ToMs),
        WorstHour = room.WorstHour?.Name,
        room.FailedReadings,
        room.EstimatedReadings,
        room.UndatedReadings,
        room.Care,
        room.Path,
    };

    private static double? Rounded(double? value, int decimals) =>
        value is { } known ? Math.Round(known, decimals, MidpointRounding.AwayFromZero) : null;

    private static string? Iso(long? timeMs) => timeMs is { } known ? IsoTime.Format(known / 1000) : null;

    private Scope ScopeOf(ParseResult arguments)
    {
        var zone = arguments.GetValue(Flags.Zone) ?? TimeZoneInfo.Utc;
        var scope = new Scope(arguments.GetValue(_threshold) ?? DefaultThresholdPpm, zone)
        {
            SinceMs = MsOf(arguments, Flags.Since),
            UntilMs = MsOf(arguments, Flags.Until),
            Hours = arguments.GetValue(_hours) ?? DailyHours.All,
            Days = arguments.GetValue(_days) ?? Weekdays.All,
        };
        return scope.SinceMs > scope.UntilMs
            ? throw new ToolException("--since is later than --until; swap them")
            : scope;
    }

    /// <summary>No reading is dated outside these years.</summary>
    private static long? MsOf(ParseResult arguments, Option<long?> flag) => arguments.GetValue(flag) is { } seconds
        ? Math.Clamp(seconds * 1000, Timeline.FirstDateSeconds * 1000, RoomTimes.Year2200Ms)
        : null;

    private void WriteTable(RoomFigures[] rooms, Scope scope)
    {
        Terminal.Out.WriteLine($"Rooms by hours above {scope.ThresholdPpm} ppm; {scope}");
        Terminal.Table(
            ["room", "hours above", "mean ppm", "max ppm", "when", "covered"],
            from room in rooms
            let text = new RoomText(room, scope)
            select new[]
            {
                text.Name, text.HoursAbove, text.Mean, text.Max, text.MaxTime,
                $"{text.HoursCovered} h {text.CoveredPercent,4}",
            });
        foreach (var room in rooms)
        {
            foreach (var finding in room.Care)
            {
                Terminal.Out.WriteLine(Terminal.Plain($"{room.Name} needs care: {finding.Text}"));
            }
        }
    }

    private void WriteCaveats(RoomFigures[] rooms)
    {
        foreach (string caveat in rooms.SelectMany(room => room.Caveats().Select(text => $"{room.Name}: {text}")))
        {
            Terminal.Note(caveat);
        }

        if (rooms.All(room => room.Readings + room.FailedReadings + room.UndatedReadings == 0))
        {
            Terminal.Note("no reading is in the chosen time; check --since, --until, --hours, --days and --tz");
        }
    }
}
