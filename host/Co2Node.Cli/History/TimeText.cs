using System.Globalization;
using Co2Node.Cli.Rooms;
using Co2Node.Node;

namespace Co2Node.Cli.History;

/// <summary>Times and durations as they are printed.</summary>
internal static class TimeText
{
    /// <summary>ISO 8601, in UTC unless there is another zone.</summary>
    public static string Iso(long unixSeconds, TimeZoneInfo? zone = null) => zone is null || zone == TimeZoneInfo.Utc
        ? IsoTime.Format(unixSeconds)
        : zone.At(unixSeconds * 1000).ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture);

    public static string Duration(long seconds) => TimeSpan.FromSeconds(Math.Abs(seconds)) switch
    {
        { TotalSeconds: < 120 } span => $"{span.TotalSeconds:F0} s",
        { TotalMinutes: < 100 } span => $"{span.TotalMinutes:F0} min",
        { TotalHours: < 48 } span => $"{span.TotalHours:0.#} h",
        var span => $"{span.TotalDays:0.#} days",
    };
}
