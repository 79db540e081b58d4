using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Models;

/// <summary>More samples than a Sunrise in continuous mode can take before its next measurement starts.</summary>
internal sealed class Misfit
{
    // The manual wants fewer samples than four times the period.
    private const int SamplesPerSecond = 4;

    private readonly int _samples;
    private readonly int _periodSeconds;

    private Misfit(int samples, int periodSeconds)
    {
        _samples = samples;
        _periodSeconds = periodSeconds;
    }

    public int LeastPeriodSeconds => (_samples / SamplesPerSecond) + 1;

    /// <summary>What is wrong, and what would fit.</summary>
    public string Text =>
        Numbers.Format(_samples) + " samples do not fit a period of " + Numbers.Format(_periodSeconds) + " s; "
        + "write 1 to " + Numbers.Format((SamplesPerSecond * _periodSeconds) - 1) + " samples, or a period of "
        + Numbers.Format(LeastPeriodSeconds) + " s or more";

    /// <summary>Null if they fit.</summary>
    public static Misfit? Find(int samples, int periodSeconds) =>
        samples < SamplesPerSecond * periodSeconds ? null : new Misfit(samples, periodSeconds);
}
