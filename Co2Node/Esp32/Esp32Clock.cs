using System;
using System.Threading;
using Co2Node.Hardware;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;

namespace Co2Node.Esp32;

/// <summary>The ESP32's timers and light sleep.</summary>
internal sealed class Esp32Clock : IBoardClock
{
    /// <summary>The scheduler's tick. A sleep can end this much too early.</summary>
    public const int TickMs = 10;

    // Below this, entering and leaving light sleep takes most of the time.
    private const int LeastLightSleepMs = 5;

    private bool _lightSleepAllowed;
    private long _uptimeUs;

    // TickCount64 would stand still in light sleep.
    public long UptimeMs
    {
        get
        {
            // On nanoCLR a cast alone leaves the value unsigned, and so every difference from it. A field does not.
            _uptimeUs = (long)HighResTimer.GetCurrent();
            return _uptimeUs / 1000;
        }
    }

    public long RtcMs
    {
        get => (DateTime.UtcNow.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMillisecond;
        set => Rtc.SetSystemTime(DateTime.UnixEpoch.AddTicks(value * TimeSpan.TicksPerMillisecond));
    }

    public bool LightSleepAllowed
    {
        set => _lightSleepAllowed = value;
    }

    /// <summary>Arms the timer for either sleep. A duration below 1 ms would be taken for a huge one.</summary>
    public static bool ArmTimer(int durationMs) =>
        Sleep.EnableWakeupByTimer(new TimeSpan((durationMs < 1 ? 1 : durationMs) * TimeSpan.TicksPerMillisecond))
            == EspNativeError.OK;

    public void Delay(int durationMs)
    {
        if (durationMs >= TickMs)
        {
            Thread.Sleep(durationMs + TickMs);
            return;
        }

        // Sleeping saves no power, so spinning through the gap between two frames only saves the tick.
        long endMs = UptimeMs + durationMs;
        while (durationMs > 0 && UptimeMs <= endMs)
        {
        }
    }

    public void Doze(int durationMs)
    {
        long endMs = UptimeMs + durationMs;
        if (_lightSleepAllowed && durationMs >= LeastLightSleepMs && ArmTimer(durationMs))
        {
            Sleep.StartLightSleep();
        }

        // The chip may have refused to sleep, or woken early.
        Delay((int)(endMs - UptimeMs));
    }
}
