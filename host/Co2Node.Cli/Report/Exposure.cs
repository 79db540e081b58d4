namespace Co2Node.Cli.Report;

/// <summary>Levels summed over time.</summary>
internal readonly record struct Exposure(long CoveredMs, long AboveMs, double PpmMs, float LeastPpm, float MostPpm)
{
    public double? MeanPpm => CoveredMs > 0 ? PpmMs / CoveredMs : null;

    public static Exposure Of(float ppm, long lengthMs, int thresholdPpm) =>
        new(lengthMs, ppm > thresholdPpm ? lengthMs : 0, (double)ppm * lengthMs, ppm, ppm);

    public static Exposure operator +(Exposure sum, Exposure more) => sum.CoveredMs == 0
        ? more
        : new(
            sum.CoveredMs + more.CoveredMs,
            sum.AboveMs + more.AboveMs,
            sum.PpmMs + more.PpmMs,
            Math.Min(sum.LeastPpm, more.LeastPpm),
            Math.Max(sum.MostPpm, more.MostPpm));
}
