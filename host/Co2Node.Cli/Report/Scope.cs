using System.Globalization;
using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Report;

/// <summary>What a report asks: above which level, and in which time. Times are in ms since 1970.</summary>
internal sealed record Scope(int ThresholdPpm, TimeZoneInfo Zone)
{
    private const long DayMs = TimeSpan.MillisecondsPerDay;

    // Clocks change on a quarter of an hour in every zone.
    private const long LongestSlotMs = 15 * TimeSpan.MillisecondsPerMinute;

    public long? SinceMs { get; init; }

    /// <summary>A reading at this very time is still within the scope.</summary>
    public long? UntilMs { get; init; }

    public DailyHours Hours { get; init; } = DailyHours.All;

    public Weekdays Days { get; init; } = Weekdays.All;

    public bool Spans(long timeMs) => !(timeMs < SinceMs || timeMs > UntilMs);

    /// <summary>From this time on, while the local hour and whether it is chosen stay the same.</summary>
    public Slot SlotAt(long timeMs)
    {
        var (day, msOfDay) = Math.DivRem(timeMs + Zone.OffsetMsAt(timeMs), DayMs);
        long lengthMs = Math.Min(LongestSlotMs - (msOfDay % LongestSlotMs), Hours.NextEdgeMs(msOfDay) - msOfDay);
        bool isChosen = Hours.Has(msOfDay) && Days.Has(Weekdays.Of(Hours.BeganYesterday(msOfDay) ? day - 1 : day));
        int hour = (int)(msOfDay / TimeSpan.MillisecondsPerHour);
        return new Slot(timeMs, timeMs + lengthMs, Weekdays.Of(day), hour, isChosen);
    }

    /// <summary>How much of this time is in the chosen hours and days.</summary>
    public long ChosenMs(long fromMs, long toMs)
    {
        if (Hours == DailyHours.All && Days.IsAll)
        {
            return Math.Max(toMs - fromMs, 0);
        }

        long chosenMs = 0;
        for (var slot = SlotAt(fromMs); slot.StartMs < toMs; slot = SlotAt(slot.EndMs))
        {
            chosenMs += slot.IsChosen ? Math.Min(slot.EndMs, toMs) - slot.StartMs : 0;
        }

        return chosenMs;
    }

    public string Local(long timeMs, string format = "yyyy-MM-dd HH:mm") =>
        Zone.At(timeMs).ToString(format, CultureInfo.InvariantCulture);

    /// <summary>Such as "from 2026-01-05 00:00; Mon, Tue; 08:00-16:00; times in UTC".</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            SinceMs is { } since ? $"from {Local(since)}" : null,
            UntilMs is { } until ? $"until {Local(until)}" : null,
            Days.IsAll ? null : Days.ToString(),
            Hours == DailyHours.All ? null : Hours.ToString(),
            $"times in {Zone.Id}",
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    internal readonly record struct Slot(long StartMs, long EndMs, int Weekday, int Hour, bool IsChosen);
}
