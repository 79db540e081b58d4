using Co2Node.Cli.Report;
using Co2Node.Cli.Rooms;
using Co2Node.Storage;

namespace Co2Node.Cli.Plots;

/// <summary>What can be seen of one sensor's readings, in memory that does not grow with their number.</summary>
internal sealed class Trace
{
    // Marks this close would cover each other.
    private const int MarkColumns = 8;
    private const int MarkPpm = 20;

    private readonly long _columnMs;
    private readonly Cadence _cadence;
    private readonly HashSet<(Mark, long, int?)> _markedPlaces = [];
    private int? _era;
    private bool _wasEstimated;

    /// <summary>Up to when the line's last reading stands for the air. Null if the line is broken.</summary>
    private long? _heldUntilMs;

    /// <param name="name">What a title calls it.</param>
    /// <param name="label">What tells it from the other traces.</param>
    /// <param name="columnMs">Of readings this close together, only the lowest and the highest are kept.</param>
    public Trace(string name, string label, long columnMs)
    {
        (Name, Label, _columnMs) = (name, label, columnMs);
        _cadence = new Cadence(Take);
    }

    public string Name { get; }

    public string Label { get; }

    /// <summary>The line between its gaps.</summary>
    public List<List<Point>> Pieces { get; } = [];

    /// <summary>By their numbers since the axis's zero.</summary>
    public SortedDictionary<long, Day> Days { get; } = [];

    public List<(Mark Mark, long Ms, int? Ppm)> Marks { get; } = [];

    public List<(long FromMs, long ToMs)> EstimatedTimes { get; } = [];

    /// <param name="entry">The reading.</param>
    /// <param name="ms">Its place on the time axis.</param>
    /// <param name="isEstimated">Whether that place is an estimate.</param>
    public void Add(LogEntry entry, long ms, bool isEstimated)
    {
        int? ppm = entry.HasPpm ? entry.Ppm : null;
        _cadence.Add(new RoomReading(ms, ppm) { Marks = StoredRooms.MarksOf(entry, entry.Era != (_era ?? entry.Era)) });
        _era = entry.Era;
        foreach (var mark in Mark.All)
        {
            if (mark.IsFor(entry) && _markedPlaces.Add((mark, ms / _columnMs / MarkColumns, ppm / MarkPpm)))
            {
                Marks.Add((mark, ms, ppm));
            }
        }

        if (isEstimated && _wasEstimated)
        {
            EstimatedTimes[^1] = (EstimatedTimes[^1].FromMs, ms);
        }
        else if (isEstimated)
        {
            EstimatedTimes.Add((ms, ms));
        }

        _wasEstimated = isEstimated;
    }

    /// <summary>Call it once, after the last reading.</summary>
    public void Finish() => _cadence.Finish();

    private void Take(RoomReading reading, long heldMs)
    {
        if (reading.Ppm is not { } ppm)
        {
            _heldUntilMs = null;
            return;
        }

        var point = new Point(reading.TimeMs, ppm);
        if (Pieces is not [.., [.., var last]] || (IsBrokenBefore(reading, last) && !ShareColumn(last, point)))
        {
            Pieces.Add([]);
        }

        Extend(Pieces[^1], point);
        _heldUntilMs = reading.TimeMs + heldMs;

        long number = reading.TimeMs / TimeSpan.MillisecondsPerDay;
        if (!Days.TryGetValue(number, out var day))
        {
            Days.Add(number, day = new Day());
        }

        day.Add(ppm, heldMs);
    }

    private bool IsBrokenBefore(RoomReading reading, Point last) =>
        !(reading.TimeMs <= _heldUntilMs) || reading.TimeMs < last.Ms || reading.Is(ReadingMarks.AfterLostTime);

    private bool ShareColumn(Point one, Point other) => one.Ms / _columnMs == other.Ms / _columnMs;

    /// <summary>Of three in one column, the one between the others in level goes.</summary>
    private void Extend(List<Point> piece, Point point)
    {
        if (piece is not [.., var first, var second] || !ShareColumn(first, point))
        {
            piece.Add(point);
        }
        else if (point.Ppm < Math.Min(first.Ppm, second.Ppm) || point.Ppm > Math.Max(first.Ppm, second.Ppm))
        {
            piece.RemoveAt(piece.Count - (Math.Abs(first.Ppm - point.Ppm) > Math.Abs(second.Ppm - point.Ppm) ? 1 : 2));
            piece.Add(point);
        }
    }

    internal readonly record struct Point(long Ms, float Ppm);

    internal sealed class Day
    {
        private double _sumPpmMs;
        private long _weightMs;

        public float LeastPpm { get; private set; } = float.MaxValue;

        public float MostPpm { get; private set; } = float.MinValue;

        /// <summary>Weighted by time.</summary>
        public double MeanPpm => _sumPpmMs / _weightMs;

        public void Add(float ppm, long heldMs)
        {
            LeastPpm = Math.Min(LeastPpm, ppm);
            MostPpm = Math.Max(MostPpm, ppm);
            _sumPpmMs += (double)ppm * Math.Max(heldMs, 1);
            _weightMs += Math.Max(heldMs, 1);
        }
    }
}
