using Co2Node.Hardware;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>
/// Node time: seconds that never jump. The real-time clock carries it across a sleep, but is believed only when it
/// agrees with the schedule. The ABC hours, the log and the sleep all go by node time, and the date is an offset to it.
/// </summary>
internal sealed class Timeline
{
    /// <summary>2001. A clock that restarted at 1970 will not get here by itself.</summary>
    public const long FirstDateSeconds = 978_307_200;

    /// <summary>Booting takes some of this; a wake within it counts as on time.</summary>
    public const int SlackMs = 5000;

    // An undated clock is in one of three ranges of nearly eight years each. See MarkRestart.
    private const long RangeMs = 250_000_000_000;

    private const int MostBelievedMs = 3_600_000;
    private const int PowerOnMs = 10_000;
    private const int JumpMs = 2000;
    private const int LeastSleepMs = 100;

    private readonly IBoardClock _clock;
    private readonly SavedTime _time;
    private readonly int _intervalSeconds;
    private long _uptimeOffsetMs;

    /// <summary>Whether the clock has run undisturbed since the last commit.</summary>
    public bool IsUnbroken;

    public Timeline(IBoardClock clock, SavedTime time, int intervalSeconds)
    {
        _clock = clock;
        _time = time;
        _intervalSeconds = intervalSeconds;
    }

    public long NowMs => _uptimeOffsetMs + _clock.UptimeMs;

    public int NowSeconds => (int)(NowMs / 1000);

    /// <summary>Negative until the next reading is due.</summary>
    public long LateMs => NowMs - (_time.DueSeconds * 1000L);

    public bool IsFarFromDue => LateMs < -SlackMs;

    /// <summary>The time to give a reading that starts now: its place in the schedule, if it is on time.</summary>
    public int ReadingSeconds
    {
        get
        {
            long lateMs = LateMs;
            long offMs = lateMs % (_intervalSeconds * 1000L);
            return lateMs >= -JumpMs / 2 && offMs <= SlackMs
                ? _time.DueSeconds + (int)((lateMs - offMs) / 1000)
                : NowSeconds;
        }
    }

    /// <summary>
    /// The time until the next reading. One that is overdue is skipped: its cycle may have broken off, and waking at
    /// once would then never end.
    /// </summary>
    public int SleepMs
    {
        get
        {
            long lateMs = LateMs;
            int intervalMs = _intervalSeconds * 1000;
            return (int)(lateMs < 0 ? -lateMs : intervalMs - (lateMs % intervalMs));
        }
    }

    /// <summary>
    /// Puts a clock that has just restarted into another range than the saved one, or into the third if the state
    /// cannot be read. If the next wakes fail to commit, it would otherwise catch up and pass for the saved one.
    /// </summary>
    public static void MarkRestart(IBoardClock clock, StateStore store)
    {
        long rtcMs = clock.RtcMs;
        if (rtcMs - clock.UptimeMs >= PowerOnMs)
        {
            return;
        }

        if (store.Found && IsInSameRange(SavedRtcMs(store.State.Time), 0))
        {
            clock.RtcMs = rtcMs + RangeMs;
        }
        else if (!store.Found && !store.IsWritable)
        {
            clock.RtcMs = rtcMs + (2 * RangeMs);
        }
    }

    /// <summary>Takes up node time after a boot. Where time was lost, a new era starts.</summary>
    public void Resume(bool hasSavedTime)
    {
        long rtcMs = _clock.RtcMs;
        long uptimeMs = _clock.UptimeMs;
        long nodeMs = rtcMs - _time.RtcOffsetMs;
        long lateMs = nodeMs - (_time.DueSeconds * 1000L);
        bool ranOn = hasSavedTime && nodeMs >= _time.SavedSeconds * 1000L && IsInSameRange(rtcMs, SavedRtcMs(_time));

        // A clock with no date has not been set. One with a date may have been, and is believed only a little: wakes
        // that could not commit leave the state behind, but keep to its schedule.
        long offMs = lateMs % (_intervalSeconds * 1000L);
        bool isOnSchedule = ranOn && offMs <= SlackMs + uptimeMs;
        IsUnbroken = IsDate(rtcMs) ? isOnSchedule && lateMs < MostBelievedMs : ranOn;
        if (!IsUnbroken)
        {
            // No more is taken to have passed than the sleep that was asked for.
            _time.DueSeconds = ranOn && _time.DueSeconds > _time.SavedSeconds ? _time.DueSeconds : _time.SavedSeconds;
            nodeMs = (_time.DueSeconds * 1000L) + (isOnSchedule ? offMs : rtcMs % 1000);
            _time.RtcOffsetMs = rtcMs - nodeMs;
            _time.Era++;
        }

        _uptimeOffsetMs = nodeMs - uptimeMs;
    }

    /// <summary>Follows a clock that has been set during this wake. Returns whether it was.</summary>
    public bool FollowClock(bool wasSet)
    {
        long jumpMs = _clock.RtcMs - _time.RtcOffsetMs - NowMs;
        wasSet |= jumpMs is > JumpMs or < -JumpMs;
        _time.RtcOffsetMs += wasSet ? jumpMs : 0;
        return wasSet;
    }

    /// <summary>Sets the next reading a step after this one's place, or at the first place still to come.</summary>
    public void Plan(int readingSeconds, int stepSeconds)
    {
        // A late reading does not move the schedule. An early one, as after a reset, starts a new one.
        int lateSeconds = readingSeconds - _time.DueSeconds;
        _time.DueSeconds = readingSeconds + stepSeconds - (lateSeconds > 0 ? lateSeconds % _intervalSeconds : 0);
        long missedMs = LateMs + LeastSleepMs;
        if (missedMs > 0)
        {
            _time.DueSeconds += (int)((missedMs / 1000 / _intervalSeconds) + 1) * _intervalSeconds;
        }
    }

    /// <summary>An entry at that node time, with its date if that is known.</summary>
    public LogEntry NewEntry(int nodeSeconds)
    {
        LogEntry entry = new() { NodeSeconds = nodeSeconds, Era = _time.Era };
        if (IsDate(_time.RtcOffsetMs + (nodeSeconds * 1000L)))
        {
            entry.DateOffsetSeconds = (_time.RtcOffsetMs + 500) / 1000;
        }

        return entry;
    }

    private static long SavedRtcMs(SavedTime time) => (time.SavedSeconds * 1000L) + time.RtcOffsetMs;

    /// <summary>All dates count as one range.</summary>
    private static bool IsInSameRange(long oneRtcMs, long otherRtcMs) =>
        IsDate(oneRtcMs) ? IsDate(otherRtcMs) : !IsDate(otherRtcMs) && oneRtcMs / RangeMs == otherRtcMs / RangeMs;

    private static bool IsDate(long rtcMs) => rtcMs >= FirstDateSeconds * 1000;
}
