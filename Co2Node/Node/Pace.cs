using Co2Node.Senseair.Text;

namespace Co2Node.Node;

/// <summary>How long to wait for the next reading when the interval may stretch.</summary>
internal static class Pace
{
    /// <summary>The usual limit for a well-aired room.</summary>
    private const int StuffyPpm = 1000;

    private const int SteadyPpm = 10;
    private const int DriftingPpm = 20;
    private const int MovingPpm = 50;

    // Less than this is as likely noise as a rise.
    private const int LeastRisePpm = 4;

    // A room empties along a smooth curve, which few readings describe. It fills in fits and starts.
    private const int FallsPerRise = 3;

    // The more sensors there are, the more the noisiest of them moves in still air.
    private const int SensorsPerPpmOfNoise = 4;

    // A rise may get this many times steeper before the next reading.
    private const int Steepening = 2;

    /// <summary>How much one sensor's change since its last reading counts.</summary>
    public static int MovementPpm(int changePpm, int sensorCount) =>
        (changePpm > 0 ? changePpm : -changePpm / FallsPerRise) - (sensorCount / SensorsPerPpmOfNoise);

    /// <summary>
    /// The longest next step that will not be late for a level. A rise that may get there within the longest interval
    /// keeps the step from growing, and shortens it as the level comes near.
    /// </summary>
    public static int LongestStepSeconds(
        int stepSeconds, int ppm, int changePpm, int maxIntervalSeconds, int levelPpm = StuffyPpm)
    {
        if (changePpm <= 0 || ppm >= levelPpm)
        {
            return maxIntervalSeconds;
        }

        long soonestSeconds = (long)(levelPpm - ppm) * stepSeconds / changePpm / Steepening;
        return soonestSeconds < maxIntervalSeconds
            ? Numbers.Min((int)soonestSeconds, stepSeconds)
            : maxIntervalSeconds;
    }

    /// <summary>The same for the alarm's level, towards which no rise lets the step grow, however far off.</summary>
    public static int LongestStepToAlarmSeconds(
        int stepSeconds, int ppm, int changePpm, int maxIntervalSeconds, int alarmPpm)
    {
        // The alarm is for readings above its level.
        int seconds = LongestStepSeconds(stepSeconds, ppm, changePpm, maxIntervalSeconds, alarmPpm + 1);
        return changePpm >= LeastRisePpm && ppm <= alarmPpm ? Numbers.Min(seconds, stepSeconds) : seconds;
    }

    /// <summary>
    /// Lengthens the step a little while the air is steady, and shortens it the more the air moves. It at most
    /// doubles, and is a whole number of intervals, so the readings stay on one schedule.
    /// </summary>
    public static int NextStepSeconds(int stepSeconds, int movementPpm, int intervalSeconds, int longestSeconds)
    {
        int seconds = movementPpm switch
        {
            > MovingPpm => intervalSeconds,
            > DriftingPpm => stepSeconds / 2,
            > SteadyPpm => stepSeconds,
            _ => stepSeconds + Numbers.Max(stepSeconds / 4, intervalSeconds),
        };
        seconds = Numbers.Min(seconds, longestSeconds);
        return Numbers.Max(seconds - (seconds % intervalSeconds), intervalSeconds);
    }
}
