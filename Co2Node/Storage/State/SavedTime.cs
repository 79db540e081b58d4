namespace Co2Node.Storage;

/// <summary>What carries node time and the schedule across a sleep.</summary>
internal sealed class SavedTime
{
    // A wake may be off by its boot, and by 2% of its sleep.
    private const int SlackMs = 5000;
    private const int DriftMsPerSecond = 20;

    public int Era;

    /// <summary>The real-time clock minus node time.</summary>
    public long RtcOffsetMs;

    /// <summary>Node time at the commit.</summary>
    public int SavedSeconds;

    /// <summary>Node time of the next reading.</summary>
    public int DueSeconds;

    /// <summary>The interval that leads up to it.</summary>
    public int StepSeconds;

    /// <summary>Whether a node that has just booted with this clock is in the wake that was planned.</summary>
    public bool IsDueAt(long rtcMs)
    {
        long lateMs = rtcMs - RtcOffsetMs - (DueSeconds * 1000L);
        int mostOffMs = SlackMs + (StepSeconds * DriftMsPerSecond);
        return lateMs >= -mostOffMs && lateMs <= mostOffMs && lateMs < StepSeconds * 1000L;
    }

    public void Write(ByteWriter writer)
    {
        writer.Int(Era);
        writer.Long(RtcOffsetMs);
        writer.Int(SavedSeconds);
        writer.Int(DueSeconds);
        writer.Int(StepSeconds);
    }

    public void Read(ByteReader reader)
    {
        Era = reader.Int();
        RtcOffsetMs = reader.Long();
        SavedSeconds = reader.Int();
        DueSeconds = reader.Int();
        StepSeconds = reader.Int();
    }
}
