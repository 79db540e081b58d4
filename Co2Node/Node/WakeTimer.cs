using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>Times a timer wake, for <c>status</c>. It is made before the next reading is planned.</summary>
internal sealed class WakeTimer
{
    private readonly IClock _clock;
    private readonly long _mainMs;
    private readonly long _bootMs;
    private readonly RunningMean _awakeTime;
    private readonly RunningMean _bootTime;

    /// <param name="clock">Has the uptime.</param>
    /// <param name="mainMs">The uptime at Main.</param>
    /// <param name="lateMs">How long ago the reading was due, which is when the timer ended the sleep.</param>
    /// <param name="awakeTime">Gets the time from Main on.</param>
    /// <param name="bootTime">Gets the time up to Main.</param>
    public WakeTimer(IClock clock, long mainMs, long lateMs, RunningMean awakeTime, RunningMean bootTime)
    {
        _clock = clock;
        _mainMs = mainMs;
        _bootMs = lateMs - (clock.UptimeMs - mainMs);
        _awakeTime = awakeTime;
        _bootTime = bootTime;
    }

    /// <summary>A wake that was not on time says nothing about the boot, and is left out.</summary>
    public void Stop(int lightSleepMs)
    {
        if (_bootMs is >= 0 and < Timeline.SlackMs)
        {
            _awakeTime.Add(_clock.UptimeMs - _mainMs - lightSleepMs);
            _bootTime.Add(_bootMs);
        }
    }
}
