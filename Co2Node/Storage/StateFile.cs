using Co2Node.Hardware;

namespace Co2Node.Storage;

/// <summary>The bytes of one state file: an envelope with a sequence number, its complement, and the state.</summary>
internal sealed class StateFile
{
    // Room for a full tail beside a full bus, for when the tail cannot be moved.
    private const int MostBytes = 768;
    private const int SequenceAt = Envelope.HeaderBytes;
    private const int StateAt = SequenceAt + 2;
    private const int Sequences = 256;

    public readonly byte[] Bytes = new byte[MostBytes];
    public int Length;

    /// <summary>Reads the file, which need not be there.</summary>
    public StateFile(IFiles files, string path)
    {
        Length = files.Read(path, 0, Bytes);
    }

    public bool IsEmpty => Length <= 0;

    /// <summary>Whether it starts as it should. The complement lets that be seen without the CRC.</summary>
    public bool HasSequence => Length > Envelope.OverheadBytes && Envelope.VersionOf(Bytes) == Envelope.Version
        && Bytes[SequenceAt] == (byte)~Bytes[SequenceAt + 1];

    public int Sequence => Bytes[SequenceAt];

    public static int After(int sequence) => (sequence + 1) % Sequences;

    public bool IsAheadOf(StateFile other) =>
        HasSequence && (!other.HasSequence || (other.Sequence - Sequence + Sequences) % Sequences >= Sequences / 2);

    public Integrity Check() => Envelope.Check(Bytes, Envelope.StateType, Length);

    public void ReadInto(NodeState state) => state.Read(new ByteReader(Bytes, StateAt));

    public void Fill(NodeState state, int sequence)
    {
        ByteWriter writer = new(Bytes, SequenceAt);
        writer.Byte(sequence);
        writer.Byte(~sequence);
        state.Write(writer);
        Length = Envelope.Seal(Bytes, Envelope.StateType, writer.Position);
    }
}
