namespace Co2Node.Cli.Rooms;

/// <summary>Turns one logger's local times into UTC, row by row. Their order settles an hour that repeats.</summary>
internal sealed class WallClock
{
    private const long DayMs = TimeSpan.MillisecondsPerDay;

    private (TimeZoneInfo? Zone, long Day, long BeforeMs, long AfterMs) _offsets;
    private long? _previousMs;
    private bool _isInRepeatedHour;
    private bool _isNewestFirst;

    /// <summary>How many times were in an hour that the zone skips.</summary>
    public int Skipped { get; private set; }

    /// <param name="wallMs">What the clock showed, counted as if it were UTC.</param>
    /// <param name="zone">Where it hung.</param>
    public long ToUtcMs(long wallMs, TimeZoneInfo zone)
    {
        long day = wallMs / DayMs;
        if (!ReferenceEquals(zone, _offsets.Zone) || day != _offsets.Day)
        {
            _offsets = (zone, day, zone.OffsetMsAt((day - 1) * DayMs), zone.OffsetMsAt((day + 2) * DayMs));
        }

        _previousMs = _offsets.BeforeMs == _offsets.AfterMs ? wallMs - _offsets.BeforeMs : NearChange(wallMs, zone);
        return _previousMs.Value;
    }

    private long NearChange(long wallMs, TimeZoneInfo zone)
    {
        long byOldMs = wallMs - _offsets.BeforeMs;
        long byNewMs = wallMs - _offsets.AfterMs;
        bool fitsOld = zone.OffsetMsAt(byOldMs) == _offsets.BeforeMs;
        bool fitsNew = zone.OffsetMsAt(byNewMs) == _offsets.AfterMs;
        if (!(fitsOld && fitsNew))
        {
            _isInRepeatedHour = false;
            Skipped += fitsOld || fitsNew ? 0 : 1;
            return fitsNew ? byNewMs : byOldMs;
        }

        if (!_isInRepeatedHour || Math.Abs(_previousMs!.Value - byOldMs) > DayMs)
        {
            _isInRepeatedHour = true;
            _isNewestFirst = _previousMs > byNewMs;
        }

        bool isSecondPass = _isNewestFirst ? byNewMs < _previousMs : byOldMs <= _previousMs;
        return isSecondPass ? byNewMs : byOldMs;
    }
}
