namespace Co2Node.Storage;

/// <summary>The log's newest chunk and where the rest lies. As part of the state, it is saved with it.</summary>
internal sealed class LogTail
{
    /// <summary>The longest chunk. Every commit carries it, so a longer one would cost more than it saved.</summary>
    public const int MostBytes = 288;

    /// <summary>The chunk as it will be stored: room for its envelope, its number (0 at first), its records.</summary>
    public readonly ByteWriter Chunk = new(new byte[MostBytes], Envelope.HeaderBytes + 1);

    public readonly LogCodec Codec = new();

    public int FirstSegment;

    /// <summary>The segment that the chunk goes to when it is full.</summary>
    public int Segment;

    /// <summary>How much of that segment counts. A wake that lost power before its commit may have left more.</summary>
    public int SegmentBytes;

    /// <summary>Chunks are numbered, so that a reader misses any that is gone.</summary>
    public int ChunkNumber;

    public int UsedBytes => ((Segment - FirstSegment) * Segments.BlockBytes) + SegmentBytes + Chunk.Position;

    public void Write(ByteWriter writer)
    {
        writer.Int(FirstSegment);
        writer.Int(Segment);
        writer.Int(SegmentBytes);
        writer.Int(ChunkNumber);
        Codec.Save(writer);
        int count = Chunk.Position - Envelope.HeaderBytes;
        writer.Int(count);
        writer.Copy(Chunk.Bytes, Envelope.HeaderBytes, count);
    }

    public void Read(ByteReader reader)
    {
        FirstSegment = reader.Int();
        Segment = reader.Int();
        SegmentBytes = reader.Int();
        ChunkNumber = reader.Int();
        Codec.Restore(reader);
        int count = reader.Int();
        reader.Copy(Chunk.Bytes, Envelope.HeaderBytes, count);
        Chunk.Position = Envelope.HeaderBytes + count;
    }
}
