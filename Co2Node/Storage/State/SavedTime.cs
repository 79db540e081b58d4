namespace Co2Node.Storage;

/// <summary>What carries node time and the schedule across a sleep.</summary>
internal sealed class SavedTime
{
    public int Era;

    /// <summary>The real-time clock minus node time.</summary>
    public long RtcOffsetMs;

    /// <summary>Node time at the commit.</summary>
    public int SavedSeconds;

    /// <summary>Node time of the next reading.</summary>
    public int DueSeconds;

    /// <summary>The interval that leads up to it.</summary>
    public int StepSeconds;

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
