using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Report;

/// <summary>Watches a room's readings for signs that its sensor needs care.</summary>
internal sealed class SensorCare(Scope scope)
{
    private const int OutdoorPpm = 420;
    private const int NearOutdoorPpm = 30;
    private const int FarBelowPpm = 340;
    private const int FarAbovePpm = 550;
    private const long HourMs = TimeSpan.MillisecondsPerHour;
    private const long DayMs = TimeSpan.MillisecondsPerDay;
    private const long WeekMs = 7 * DayMs;

    // With less, the hours in which the room was empty may be the ones that are missing.
    private const long JudgedWeekMs = 6 * DayMs;
    private const long StuckMs = 12 * HourMs;
    private const long LongWeekendMs = 4 * DayMs;
    private const int StuckReadings = 6;
    private const double ManyFailedShare = 0.05;
    private const int ManyFailed = 3;

    private readonly List<Week> _lowWeeks = [];
    private readonly List<Week> _highWeeks = [];
    private Week? _week;
    private (long Number, double SumPpm, int Readings) _hour;
    private Run? _run;
    private Run? _longestStuck;
    private bool _readsInTens = true;
    private long _readings;
    private long _failed;
    private (long SinceMs, long Count) _failing;
    private long _lastMs;
    private (long SinceMs, long LastMs)? _lowBattery;
    private int? _batteryMv;

    public void Add(RoomReading reading, long heldMs)
    {
        _readings++;
        _lastMs = reading.TimeMs;
        WatchBattery(reading);
        if (reading.Ppm is not { } ppm)
        {
            _failed++;
            _failing = (_failing.Count == 0 ? reading.TimeMs : _failing.SinceMs, _failing.Count + 1);
            return;
        }

        _failing.Count = 0;
        WatchLow(reading.TimeMs, ppm, heldMs);
        WatchStuck(reading.TimeMs, ppm, heldMs);
    }

    /// <summary>Call it once, after the last reading.</summary>
    public IEnumerable<Finding> Finish()
    {
        EndHour();
        EndWeek();
        if (_lowWeeks.Count > 0)
        {
            yield return new("reads-low", $"{Describe(_lowWeeks)}, far below outdoor air at about {OutdoorPpm}; "
                + "it reads too low, so calibrate it");
        }

        if (_highWeeks.Count > 0)
        {
            yield return new("reads-high", $"{Describe(_highWeeks)}, far above outdoor air at about {OutdoorPpm}; "
                + "it reads too high or the room is never aired, so check it outdoors");
        }

        if (_longestStuck is { } stuck)
        {
            yield return new("stuck", $"it was stuck at {stuck.Ppm} ppm for {stuck.HeldMs / HourMs} h from "
                + $"{scope.Local(stuck.SinceMs)}; check that it answers to a breath");
        }

        if (_failing.Count >= ManyFailed || (_failed >= ManyFailed && _failed >= _readings * ManyFailedShare))
        {
            string since = _failing.Count >= ManyFailed ? $", and all since {scope.Local(_failing.SinceMs)}" : "";
            yield return new("failing", $"{_failed} of {_readings} readings failed{since}; check its wires and power");
        }

        if (_lowBattery is { } low && _lastMs - low.LastMs < DayMs)
        {
            string level = _batteryMv is { } mv ? $", last at {mv / 1000.0:F2} V" : "";
            yield return new("low-battery", $"low battery since {scope.Local(low.SinceMs)}{level}; replace it");
        }
    }

    private void WatchStuck(long timeMs, float ppm, long heldMs)
    {
        var run = _run is { } same && same.Ppm == ppm ? same : new Run(ppm, timeMs, 0, 0);
        _run = run = run with { HeldMs = run.HeldMs + heldMs, Readings = run.Readings + 1 };
        _readsInTens &= ppm % 10 == 0;

        // A sensor that reads in tens may rightly show one value all through a weekend.
        bool hasMoved = run.Readings < _readings - _failed;
        bool mayBeEmptyRoom = _readsInTens && hasMoved && Math.Abs(ppm - OutdoorPpm) <= NearOutdoorPpm;
        if (run.Readings >= StuckReadings && run.HeldMs >= (mayBeEmptyRoom ? LongWeekendMs : StuckMs)
            && run.HeldMs > (_longestStuck?.HeldMs ?? 0))
        {
            _longestStuck = run;
        }
    }

    private void WatchBattery(RoomReading reading)
    {
        _batteryMv = reading.BatteryMv ?? _batteryMv;
        if (reading.Is(ReadingMarks.LowBattery))
        {
            // A battery near its limit comes and goes with the temperature.
            long sinceMs = _lowBattery is { } low && reading.TimeMs - low.LastMs <= 2 * DayMs
                ? low.SinceMs
                : reading.TimeMs;
            _lowBattery = (sinceMs, reading.TimeMs);
        }
    }

    /// <summary>A week's low is that of its hourly means, so that one wild reading is not taken for drift.</summary>
    private void WatchLow(long timeMs, float ppm, long heldMs)
    {
        if (timeMs / HourMs != _hour.Number)
        {
            EndHour();
        }

        if (_week is null || timeMs < _week.StartMs || timeMs >= _week.StartMs + WeekMs)
        {
            EndWeek();
            _week = new Week(timeMs);
        }

        _hour = (timeMs / HourMs, _hour.SumPpm + ppm, _hour.Readings + 1);
        _week.CoveredMs += heldMs;
    }

    private void EndHour()
    {
        if (_week is not null && _hour.Readings > 0)
        {
            _week.LowPpm = Math.Min(_week.LowPpm ?? double.MaxValue, _hour.SumPpm / _hour.Readings);
        }

        _hour = default;
    }

    private void EndWeek()
    {
        if (_week is { LowPpm: < FarBelowPpm })
        {
            _lowWeeks.Add(_week);
        }
        else if (_week is { LowPpm: > FarAbovePpm, CoveredMs: >= JudgedWeekMs })
        {
            _highWeeks.Add(_week);
        }
    }

    private string Describe(List<Week> weeks)
    {
        string Day(Week week) => scope.Local(week.StartMs, "yyyy-MM-dd");
        string earlier = weeks.Count > 1 ? $" (the last of {weeks.Count} such weeks since {Day(weeks[0])})" : "";
        return $"its weekly low was {weeks[^1].LowPpm:F0} ppm in the week from {Day(weeks[^1])}{earlier}";
    }

    /// <param name="Kind">A word that scripts can rely on.</param>
    /// <param name="Text">What was seen, and what to do.</param>
    internal sealed record Finding(string Kind, string Text);

    private readonly record struct Run(float Ppm, long SinceMs, long HeldMs, long Readings);

    private sealed class Week(long startMs)
    {
        public long StartMs => startMs;

        public long CoveredMs { get; set; }

        public double? LowPpm { get; set; }
    }
}
