using Co2Node.Cli.Output;
using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Report;

/// <summary>All that a report knows of one room.</summary>
internal sealed record RoomFigures
{
    public required string Name { get; init; }

    public required string Path { get; init; }

    /// <summary>Those that have a level.</summary>
    public required long Readings { get; init; }

    public required long FailedReadings { get; init; }

    public required long EstimatedReadings { get; init; }

    /// <summary>They are in no other figure.</summary>
    public required long UndatedReadings { get; init; }

    public required Exposure Air { get; init; }

    public required double? MeanPpm { get; init; }

    public required RoomReading? Highest { get; init; }

    public required (long FromMs, long ToMs)? Period { get; init; }

    /// <summary>How much of the period is in the chosen hours and days.</summary>
    public required long ChosenMs { get; init; }

    /// <summary>All 168, from Monday 00:00.</summary>
    public required HourOfWeek[] Hours { get; init; }

    public required Curve Curve { get; init; }

    public required SensorCare.Finding[] Care { get; init; }

    public double HoursAbove => (double)Air.AboveMs / TimeSpan.MillisecondsPerHour;

    public double HoursCovered => (double)Air.CoveredMs / TimeSpan.MillisecondsPerHour;

    /// <summary>A clock that was set back covers some time twice, which makes it no more than all.</summary>
    public double CoveredPercent => ChosenMs == 0 ? 0 : Math.Min(100, 100.0 * Air.CoveredMs / ChosenMs);

    public HourOfWeek? WorstHour => Air.CoveredMs == 0 ? null : Hours.MaxBy(hour => hour.Air.MeanPpm);

    /// <summary>What a reader has to know about the times.</summary>
    public IEnumerable<string> Caveats()
    {
        if (EstimatedReadings > 0)
        {
            yield return $"times are estimated for {Terminal.Readings(EstimatedReadings)}";
        }

        if (UndatedReadings > 0)
        {
            yield return $"left out for want of a date: {Terminal.Readings(UndatedReadings)}";
        }
    }
}
