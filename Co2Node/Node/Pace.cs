using Co2Node.Senseair.Text;

namespace Co2Node.Node;

/// <summary>How long to wait for the next reading when the interval may stretch.</summary>
internal static class Pace
{
    private const int SteadyPpm = 25;
    private const int MovingPpm = 50;

    /// <summary>
    /// Lengthens the step a little while the air is steady, halves it while it drifts, and drops to the interval when
    /// it moves. Every step is a whole number of intervals, so the readings stay on one schedule.
    /// </summary>
    public static int NextStepSeconds(int stepSeconds, int changePpm, int intervalSeconds, int maxIntervalSeconds)
    {
        int seconds = changePpm switch
        {
            > MovingPpm => intervalSeconds,
            > SteadyPpm => stepSeconds / 2,
            _ => stepSeconds + Numbers.Max(stepSeconds / 4, intervalSeconds),
        };
        seconds = Numbers.Min(seconds, maxIntervalSeconds);
        return Numbers.Max(seconds - (seconds % intervalSeconds), intervalSeconds);
    }
}
