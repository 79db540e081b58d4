using System.Diagnostics;
using Co2Node.Hardware;

namespace Co2Node.Cli.Pc;

/// <summary>This PC's time.</summary>
internal sealed class RealClock : IBoardClock
{
    private long _bootTimestamp = Stopwatch.GetTimestamp();
    private long _rtcShiftMs;

    /// <summary>Ends a wait with an exception. Left unset while work is under way that has to be finished.</summary>
    public CancellationToken Interrupt { get; set; }

    public long UptimeMs => (long)Stopwatch.GetElapsedTime(_bootTimestamp).TotalMilliseconds;

    /// <summary>Setting it does not touch the PC's own clock.</summary>
    public long RtcMs
    {
        get => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() + _rtcShiftMs;
        set => _rtcShiftMs += value - RtcMs;
    }

    public bool LightSleepAllowed
    {
        set
        {
            // A PC waits in one way only.
        }
    }

    public void Restart() => _bootTimestamp = Stopwatch.GetTimestamp();

    public void Delay(int durationMs)
    {
        Interrupt.WaitHandle.WaitOne(Math.Max(0, durationMs) + 1);
        Interrupt.ThrowIfCancellationRequested();
    }

    public void Doze(int durationMs) => Delay(durationMs);
}
