namespace Co2Node.Storage;

/// <summary>The mean of about the last eight times that something took.</summary>
internal sealed class RunningMean
{
    private const int Span = 8;

    /// <summary>Means nothing unless <see cref="HasValue"/>.</summary>
    public int Ms;

    public bool HasValue => Ms != 0;

    public void Add(long ms) => Ms = (int)(HasValue ? ((Ms * (Span - 1)) + ms + (Span / 2)) / Span : ms);

    public void Write(ByteWriter list) => list.Int(Ms);

    public void Read(ByteReader list) => Ms = list.Item();
}
