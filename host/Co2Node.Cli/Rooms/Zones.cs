using System.Globalization;
using System.Text.RegularExpressions;
using TimeZoneConverter;

namespace Co2Node.Cli.Rooms;

/// <summary>Finds time zones by the names that people and loggers give them, and converts times in ms.</summary>
internal static partial class Zones
{
    private const int MostOffsetHours = 14;

    /// <summary>Only those that mean one thing: CST, IST and BST do not, unless a summer time is named too.</summary>
    private static readonly Dictionary<string, string> Abbreviations = new()
    {
        ["UTC"] = "+0",
        ["GMT"] = "+0",
        ["WET"] = "+0",
        ["WEST"] = "+1",
        ["CET"] = "+1",
        ["CEST"] = "+2",
        ["EET"] = "+2",
        ["EEST"] = "+3",
        ["JST"] = "+9",
        ["AEST"] = "+10",
        ["AEDT"] = "+11",
        ["NZST"] = "+12",
        ["NZDT"] = "+13",
        ["EST"] = "-5",
        ["EDT"] = "-4",
        ["CDT"] = "-5",
        ["MST"] = "-7",
        ["MDT"] = "-6",
        ["PST"] = "-8",
        ["PDT"] = "-7",
        ["AKST"] = "-9",
        ["AKDT"] = "-8",
        ["HST"] = "-10",
        ["GMT/BST"] = "Europe/London",
        ["WET/WEST"] = "Europe/Lisbon",
        ["CET/CEST"] = "Europe/Paris",
        ["EET/EEST"] = "Europe/Athens",
        ["AEST/AEDT"] = "Australia/Sydney",
        ["EST/EDT"] = "America/New_York",
        ["CST/CDT"] = "America/Chicago",
        ["MST/MDT"] = "America/Denver",
        ["PST/PDT"] = "America/Los_Angeles",
    };

    /// <summary>"local", an offset, or an IANA or Windows name on either system. Null if there is none such.</summary>
    public static TimeZoneInfo? Find(string name)
    {
        if (name.Equals("local", StringComparison.OrdinalIgnoreCase))
        {
            return TimeZoneInfo.Local;
        }

        if (Offset().Match(name.Replace('\u2212', '-')) is { Success: true } offset)
        {
            return Fixed(offset);
        }

        // Without ICU, which this build does not load, Windows knows no IANA name by itself.
        return TZConvert.TryGetTimeZoneInfo(name, out var zone) ? zone : null;
    }

    /// <summary>The zone in a text such as "Date Time, GMT-05:00" or "timestamp(Europe/Paris)".</summary>
    public static TimeZoneInfo? MentionedIn(string text) =>
        BracketedName().Matches(text).Select(match => Mentioned(match.Value) ?? Find(match.Value))
            .Concat(Mention().Matches(text).Select(match => Mentioned(match.Value)))
            .FirstOrDefault(zone => zone is not null);

    /// <summary>These zones have a summer time, but in a header their names alone mean the winter's offset.</summary>
    public static string NameInHeader(this TimeZoneInfo zone) =>
        zone.Id is "WET" or "CET" or "EET" ? $"{zone.Id}/{zone.Id[..2]}ST" : zone.Id;

    /// <summary>Whether the text has what looks like a zone's abbreviation, or says that its times are local.</summary>
    public static bool IsHintedAt(string text) => Hint().IsMatch(text);

    public static long OffsetMsAt(this TimeZoneInfo zone, long utcMs) =>
        (long)zone.GetUtcOffset(DateTimeOffset.FromUnixTimeMilliseconds(utcMs)).TotalMilliseconds;

    public static DateTimeOffset At(this TimeZoneInfo zone, long utcMs) =>
        TimeZoneInfo.ConvertTime(DateTimeOffset.FromUnixTimeMilliseconds(utcMs), zone);

    private static TimeZoneInfo? Mentioned(string word)
    {
        if (Abbreviations.TryGetValue(word.ToUpperInvariant(), out string? meaning))
        {
            return Find(meaning);
        }

        return word.Any(char.IsDigit) || word.Contains('/') ? Find(word) : null;
    }

    private static TimeZoneInfo? Fixed(Match offset)
    {
        int Part(string name) => int.Parse("0" + offset.Groups[name].Value, CultureInfo.InvariantCulture);
        var size = new TimeSpan(Part("hours"), Part("minutes"), 0);
        if (size == TimeSpan.Zero)
        {
            return TimeZoneInfo.Utc;
        }

        string sign = offset.Groups["sign"].Value;
        string id = $@"UTC{sign}{size:hh\:mm}";
        return size.TotalHours > MostOffsetHours
            ? null
            : TimeZoneInfo.CreateCustomTimeZone(id, sign == "-" ? -size : size, id, id);
    }

    [GeneratedRegex(
        "^(UTC|GMT)? ?(?<sign>[+-]) ?(?<hours>[0-9]{1,2}?)(:?(?<minutes>[0-5][0-9]))?$", RegexOptions.IgnoreCase)]
    private static partial Regex Offset();

    [GeneratedRegex(
        @"(?i:UTC|GMT) ?[+\u2212-] ?[0-9:]+|[+-][0-9]{2}:[0-9]{2}|[A-Z][A-Za-z]+(/[A-Z][A-Za-z0-9_+-]+)+"
        + "|(?<![A-Za-z])([A-Z]{3,4}(/[A-Z]{3,4})?|utc|gmt)(?![A-Za-z])")]
    private static partial Regex Mention();

    /// <summary>Such as Japan or a Windows name, which could be any word outside brackets.</summary>
    [GeneratedRegex(@"(?<=[(\[])(?!(?i:local)[)\]])[A-Z][^()\[\]]+(\([^()]+\))?(?=[)\]])")]
    private static partial Regex BracketedName();

    [GeneratedRegex(@"\b[A-Z]{2,3}T\b|(?i:local|(standard|daylight|summer) time)")]
    private static partial Regex Hint();
}
