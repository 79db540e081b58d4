using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Report;

/// <summary>
/// Decides how long each reading stands for the air: until the next, unless that step is a gap. A gap is a step much
/// longer than those around it, so neither a log nor a recording has to say what its interval was.
/// </summary>
/// <param name="pass">Gets each reading with its time in ms, a few readings late.</param>
internal sealed class Cadence(Action<RoomReading, long> pass)
{
    // An interval that stretches at most doubles from one reading to the next, until the battery runs low.
    private const double GapRatio = 2.5;
    private const int LowBatteryStretch = 4;
    private const int StepsCompared = 3;

    // A node's longest interval, and some to spare.
    private const long LongestStepMs = 25 * TimeSpan.MillisecondsPerHour;
    private const long LongestUnchangedMs = TimeSpan.MillisecondsPerHour;

    private readonly List<RoomReading> _waiting = [];
    private readonly long[] _recentStepsMs = new long[StepsCompared];
    private long _steps;
    private bool _wasBatteryLow;

    public void Add(RoomReading reading)
    {
        _waiting.Add(reading);
        if (_waiting.Count > StepsCompared + 1)
        {
            PassOldest();
        }
    }

    public void Finish()
    {
        while (_waiting.Count > 0)
        {
            PassOldest();
        }
    }

    private void PassOldest()
    {
        var reading = _waiting[0];
        pass(reading, StepAfter(0) is { } stepMs && !IsGap(reading, stepMs) ? Remember(stepMs) : MsBeforeGap());
        _wasBatteryLow = reading.Is(ReadingMarks.LowBattery);
        _waiting.RemoveAt(0);
    }

    private bool IsGap(RoomReading reading, long stepMs)
    {
        int stretch = reading.Is(ReadingMarks.LowBattery) && !_wasBatteryLow ? LowBatteryStretch : 1;
        if (stepMs <= _recentStepsMs.Max() * GapRatio * stretch
            || (reading.Is(ReadingMarks.LoggedOnChange) && stepMs <= LongestUnchangedMs))
        {
            return false;
        }

        // With no other step to compare it with, there is no ground to doubt it.
        return ComingStepMs() is { } comingMs ? stepMs > comingMs * GapRatio : _steps > 0;
    }

    private long Remember(long stepMs) => _recentStepsMs[_steps++ % StepsCompared] = stepMs;

    /// <summary>One usual step, but not past the next reading.</summary>
    private long MsBeforeGap()
    {
        long usualMs = _steps > 0 ? _recentStepsMs[(_steps - 1) % StepsCompared] : ComingStepMs() ?? 0;
        return _waiting is [var reading, var next, ..] && next.TimeMs > reading.TimeMs
            ? Math.Min(usualMs, next.TimeMs - reading.TimeMs)
            : usualMs;
    }

    /// <summary>The second longest of the next steps, so that two gaps do not vouch for each other.</summary>
    private long? ComingStepMs() =>
        Enumerable.Range(1, StepsCompared).Select(StepAfter).OfType<long>().OrderDescending().ToArray() switch
        {
            [_, var second, ..] => second,
            [var only] when _steps == 0 => only,
            _ => null,
        };

    /// <summary>Null where there is no next reading, or it cannot have been an interval later.</summary>
    private long? StepAfter(int index)
    {
        if (index + 1 >= _waiting.Count || _waiting[index + 1].Is(ReadingMarks.AfterLostTime))
        {
            return null;
        }

        long stepMs = _waiting[index + 1].TimeMs - _waiting[index].TimeMs;
        return stepMs is > 0 and <= LongestStepMs ? stepMs : null;
    }
}
