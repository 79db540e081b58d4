namespace Co2Node.Storage;

/// <summary>
/// The calibration that the button has asked for. It waits, it ends, and it is cleared once that is logged.
/// </summary>
internal sealed class CalibrationRequest
{
    // In flash, in place of the time.
    private const int StoredNone = 0;
    private const int StoredEnded = -1;

    public bool IsWaiting;

    /// <summary>It has been taken up or given up, and its result has yet to be logged.</summary>
    public bool HasEnded;

    /// <summary>The node time at which a waiting request is to be carried out.</summary>
    public int DueSeconds;

    public void Make(int dueSeconds)
    {
        IsWaiting = true;
        HasEnded = false;
        DueSeconds = dueSeconds;
    }

    /// <summary>Does nothing unless it is waiting.</summary>
    public void End()
    {
        HasEnded |= IsWaiting;
        IsWaiting = false;
    }

    public void Clear() => IsWaiting = HasEnded = false;

    public void Write(ByteWriter list)
    {
        if (IsWaiting)
        {
            list.Int(DueSeconds);
            return;
        }

        list.Int(HasEnded ? StoredEnded : StoredNone);
    }

    public void Read(ByteReader list)
    {
        DueSeconds = list.Item();
        HasEnded = DueSeconds == StoredEnded;
        IsWaiting = DueSeconds > StoredNone;
    }
}
