using System;
using Co2Node.Hardware;

namespace Co2Node.Simulation;

/// <summary>
/// Virtual time, which moves only when something waits. Every simulated part has the clock, so it also carries what
/// they share: the count of steps at which power can be cut, and the observer.
/// </summary>
internal sealed class SimulatedClock : IBoardClock
{
    /// <summary>Monday 2026-01-05 08:00 UTC.</summary>
    public const long DefaultStartMs = 1_767_600_000_000;

    public const int TickMs = 10;

    private const int TickUs = TickMs * 1000;

    // Assumed: the time awake to enter and leave one light sleep.
    private const int LightSleepOverheadUs = 1000;

    private long _bootUs;
    private long _rtcAtMarkUs;
    private long _markUs;
    private int _rtcDriftPpm;
    private bool _lightSleepAllowed;

    public SimulatedClock(long startWorldMs = DefaultStartMs)
    {
        WorldUs = startWorldMs * 1000;
        _bootUs = WorldUs;
        SetRtcUs(WorldUs);
    }

    /// <summary>The true time since 1970 UTC, which the firmware cannot see.</summary>
    public long WorldUs { get; private set; }

    public long WorldMs => WorldUs / 1000;

    public long LightSleepUs { get; private set; }

    /// <summary>How many points have passed at which power could have been cut.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// The value of <see cref="Steps"/> at which power goes, before that step has effect; 0 for never.
    /// </summary>
    public long CutPowerAtStep { get; set; }

    public bool PowerIsCut { get; private set; }

    public IBoardObserver? Observer { get; set; }

    public LightSleepHandler? LightSleepBegins { get; set; }

    /// <summary>How much faster than the world the real-time clock, and so the deep sleep timer, runs.</summary>
    public int RtcDriftPpm
    {
        get => _rtcDriftPpm;
        set
        {
            SetRtcUs(RtcUs);
            _rtcDriftPpm = value;
        }
    }

    public long UptimeMs
    {
        get
        {
            CheckPower();
            return (WorldUs - _bootUs) / 1000;
        }
    }

    public long RtcMs
    {
        get
        {
            CheckPower();
            return RtcUs / 1000;
        }

        set
        {
            CheckPower();
            SetRtcUs(value * 1000);
        }
    }

    public bool LightSleepAllowed
    {
        get => _lightSleepAllowed;
        set
        {
            CheckPower();
            _lightSleepAllowed = value;
        }
    }

    private long RtcUs => _rtcAtMarkUs + (WorldUs - _markUs) + ((WorldUs - _markUs) / 1000 * _rtcDriftPpm / 1000);

    public void Advance(long ms) => AdvanceUs(ms * 1000);

    public void AdvanceUs(long us)
    {
        if (us < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(us), "The world's time cannot go back.");
        }

        WorldUs += us;
    }

    /// <summary>Moves on to that world time, unless it has passed.</summary>
    public void AdvanceToUs(long worldUs)
    {
        if (worldUs > WorldUs)
        {
            WorldUs = worldUs;
        }
    }

    /// <summary>The first scheduler tick at or after that world time.</summary>
    public long TickAtOrAfterUs(long worldUs) => _bootUs + ((worldUs - _bootUs + TickUs - 1) / TickUs * TickUs);

    /// <summary>The world time that passes while the real-time clock counts a duration.</summary>
    public long TimerToWorldUs(int durationMs) => durationMs * 1_000_000_000L / (1_000_000 + _rtcDriftPpm);

    public void Delay(int durationMs)
    {
        Step();
        if (durationMs < TickMs)
        {
            AdvanceToUs(WorldUs + (durationMs * 1000L));
            return;
        }

        // A thread's sleep counts from the tick before it, which is why the firmware adds one.
        long lastTickUs = TickAtOrAfterUs(WorldUs + 1) - TickUs;
        WorldUs = TickAtOrAfterUs(lastTickUs + (durationMs * 1000L) + TickUs);
    }

    public void Doze(int durationMs)
    {
        if (!_lightSleepAllowed || durationMs <= 0)
        {
            Delay(durationMs);
            return;
        }

        Step();
        long untilUs = WorldUs + (durationMs * 1000L);
        Observer?.Slept(WorldMs, durationMs, false);
        LightSleepBegins?.Invoke(untilUs);
        LightSleepUs += untilUs - WorldUs;
        WorldUs = untilUs + LightSleepOverheadUs;
    }

    /// <summary>Marks a point at which power can be cut.</summary>
    public void Step()
    {
        CheckPower();
        PowerIsCut = ++Steps == CutPowerAtStep;
        CheckPower();
    }

    public void CheckPower()
    {
        if (PowerIsCut)
        {
            throw new PowerCutException();
        }
    }

    /// <summary>Ends a power cut. The board does this; it is for tests that have none.</summary>
    public void RestorePower() => PowerIsCut = false;

    public void RestartRtc() => SetRtcUs(0);

    /// <summary>Starts a boot: uptime and the tick count from here.</summary>
    public void RestartUptime()
    {
        _bootUs = WorldUs;
        _lightSleepAllowed = false;
    }

    private void SetRtcUs(long rtcUs)
    {
        _rtcAtMarkUs = rtcUs;
        _markUs = WorldUs;
    }
}
