using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Cli.History;

/// <summary>Streams the readings of several copies of one node's flash, oldest first and each once.</summary>
internal sealed class MergedLog
{
    private readonly Cursor[] _all;
    private readonly PriorityQueue<Cursor, LogPlace> _waiting = new();

    /// <summary>Those that have readings left at the current place. The last is being read.</summary>
    private readonly List<Cursor> _here = [];
    private readonly List<(Cursor From, Content Content)> _given = [];
    private LogPlace _place;
    private Cursor? _current;

    public MergedLog(IEnumerable<FlashCopy> copies)
    {
        _all = [.. copies.Select(copy => new Cursor(copy))];
        foreach (var cursor in _all.Where(cursor => cursor.Advance()))
        {
            _waiting.Enqueue(cursor, cursor.Place);
        }
    }

    /// <summary>The next call of <see cref="Next"/> overwrites it.</summary>
    public LogEntry Entry => _current!.Reader.Entry;

    /// <summary>What the clock added to node time when the entry was taken. Null if it had no date.</summary>
    public long? ClockOffsetSeconds => _current!.ClockOffsetSeconds;

    /// <summary>Why no copy has the readings just before the entry, or at the end those after the last.</summary>
    public GapCause? Gap { get; private set; }

    public bool SawNewer => _all.Any(cursor => cursor.Reader.SawNewer);

    public bool Next()
    {
        do
        {
            if (!Step())
            {
                Gap = _all is [.., { Gap: GapCause.Damage }] ? GapCause.Damage : null;
                return false;
            }
        }
        while (_all.Length > 1 && IsRepeat(_current!));

        return true;
    }

    private bool Step()
    {
        if (_current is not null)
        {
            bool hasMore = _current.Advance();
            Gap = _current.Gap;
            if (hasMore && (_all.Length == 1 || _current.Place == _place))
            {
                return true;
            }

            _here.RemoveAt(_here.Count - 1);
            if (hasMore)
            {
                _waiting.Enqueue(_current, _current.Place);
            }
        }

        Gap = null;
        if (_here.Count == 0)
        {
            GatherNextPlace();
        }

        _current = _here.Count == 0 ? null : _here[^1];
        return _current is not null;
    }

    private void GatherNextPlace()
    {
        _given.Clear();
        while (_waiting.TryPeek(out _, out var place) && (_here.Count == 0 || place == _place))
        {
            _place = place;
            _here.Add(_waiting.Dequeue());
        }

        // One that starts or resumes here may lack the first sensors of a bus, so it is read last.
        _here.Sort((one, other) => (one.Gap is null).CompareTo(other.Gap is null));
        Gap = _here.Count == 0 ? null : _here[^1].Gap;
    }

    private bool IsRepeat(Cursor cursor)
    {
        var entry = cursor.Reader.Entry;
        var content = new Content(entry.Address, entry.Ppm, entry.State, entry.Flags, cursor.ClockOffsetSeconds);
        foreach (var given in _given)
        {
            if (given.From != cursor && given.Content == content)
            {
                return true;
            }
        }

        _given.Add((cursor, content));
        return false;
    }

    private readonly record struct Content(
        int Address, int Ppm, ReadingState State, ReadingFlags Flags, long? ClockOffsetSeconds);

    private sealed class Cursor(FlashCopy copy)
    {
        private bool _hasBegun;
        private int _damagedParts;

        public LogReader Reader { get; } = copy.OpenLog();

        public GapCause? Gap { get; private set; }

        public LogPlace Place => LogPlace.Of(Reader.Entry);

        public long? ClockOffsetSeconds { get; private set; }

        public bool Advance()
        {
            bool hasMore = Reader.Next();
            Gap = !_hasBegun && copy.HasWrapped ? GapCause.NoRoom : null;
            Gap = Reader.DamagedParts > _damagedParts ? GapCause.Damage : Gap;
            (_hasBegun, _damagedParts) = (true, Reader.DamagedParts);
            ClockOffsetSeconds = Reader.WasUndated ? null : Reader.Entry.DateOffsetSeconds;
            return hasMore;
        }
    }
}
