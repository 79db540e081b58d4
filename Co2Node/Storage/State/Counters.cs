namespace Co2Node.Storage;

/// <summary>What has happened to the node, for <c>status</c>.</summary>
internal sealed class Counters
{
    public int Wakes;
    public int Restarts;

    /// <summary>Failed writes, and damaged state files.</summary>
    public int FlashFaults;

    /// <summary>Readings that a sensor refused.</summary>
    public int Refusals;

    public void Write(ByteWriter list)
    {
        list.Int(Wakes);
        list.Int(Restarts);
        list.Int(FlashFaults);
        list.Int(Refusals);
    }

    public void Read(ByteReader list)
    {
        Wakes = list.Item();
        Restarts = list.Item();
        FlashFaults = list.Item();
        Refusals = list.Item();
    }
}
