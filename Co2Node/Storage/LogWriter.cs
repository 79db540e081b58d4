using System;
using Co2Node.Hardware;

namespace Co2Node.Storage;

/// <summary>
/// Adds to the log's tail, and moves the tail to a segment when it is full. Nothing counts until the state is
/// committed, and a move that is cut short is simply done again.
/// </summary>
internal sealed class LogWriter
{
    private const int Attempts = 3;

    private readonly IFiles _files;
    private readonly LogTail _tail;
    private readonly int _mostSegments;

    public LogWriter(IFiles files, LogTail tail, int quotaKb)
    {
        _files = files;
        _tail = tail;
        _mostSegments = quotaKb * 1024 / Segments.BlockBytes;
    }

    /// <summary>Returns false if the flash has no room for the entry.</summary>
    public bool Append(LogEntry entry)
    {
        if (MakeRoomFor(entry))
        {
            _tail.Codec.Write(_tail.Chunk, entry);
            return true;
        }

        AppendLoss();
        return false;
    }

    /// <summary>Records a date that has just been set, so that it reaches the earlier entries of its era.</summary>
    public void AppendClock(LogEntry time)
    {
        if (MakeRoomFor(time))
        {
            _tail.Codec.WriteClock(_tail.Chunk, time);
        }
    }

    /// <summary>Records that entries may be missing here. There is always room for that.</summary>
    public void AppendLoss() => LogCodec.WriteLoss(_tail.Chunk);

    public bool TryMoveTail()
    {
        for (int attempt = 1; attempt <= Attempts; attempt++)
        {
            try
            {
                // A full volume and a failing one look alike. Giving up the oldest segment mends the first. It cannot
                // eat the history on the second, because the next one becomes the oldest only after a good write.
                if (attempt == Attempts && _tail.FirstSegment < _tail.Segment)
                {
                    _files.Delete(Segments.PathOf(_tail.FirstSegment));
                }

                MoveTail();
                return true;
            }
            catch (Exception)
            {
                // The caller flags the entry that is lost.
            }
        }

        return false;
    }

    private bool MakeRoomFor(LogEntry entry) =>
        _tail.Chunk.Position + LogCodec.MostBytesOf(entry) + Envelope.CrcBytes <= LogTail.MostBytes || TryMoveTail();

    private void MoveTail()
    {
        // The place does not depend on the chunk's length, so a move that is done again overwrites the first try.
        LogTail tail = _tail;
        bool fits = tail.SegmentBytes + LogTail.MostBytes <= Segments.BlockBytes
            && (tail.SegmentBytes == 0 || _files.SizeBytes(Segments.PathOf(tail.Segment)) >= tail.SegmentBytes);
        int segment = fits ? tail.Segment : tail.Segment + 1;
        int position = fits ? tail.SegmentBytes : 0;
        for (; segment - tail.FirstSegment >= _mostSegments; tail.FirstSegment++)
        {
            _files.Delete(Segments.PathOf(tail.FirstSegment));
        }

        ByteWriter chunk = tail.Chunk;
        int length = Envelope.Seal(chunk.Bytes, Envelope.ChunkType, chunk.Position);
        _files.Write(Segments.PathOf(segment), position, chunk.Bytes, length);
        while (tail.FirstSegment < segment && !_files.Exists(Segments.PathOf(tail.FirstSegment)))
        {
            tail.FirstSegment++;
        }

        tail.Segment = segment;
        tail.SegmentBytes = position + length;
        chunk.Position = Envelope.HeaderBytes;
        chunk.Int(++tail.ChunkNumber);
        tail.Codec.Reset();
    }
}
