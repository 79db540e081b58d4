namespace Co2Node.Storage;

/// <summary>Whether the alarm has sounded, and the air has not been clearly better since.</summary>
internal sealed class AlarmLatch
{
    public const int Items = 1;

    // Air that hovers around the level must not sound it again and again.
    private const int HysteresisPercent = 10;

    public bool IsRaised;

    /// <summary>Returns whether that has changed.</summary>
    public bool Follow(int ppm, int alarmPpm)
    {
        bool wasRaised = IsRaised;
        IsRaised = ppm > (wasRaised ? alarmPpm - (alarmPpm * HysteresisPercent / 100) : alarmPpm);
        return IsRaised != wasRaised;
    }

    public void Write(ByteWriter list) => list.Bool(IsRaised);

    public void Read(ByteReader list) => IsRaised = list.Item() != 0;
}
