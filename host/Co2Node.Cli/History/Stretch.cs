using Co2Node.Storage;

namespace Co2Node.Cli.History;

/// <summary>Readings in a row between which no time was lost and the clock was not set.</summary>
internal sealed class Stretch(LogPlace first, long? clockOffsetSeconds)
{
    public int Era => First.Era;

    public LogPlace First { get; } = first;

    public LogPlace Last { get; private set; } = first;

    /// <summary>What the clock added to node time. Null if it had no date.</summary>
    public long? ClockOffsetSeconds => clockOffsetSeconds;

    /// <summary>What it added once it had been set anew in this era, if it was.</summary>
    public long? NextOffsetSeconds { get; set; }

    public long Readings { get; private set; }

    public int LastStepSeconds { get; private set; }

    public bool EndsOnLowBattery { get; private set; }

    public void Add(LogEntry entry)
    {
        if (entry.NodeSeconds > Last.NodeSeconds)
        {
            LastStepSeconds = entry.NodeSeconds - Last.NodeSeconds;
            Last = LogPlace.Of(entry);
            EndsOnLowBattery = false;
        }

        Readings++;
        EndsOnLowBattery |= entry.Has(LogEntry.LowBattery);
        if (clockOffsetSeconds is null && entry.HasDate)
        {
            NextOffsetSeconds = entry.DateOffsetSeconds;
        }
    }
}
