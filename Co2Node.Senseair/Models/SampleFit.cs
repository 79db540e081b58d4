using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Models;

/// <summary>In continuous mode a Sunrise's measurement has to be over before the next one starts.</summary>
internal static class SampleFit
{
    // The manual wants fewer samples than four times the period.
    private const int SamplesPerSecond = 4;

    /// <summary>Null if the samples fit the period, and otherwise what would.</summary>
    public static string? FindMisfit(int samples, int periodSeconds)
    {
        int mostSamples = (SamplesPerSecond * periodSeconds) - 1;
        if (samples <= mostSamples)
        {
            return null;
        }

        return Numbers.Format(samples) + " samples do not fit a period of " + Numbers.Format(periodSeconds) + " s; "
            + "write 1 to " + Numbers.Format(mostSamples) + " samples, or a period of "
            + Numbers.Format((samples / SamplesPerSecond) + 1) + " s or more";
    }
}
