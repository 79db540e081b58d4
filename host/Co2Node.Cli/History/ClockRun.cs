namespace Co2Node.Cli.History;

/// <summary>
/// A node's clock from one setting to the next, and how far it was off on the way. A clock without a date counts as
/// one that shows node time.
/// </summary>
internal sealed class ClockRun
{
    /// <summary>Assumed of the RC oscillator that times deep sleep.</summary>
    public const double UsualDrift = 0.02;

    // An error beyond this was no drift: one of the two clocks had been set wrongly.
    private const double MostDrift = 0.05;

    // Setting a clock and reading it are only so exact.
    private const int NegligibleSeconds = 10;

    private readonly List<Point> _points = [];
    private readonly bool _hasDate;
    private long _lastCorrectionSeconds;

    /// <param name="setAtSeconds">What the clock was set to, or null if it has no date.</param>
    public ClockRun(long? setAtSeconds)
    {
        _hasDate = setAtSeconds is not null;
        if (setAtSeconds is { } seconds)
        {
            _points.Add(new Point(seconds, 0, 0));
        }
    }

    public bool GivesDates => _points.Count > 0;

    /// <summary>Takes the next time at which the truth is known. Returns the error if it is worth telling.</summary>
    public ClockError? Add(long clockSeconds, long trueSeconds, int errorSeconds, Grounds grounds)
    {
        var point = new Point(clockSeconds, trueSeconds - clockSeconds, errorSeconds);
        if (_points is not [.., var last])
        {
            _points.Add(point);
            _lastCorrectionSeconds = point.CorrectionSeconds;
            return null;
        }

        long spanSeconds = clockSeconds - last.ClockSeconds;
        long aheadSeconds = last.CorrectionSeconds - point.CorrectionSeconds;
        int doubtSeconds = NegligibleSeconds + errorSeconds + last.ErrorSeconds;
        bool isNews = Math.Abs(point.CorrectionSeconds - _lastCorrectionSeconds) > doubtSeconds;
        _lastCorrectionSeconds = point.CorrectionSeconds;
        if (Math.Abs(aheadSeconds) <= doubtSeconds)
        {
            _points.Add(point with { CorrectionSeconds = last.CorrectionSeconds });
            return null;
        }

        // A clock that seems to be behind at a restart may as well have lost its power before it.
        bool isDrift =
            Math.Abs(aheadSeconds) <= spanSeconds * MostDrift && (grounds == Grounds.Clock || aheadSeconds > 0);
        if (isDrift)
        {
            _points.Add(point);
        }

        return isNews ? new ClockError(trueSeconds, aheadSeconds, spanSeconds, isDrift, grounds) : null;
    }

    /// <summary>What to add to a time of this clock, and how far the sum may be off if it is an estimate.</summary>
    public (long Seconds, int? ErrorSeconds) CorrectionAt(long clockSeconds)
    {
        int next = 0;
        while (next < _points.Count && _points[next].ClockSeconds < clockSeconds)
        {
            next++;
        }

        Point from = _points[Math.Max(next - 1, 0)];
        Point to = _points[Math.Min(next, _points.Count - 1)];
        if (_hasDate && from.CorrectionSeconds == 0 && to.CorrectionSeconds == 0)
        {
            return (0, null);
        }

        double errorSeconds = Math.Min(from.ErrorAt(clockSeconds), to.ErrorAt(clockSeconds));
        long spreadSeconds = to.CorrectionSeconds - from.CorrectionSeconds;
        double share = 0;
        if (to.ClockSeconds > from.ClockSeconds)
        {
            // However unevenly the clock gained its error, it was never off by more than all of it.
            share = (double)(clockSeconds - from.ClockSeconds) / (to.ClockSeconds - from.ClockSeconds);
            errorSeconds = Math.Min(
                errorSeconds, Math.Abs(spreadSeconds) + NegligibleSeconds + from.ErrorSeconds + to.ErrorSeconds);
        }

        return (from.CorrectionSeconds + (long)Math.Round(spreadSeconds * share), (int)Math.Ceiling(errorSeconds));
    }

    private readonly record struct Point(long ClockSeconds, long CorrectionSeconds, int ErrorSeconds)
    {
        public double ErrorAt(long clockSeconds) =>
            Math.Max(ErrorSeconds, 1) + (Math.Abs(clockSeconds - ClockSeconds) * UsualDrift);
    }
}

/// <summary>How far a clock was found to be off.</summary>
/// <param name="FoundSeconds">When, since 1970.</param>
/// <param name="AheadSeconds">Negative if it was behind.</param>
/// <param name="SpanSeconds">Since it was last set or checked.</param>
/// <param name="IsSpread">Whether the times in that span have been corrected for it.</param>
/// <param name="Grounds">What it was held against.</param>
internal sealed record ClockError(
    long FoundSeconds, long AheadSeconds, long SpanSeconds, bool IsSpread, Grounds Grounds);
