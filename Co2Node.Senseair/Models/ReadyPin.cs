using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Models;

/// <summary>A Sunrise's nRDY, which is high while it measures.</summary>
internal static class ReadyPin
{
    // It may still be low for this long after the start.
    private const int BlindMs = 100;

    /// <summary>Dozes until the pin has been high and is low again. Returns whether that ended the wait.</summary>
    /// <param name="port">Has just sent the start.</param>
    /// <param name="likelyMs">Once the pin is high, it is left alone until this long after the start.</param>
    /// <param name="pollMs">How often it is looked at from then on.</param>
    /// <param name="limitMs">The longest that the measurement may take.</param>
    public static bool Await(SensorPort port, int likelyMs, int pollMs, int limitMs)
    {
        port.ExpectWait(limitMs);
        long startMs = port.Clock.UptimeMs;

        // A sensor that kept its power holds its last number, which a false edge would pass off as the new one.
        if (!port.HasReadyPin || !port.DidPowerOn)
        {
            port.Doze(limitMs);
            return false;
        }

        // The pin is polled because a pin that is armed to end light sleep would end the deep sleep after it too.
        bool wasMeasuring = false;
        int napMs = BlindMs;
        for (int waitedMs = 0; ;)
        {
            port.Doze(Numbers.Min(napMs, limitMs - waitedMs));
            waitedMs = (int)(port.Clock.UptimeMs - startMs);
            if (waitedMs >= limitMs)
            {
                return false;
            }

            bool isMeasuring = port.ReadyPinIsHigh;
            if (wasMeasuring && !isMeasuring)
            {
                return true;
            }

            // A pin that has never been high is stuck or not wired, and is looked at less often.
            wasMeasuring = isMeasuring;
            napMs = isMeasuring ? Numbers.Max(likelyMs - waitedMs, pollMs) : BlindMs;
        }
    }
}
