namespace Co2Node.Storage;

/// <summary>
/// The bytes of one state file: an envelope with a sequence number, its complement, the state, and an appendix that
/// lets a wake do without the other files.
/// </summary>
internal sealed class StateFile
{
    // Room for a full tail beside a full bus, for when the tail cannot be moved.
    private const int MostBytes = 768;

    // littlefs keeps a file of this size in its folder's log, where rewriting it costs no erase of its own.
    private const int InlineBytes = 512;

    // With littlefs's own 36 bytes, a commit of this size fills three program units and does not start a fourth.
    private const int ThreeUnitsBytes = (3 * 128) - 36;

    // The appendix's two numbers, and the CRC.
    private const int MostEndBytes = 3 + Envelope.CrcBytes;
    private const int SequenceAt = Envelope.HeaderBytes;
    private const int StateAt = SequenceAt + 2;
    private const int Sequences = 256;

    private int _stateEnd;

    public readonly byte[] Bytes = new byte[MostBytes];
    public int Length;

    public bool IsEmpty => Length <= 0;

    public int Sequence => Bytes[SequenceAt];

    /// <summary>Known once the state has been read. A release that wrote the files in turn left none.</summary>
    public bool HasAppendix => _stateEnd < Envelope.LengthOf(Bytes) - Envelope.CrcBytes;

    /// <summary>Of the state that was filled in, without the settings.</summary>
    public bool FitsInline => LengthWith(null) <= InlineBytes;

    public bool FitsThreeUnits(byte[]? settings) => LengthWith(settings) <= ThreeUnitsBytes;

    public bool IsAheadOf(StateFile other) => (other.Sequence - Sequence + Sequences) % Sequences >= Sequences / 2;

    public Integrity Check() => Envelope.Check(Bytes, Envelope.StateType, Length);

    public void ReadInto(NodeState state)
    {
        ByteReader reader = new(Bytes, StateAt);
        state.Read(reader);
        _stateEnd = reader.Position;
    }

    /// <summary>Returns the settings, or null if they were left out.</summary>
    public byte[]? ReadAppendix(out int commitsAhead)
    {
        ByteReader reader = new(Bytes, _stateEnd);
        commitsAhead = reader.Int();
        byte[] settings = new byte[reader.Int()];
        reader.Copy(settings, 0, settings.Length);
        return settings.Length > 0 ? settings : null;
    }

    public void Fill(NodeState state)
    {
        ByteWriter writer = new(Bytes, StateAt);
        state.Write(writer);
        _stateEnd = writer.Position;
    }

    /// <summary>Completes the file around the state that was filled in.</summary>
    /// <param name="sequence">Taken modulo 256.</param>
    /// <param name="commitsAhead">Of the second copy.</param>
    /// <param name="settings">
    /// Left out if they do not fit, since reading them elsewhere is cheaper than an erase.
    /// </param>
    public void Seal(int sequence, int commitsAhead, byte[]? settings)
    {
        Bytes[SequenceAt] = (byte)sequence;
        Bytes[SequenceAt + 1] = (byte)~sequence;
        ByteWriter writer = new(Bytes, _stateEnd);
        writer.Int(commitsAhead);
        if (settings != null && LengthWith(settings) <= InlineBytes)
        {
            writer.Int(settings.Length);
            writer.Copy(settings, 0, settings.Length);
        }
        else
        {
            writer.Int(0);
        }

        Length = Envelope.Seal(Bytes, Envelope.StateType, writer.Position);
    }

    private int LengthWith(byte[]? settings) => _stateEnd + MostEndBytes + (settings == null ? 0 : settings.Length);
}
