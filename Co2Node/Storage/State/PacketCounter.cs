using Co2Node.Hardware;

namespace Co2Node.Storage;

/// <summary>
/// Numbers the encrypted broadcasts, never two alike. The state has the next number. A file of its own has the end of
/// the block that is in use, so that either can be lost.
/// </summary>
internal sealed class PacketCounter
{
    public const int Items = 2;
    public const string Path = "co2node/counter.bin";

    /// <summary>Far more than the second copy of the state can lag behind.</summary>
    public const int BlockSize = 256;

    private const int MostFileBytes = 16;

    private int _next;
    private int _blockEnd;

    public int BlockEnd => _blockEnd;

    public bool IsInUse => _blockEnd != 0;

    /// <summary>
    /// The number may be sent once the state has been committed. Throws if the flash fails, and then gives none away.
    /// </summary>
    public int Take(IFiles files)
    {
        if (_next >= _blockEnd)
        {
            Reserve(files);
        }

        return _next++;
    }

    /// <summary>For a state that may not be the newest: the one that is lost may have begun the next block.</summary>
    public void Distrust() => _next = IsInUse ? _blockEnd + BlockSize : 0;

    public void Write(ByteWriter list)
    {
        list.Int(_next);
        list.Int(_blockEnd);
    }

    public void Read(ByteReader list)
    {
        _next = list.Item();
        _blockEnd = list.Item();
    }

    private void Reserve(IFiles files)
    {
        byte[] bytes = new byte[MostFileBytes];
        bool isWhole = Envelope.Check(bytes, Envelope.CounterType, files.Read(Path, 0, bytes)) == Integrity.Whole;
        int filedEnd = isWhole ? new ByteReader(bytes, Envelope.HeaderBytes).Int() : 0;
        int first = filedEnd > _next ? filedEnd : _next;

        ByteWriter writer = new(bytes, Envelope.HeaderBytes);
        writer.Int(first + BlockSize);
        files.Write(Path, 0, bytes, Envelope.Seal(bytes, Envelope.CounterType, writer.Position));
        _next = first;
        _blockEnd = first + BlockSize;
    }
}
