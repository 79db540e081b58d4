using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Report;

/// <summary>Sums up a room's readings as they stream by, in memory that does not grow with them.</summary>
internal sealed class RoomTally : IRoomSink
{
    private const int HoursPerDay = 24;

    private readonly Scope _scope;
    private readonly Cadence _cadence;
    private readonly SensorCare _care;
    private readonly Exposure[,] _byHour = new Exposure[Weekdays.Count, HoursPerDay];
    private readonly Curve _curve = new();
    private Scope.Slot _slot;
    private (long FromMs, long ToMs)? _period;
    private RoomReading? _highest;
    private double _sumPpm;
    private long _readings;
    private long _failed;
    private long _estimated;
    private long _undated;

    public RoomTally(Scope scope)
    {
        _scope = scope;
        _cadence = new Cadence(Weigh);
        _care = new SensorCare(scope);
    }

    public void Add(RoomReading reading)
    {
        if (reading.Is(ReadingMarks.Undated))
        {
            _undated++;
            return;
        }

        // These are what sensors and loggers say when they have not measured.
        _cadence.Add(reading.Ppm is <= 0 or short.MaxValue or ushort.MaxValue ? reading with { Ppm = null } : reading);
    }

    /// <summary>Call it once, after the last reading.</summary>
    public RoomFigures Finish(string name, string path)
    {
        _cadence.Finish();
        HourOfWeek[] hours =
        [
            .. from day in Enumerable.Range(0, Weekdays.Count)
               from hour in Enumerable.Range(0, HoursPerDay)
               select new HourOfWeek(day, hour, _byHour[day, hour]),
        ];
        var air = hours.Select(hour => hour.Air).Where(air => air.CoveredMs > 0)
            .Aggregate(default(Exposure), (sum, more) => sum + more);
        (long FromMs, long ToMs)? period = _period is var (fromMs, toMs)
            ? (_scope.SinceMs ?? fromMs, _scope.UntilMs ?? toMs)
            : null;
        return new RoomFigures
        {
            Name = name,
            Path = path,
            Readings = _readings,
            FailedReadings = _failed,
            EstimatedReadings = _estimated,
            UndatedReadings = _undated,
            Air = air,
            MeanPpm = air.MeanPpm ?? (_readings > 0 ? _sumPpm / _readings : null),
            Highest = _highest,
            Period = period,
            ChosenMs = period is { } known ? _scope.ChosenMs(known.FromMs, known.ToMs) : 0,
            Hours = hours,
            Curve = _curve,
            Care = [.. _care.Finish()],
        };
    }

    private void Weigh(RoomReading reading, long heldMs)
    {
        long fromMs = Math.Max(reading.TimeMs, _scope.SinceMs ?? long.MinValue);
        long toMs = Math.Min(reading.TimeMs + heldMs, _scope.UntilMs ?? long.MaxValue);
        if (_scope.Spans(reading.TimeMs))
        {
            _care.Add(reading, heldMs);
            Count(reading);
        }
        else if (fromMs >= toMs)
        {
            return;
        }

        _period = (Math.Min(fromMs, _period?.FromMs ?? fromMs), Math.Max(toMs, _period?.ToMs ?? toMs));
        if (reading.Ppm is { } ppm)
        {
            Cover(fromMs, toMs, ppm);
        }
    }

    private void Count(RoomReading reading)
    {
        if (!SlotAt(reading.TimeMs).IsChosen)
        {
            return;
        }

        if (reading.Ppm is not { } ppm)
        {
            _failed++;
            return;
        }

        _readings++;
        _sumPpm += ppm;
        _estimated += reading.Is(ReadingMarks.TimeEstimated) ? 1 : 0;
        _highest = _highest?.Ppm >= ppm ? _highest : reading;
    }

    private void Cover(long fromMs, long toMs, float ppm)
    {
        while (fromMs < toMs)
        {
            var slot = SlotAt(fromMs);
            long endMs = Math.Min(toMs, slot.EndMs);
            if (slot.IsChosen)
            {
                _byHour[slot.Weekday, slot.Hour] += Exposure.Of(ppm, endMs - fromMs, _scope.ThresholdPpm);
                _curve.Add(fromMs, endMs, ppm, _scope.ThresholdPpm);
            }

            fromMs = endMs;
        }
    }

    private Scope.Slot SlotAt(long timeMs) =>
        timeMs >= _slot.StartMs && timeMs < _slot.EndMs ? _slot : _slot = _scope.SlotAt(timeMs);
}
