namespace Co2Node.Storage;

/// <summary>Rations the wakes by the button's pin that lead to nothing, so that a noisy pin costs little.</summary>
internal sealed class IdleWakes
{
    private const int MostInARow = 3;
    private const int ReadingsToEarnOne = 8;

    private int _readingsOwed;

    public bool AreUsedUp => _readingsOwed >= MostInARow * ReadingsToEarnOne;

    public void CountWake() => _readingsOwed += ReadingsToEarnOne;

    public void CountReading() => _readingsOwed -= _readingsOwed > 0 ? 1 : 0;

    public void Forgive() => _readingsOwed = 0;

    public void Write(ByteWriter list) => list.Int(_readingsOwed);

    public void Read(ByteReader list) => _readingsOwed = list.Item();
}
