using System.Globalization;
using System.Text.RegularExpressions;

namespace Co2Node.Cli.Report;

/// <summary>A part of each day by the local clock. It runs past midnight if it ends before it starts.</summary>
internal sealed partial record DailyHours(long FromMs, long ToMs)
{
    private const long DayMs = TimeSpan.MillisecondsPerDay;

    public static DailyHours All { get; } = new(0, DayMs);

    /// <summary>From "08:00-16:00" or "8-16". Null if it is neither.</summary>
    public static DailyHours? Parse(string text)
    {
        var match = Range().Match(text);
        long Part(int group) => int.Parse("0" + match.Groups[group].Value, CultureInfo.InvariantCulture);
        long Ms(int group) => ((Part(group) * 60) + Part(group + 1)) * TimeSpan.MillisecondsPerMinute;
        var hours = new DailyHours(Ms(1), Ms(3));
        return match.Success && hours is { FromMs: < DayMs, ToMs: <= DayMs } && hours.FromMs != hours.ToMs
            ? hours
            : null;
    }

    public bool Has(long msOfDay) =>
        FromMs < ToMs ? msOfDay >= FromMs && msOfDay < ToMs : msOfDay >= FromMs || msOfDay < ToMs;

    /// <summary>Whether that time is in the part that began the day before.</summary>
    public bool BeganYesterday(long msOfDay) => FromMs > ToMs && msOfDay < ToMs;

    /// <summary>The next start or end after that time, or else midnight.</summary>
    public long NextEdgeMs(long msOfDay) => Math.Min(FromMs > msOfDay ? FromMs : DayMs, ToMs > msOfDay ? ToMs : DayMs);

    public override string ToString() => $"{Clock(FromMs)}-{Clock(ToMs)}";

    private static string Clock(long ms) =>
        $"{ms / TimeSpan.MillisecondsPerHour:D2}:{ms / TimeSpan.MillisecondsPerMinute % 60:D2}";

    [GeneratedRegex("^([0-9]{1,2})(?::([0-5][0-9]))? ?[-–] ?([0-9]{1,2})(?::([0-5][0-9]))?$")]
    private static partial Regex Range();
}
