using Co2Node.Senseair;
using ScottPlot;

namespace Co2Node.Cli.Plots;

/// <summary>A kind of reading that a plot points out.</summary>
internal sealed record Mark(string Name, MarkerShape Shape, string Colour, Func<Reading, bool> IsFor)
{
    public static readonly Mark[] All =
    [
        new("suspect", MarkerShape.OpenCircle, "#E65100", reading => reading.State == ReadingState.Suspect),
        new("no value", MarkerShape.VerticalBar, "#757575", reading => !reading.HasPpm),
        new("calibrated", MarkerShape.FilledDiamond, "#6A1B9A", reading => reading.Has(ReadingFlags.Calibrated)),
        new("calibration failed", MarkerShape.Eks, "#C62828", reading => reading.Has(ReadingFlags.CalibrationFailed)),
    ];
}
