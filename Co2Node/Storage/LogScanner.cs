using System;
using Co2Node.Hardware;
using Co2Node.Senseair.Text;

namespace Co2Node.Storage;

/// <summary>Walks the log's records, oldest first, a chunk at a time. It steps over what it cannot read.</summary>
internal sealed class LogScanner
{
    private readonly IFiles _files;
    private readonly LogTail? _tail;
    private readonly int[] _segments;
    private readonly ByteReader _chunk = new(new byte[LogTail.MostBytes]);

    /// <summary>Of the segment being read. After the last of them comes the tail.</summary>
    private int _index;
    private int _nextPosition;
    private int _chunkPosition;
    private int _chunkEnd;
    private bool _knowsNextNumber;
    private int _nextNumber;
    private bool _isInDamage;

    public readonly LogCodec Codec = new();

    /// <summary>How many stretches were damaged or missing so far.</summary>
    public int DamagedParts;

    /// <summary>Whether a chunk of a later format version has been met.</summary>
    public bool SawNewer;

    /// <param name="files">The flash.</param>
    /// <param name="segments">The segments to read.</param>
    /// <param name="tail">The tail of a state that could be read; it also says where the segments end.</param>
    public LogScanner(IFiles files, int[] segments, LogTail? tail)
    {
        _files = files;
        _segments = segments;
        _tail = tail;
    }

    /// <summary>A second scanner, at the start of the chunk that this one is in.</summary>
    public LogScanner Fork() => new(_files, _segments, _tail)
    {
        _index = Numbers.Min(_index, _segments.Length),
        _nextPosition = _chunkPosition,
    };

    /// <summary>Reads a record into <see cref="Codec"/>. Returns false at the end.</summary>
    public bool Next(out LogRecord record)
    {
        record = LogRecord.Unknown;
        while (_chunk.Position >= _chunkEnd)
        {
            if (!LoadChunk())
            {
                return false;
            }

            BeginChunk();
        }

        record = Codec.Read(_chunk);
        NoteDamage(record == LogRecord.Loss);
        return true;
    }

    /// <summary>Goes on to the next chunk that is whole. Returns false at the end.</summary>
    public bool LoadChunk()
    {
        while (_index < _segments.Length)
        {
            int count = Read(_segments[_index]);
            if (count <= 0)
            {
                _index++;
                _nextPosition = 0;
                continue;
            }

            _chunkPosition = _nextPosition;
            Integrity integrity = Envelope.Check(_chunk.Bytes, Envelope.ChunkType, count);
            if (integrity == Integrity.Whole)
            {
                _nextPosition += Envelope.LengthOf(_chunk.Bytes);
                _chunkEnd = Envelope.LengthOf(_chunk.Bytes) - Envelope.CrcBytes;
                return true;
            }

            StepOver(integrity, count);
        }

        return LoadTail();
    }

    /// <summary>Damage that follows damage counts once.</summary>
    public void NoteDamage(bool isDamage)
    {
        DamagedParts += isDamage && !_isInDamage ? 1 : 0;
        _isInDamage = isDamage;
    }

    private void BeginChunk()
    {
        _chunk.Position = Envelope.HeaderBytes;
        int number = _chunk.Int();
        if (_knowsNextNumber && number != _nextNumber)
        {
            NoteDamage(true);
        }

        _knowsNextNumber = true;
        _nextNumber = number + 1;
        Codec.Reset();
    }

    private void StepOver(Integrity integrity, int count)
    {
        // Records can look like the start of a long chunk of a later version, which no CRC gives away.
        byte[] bytes = _chunk.Bytes;
        int length = Envelope.LengthOf(bytes);
        bool isNewer = integrity == Integrity.Newer && (length <= count || !_isInDamage);

        // The next chunk starts at some later magic byte.
        int skip = isNewer ? length : 1;
        while (skip < count && bytes[skip] != Envelope.Magic)
        {
            skip++;
        }

        _nextPosition += skip;
        _knowsNextNumber = false;
        SawNewer |= isNewer;
        NoteDamage(!isNewer);
    }

    private bool LoadTail()
    {
        if (_tail == null || _index > _segments.Length)
        {
            _chunkEnd = 0;
            return false;
        }

        _index++;
        _chunkEnd = _tail.Chunk.Position;
        Array.Copy(_tail.Chunk.Bytes, _chunk.Bytes, _chunkEnd);
        return true;
    }

    private int Read(int segment)
    {
        try
        {
            bool isCommitted = _tail == null || segment < _tail.Segment
                || (segment == _tail.Segment && _nextPosition < _tail.SegmentBytes);
            return isCommitted ? _files.Read(Segments.PathOf(segment), _nextPosition, _chunk.Bytes) : 0;
        }
        catch (Exception)
        {
            NoteDamage(true);
            return 0;
        }
    }
}
