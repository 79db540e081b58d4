using System.Globalization;
using System.Text.RegularExpressions;
using Co2Node.Node;

namespace Co2Node.Cli.Rooms;

/// <summary>Reads a recording's times.</summary>
/// <param name="zone">For those that name none.</param>
/// <param name="findDateOrder">Gives "dmy", "mdy", "ymd" or null. It is asked once, and only if that matters.</param>
internal sealed partial class RoomTimes(TimeZoneInfo zone, Func<string?> findDateOrder)
{
    public const long Year2200Ms = 7_258_118_400_000;

    private const DateTimeStyles Styles = DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
    private const int SpreadsheetDaysTo1970 = 25_569;

    private readonly Lazy<string?> _dateOrder = new(findDateOrder);
    private (string? Name, TimeZoneInfo? Zone) _lastZone;

    public static bool LooksLikeTime(string cell) =>
        (cell.Length >= 8 && cell.Count(char.IsAsciiDigit) >= 4) || AsNumber(cell) > 30_000;

    /// <summary>The order that one of the dates proves, or null.</summary>
    public static string? OrderShownBy(IEnumerable<string> cells)
    {
        Match[] dates =
        [
            .. cells.Select(cell => ShortFirst().Match(cell)).Where(date => date.Success)
                .SkipWhile(date => OrderOf(date) is null).DistinctBy(date => date.Value).Take(2),
        ];
        return dates switch
        {
            [] => null,
            [var one, var next] when StartWithYear(one, next) => "ymd",
            [var one, ..] => OrderOf(one),
        };
    }

    /// <summary>What the clock showed, in ms since 1970 as if it were UTC, and the zone that it was in.</summary>
    public (long WallMs, TimeZoneInfo Zone) Parse(string cell)
    {
        (long WallMs, TimeZoneInfo Zone) time = AsNumber(cell) switch
        {
            // A spreadsheet's days since 1900, then seconds, ms and ns since 1970.
            > 30_000 and < 100_000 and var days => (SpreadsheetMs(days), zone),
            > 1e8 and < 1e10 and var seconds => ((long)(seconds * 1000), TimeZoneInfo.Utc),
            > 1e11 and < 1e13 and var ms => ((long)ms, TimeZoneInfo.Utc),
            > 1e17 and < 1e19 and var ns => ((long)Math.Round(ns / 1e6), TimeZoneInfo.Utc),
            _ => ParseText(cell),
        };
        return time.WallMs >= Timeline.FirstDateSeconds * 1000 && time.WallMs < Year2200Ms
            ? time
            : throw new FormatException($"'{cell}' is outside 2001 to 2200, the years that a node takes for real");
    }

    private static long SpreadsheetMs(double days) => (long)Math.Round((days - SpreadsheetDaysTo1970) * 86_400) * 1000;

    private static double AsNumber(string cell) =>
        !cell.Contains(':')
        && double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : 0;

    private static string? OrderOf(Match date)
    {
        if (Part(date, 1) > 12 || date.Groups[2].Value == ".")
        {
            return "dmy";
        }

        return Part(date, 3) > 12 ? "mdy" : null;
    }

    /// <summary>26/01/05 may be either way round. If 26/01/06 follows it, a day has passed and not a year.</summary>
    private static bool StartWithYear(Match one, Match next)
    {
        int Step(int group) => Part(next, group) - Part(one, group);
        int DaysApart(int year, int day) => Math.Abs((((Step(year) * 12) + Step(3)) * 31) + Step(day));
        return OrderOf(one) == "dmy" && one.Groups[4].Length == 2
            && DaysApart(year: 1, day: 4) < DaysApart(year: 4, day: 1);
    }

    private static int Part(Match date, int group) =>
        int.Parse(date.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    private static (long, TimeZoneInfo)? TryParse(string text, TimeZoneInfo unlessGiven) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out var time)
            ? ((time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond,
                time.Kind == DateTimeKind.Utc ? TimeZoneInfo.Utc : unlessGiven)
            : null;

    private (long, TimeZoneInfo) ParseText(string cell)
    {
        // Most files are in ISO 8601, which needs none of what follows.
        if (cell is [_, _, _, _, '-', .., (>= '0' and <= '9') or 'Z'] && TryParse(cell, zone) is { } iso)
        {
            return iso;
        }

        string text = DottedTime().Replace(HalfOfDay().Replace(cell, " $1M"), time => time.Value.Replace('.', ':'));
        var cellZone = zone;
        if (TrailingZone().Match(text) is { Success: true } name && ZoneNamed(name.Value) is { } named)
        {
            (text, cellZone) = (text[..name.Index], named);
        }

        var date = ShortFirst().Match(text);
        text = date.Success ? YearFirst(date, cell) + text[date.Length..] : text;

        // The parser would fill in what a date lacks from today's.
        string advice = date.Success ? "check --date-order" : "write it as 2026-01-05 08:00:00";
        return (DatePart().Count(TimeOfDay().Replace(text, "")) >= 3 ? TryParse(text, cellZone) : null)
            ?? throw new FormatException($"'{cell}' is no date and time; {advice}, or name another --time-column");
    }

    private TimeZoneInfo? ZoneNamed(string name)
    {
        _lastZone = name == _lastZone.Name ? _lastZone : (name, Zones.MentionedIn(name));
        return _lastZone.Zone;
    }

    private string YearFirst(Match date, string cell)
    {
        var (first, second, third) = (Part(date, 1), Part(date, 3), Part(date, 4));
        var (year, month, day) = _dateOrder.Value switch
        {
            "ymd" => (first, second, third),
            "mdy" => (third, first, second),
            null when first != second => throw new FormatException(
                $"'{cell}' may have the day or the month first; add --date-order dmy or --date-order mdy"),
            _ => (third, second, first),
        };
        return $"{(year < 100 ? 2000 + year : year)}-{month:D2}-{day:D2}";
    }

    [GeneratedRegex(@"^([0-9]{1,2})([./-]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})(?![0-9])")]
    private static partial Regex ShortFirst();

    [GeneratedRegex("[0-9]+|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", RegexOptions.IgnoreCase)]
    private static partial Regex DatePart();

    [GeneratedRegex(
        @"[0-9]{1,2}((:[0-9]{1,2})+([.,][0-9]+)?( [AP]M)?| [AP]M)( ?[+-][0-9:]+)?", RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"(?<=[0-9])\s*([ap])\.?\s?m\b\.?", RegexOptions.IgnoreCase)]
    private static partial Regex HalfOfDay();

    [GeneratedRegex(@"(?<=[0-9]{2},? )[0-9]{1,2}(\.[0-9]{2}){1,2}(?=$| [AP]M)", RegexOptions.IgnoreCase)]
    private static partial Regex DottedTime();

    [GeneratedRegex(@" ((?i:UTC|GMT)([+-][0-9:]+)?|[A-Z]{3,4})$")]
    private static partial Regex TrailingZone();
}
