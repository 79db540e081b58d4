using Co2Node.Hardware;

namespace Co2Node.Storage;

/// <summary>Streams the log's entries, oldest first, and dates those taken before the clock was set.</summary>
internal sealed class LogReader
{
    private readonly LogScanner _scanner;
    private readonly bool _stateIsNewer;
    private readonly bool _mayLackEnd;
    private int _searchedEra;
    private long _foundOffsetSeconds;

    /// <summary>The entry that <see cref="Next"/> has read. The next call overwrites it.</summary>
    public readonly LogEntry Entry = new();

    /// <summary>The node as it was last committed, or a new one if no state could be read.</summary>
    public readonly NodeState State;

    /// <summary>Whether the clock had no date when <see cref="Entry"/> was taken, whatever it has got since.</summary>
    public bool WasUndated;

    /// <summary>Reads what has been committed. It writes nothing, and throws if the state cannot be read.</summary>
    public LogReader(IFiles files)
    {
        StateStore store = new(files);
        store.Load();
        State = store.State;
        LogTail tail = State.Log;
        int[] segments = Segments.List(files);
        _stateIsNewer = store.IsNewer;
        _mayLackEnd = store.WasDamaged || (!store.Found && !store.IsNewer && segments.Length > 0);
        _scanner = new LogScanner(files, segments, store.Found ? tail : null);

        // No chunk comes before the oldest to show that it is gone.
        _scanner.NoteDamage(tail.ChunkNumber > 0 && files.SizeBytes(Segments.PathOf(tail.FirstSegment)) <= 0);
    }

    /// <summary>How many stretches have been lost to damage so far. Each costs only its own entries.</summary>
    public int DamagedParts => _scanner.DamagedParts;

    /// <summary>Some of the data is from a later release, and has been left out.</summary>
    public bool SawNewer => _stateIsNewer || _scanner.SawNewer;

    public bool Next()
    {
        int batteryMv = 0;
        int unknownStatusBits = 0;
        while (_scanner.Next(out LogRecord record))
        {
            if (record == LogRecord.Battery)
            {
                batteryMv = _scanner.Codec.BatteryMv;
            }
            else if (record == LogRecord.UnknownStatus)
            {
                unknownStatusBits = _scanner.Codec.UnknownStatusBits;
            }
            else if (record == LogRecord.Reading)
            {
                _scanner.Codec.CopyTo(Entry);
                Entry.BatteryMv = batteryMv;
                Entry.UnknownStatusBits = unknownStatusBits;
                WasUndated = !Entry.HasDate;
                Entry.DateOffsetSeconds = WasUndated ? OffsetOf(Entry.Era) : Entry.DateOffsetSeconds;
                return true;
            }
        }

        _scanner.NoteDamage(_mayLackEnd);
        return false;
    }

    private long OffsetOf(int era)
    {
        if (era != _searchedEra)
        {
            _searchedEra = era;
            _foundOffsetSeconds = FindOffset(era);
        }

        return _foundOffsetSeconds;
    }

    /// <summary>Looks ahead for the era's first date. Of two with no reading between, the later.</summary>
    private long FindOffset(int era)
    {
        LogScanner ahead = _scanner.Fork();
        LogCodec seen = ahead.Codec;
        long offsetSeconds = 0;
        bool hasReachedEra = false;
        while (ahead.Next(out LogRecord record))
        {
            if (seen.Era == era)
            {
                hasReachedEra = true;
                offsetSeconds = seen.DateOffsetSeconds;
                if (seen.HasDate && record == LogRecord.Reading)
                {
                    break;
                }
            }
            else if (hasReachedEra && record == LogRecord.Clock)
            {
                break;
            }
        }

        return offsetSeconds;
    }
}
