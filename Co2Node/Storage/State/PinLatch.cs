namespace Co2Node.Storage;

/// <summary>Lets a pin that is stuck low have its effect only once.</summary>
internal sealed class PinLatch
{
    /// <summary>From the pin's effect until it is seen released.</summary>
    public bool IsSpent;

    public void Write(ByteWriter list) => list.Bool(IsSpent);

    public void Read(ByteReader list) => IsSpent = list.Item() != 0;
}
