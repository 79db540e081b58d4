using Co2Node.Senseair;

namespace Co2Node.Hardware;

/// <summary>A board's clocks. Its uptime counts from this wake's boot.</summary>
internal interface IBoardClock : IClock
{
    /// <summary>
    /// The real-time clock, in ms since 1970 UTC. It runs through deep sleep, restarts at 0 on power-on or the reset
    /// button, and jumps when anyone sets it.
    /// </summary>
    long RtcMs { get; set; }

    /// <summary>Whether <see cref="IClock.Doze"/> may use light sleep. False at every boot.</summary>
    bool LightSleepAllowed { set; }
}
