using System.Globalization;
using Co2Node.Cli.Output;
using Co2Node.Senseair;
using ScottPlot;

namespace Co2Node.Cli.History;

/// <summary>Draws CO2 over time.</summary>
internal sealed class Chart(List<Trace> traces, bool isDated)
{
    private static readonly Color Ink = Color.FromHex("#1F3A5F");
    private static readonly string[] SansFonts =
        ["Segoe UI", "Helvetica", "Noto Sans", "DejaVu Sans", "Liberation Sans"];

    private static readonly Mark[] Marks =
    [
        new("suspect", MarkerShape.OpenCircle, "#E65100", point => point.State == ReadingState.Suspect),
        new("no value", MarkerShape.VerticalBar, "#757575", point => point.Ppm is null),
        new("calibrated", MarkerShape.FilledDiamond, "#6A1B9A", point => point.Has(ReadingFlags.Calibrated)),
        new("calibration failed", MarkerShape.Eks, "#C62828", point => point.Has(ReadingFlags.CalibrationFailed)),
    ];

    public Plot Draw(string title)
    {
        // Without a font configuration the first font on the PC would be taken, whatever it looks like.
        Fonts.Default = SansFonts.Intersect(SkiaSharp.SKFontManager.Default.FontFamilies).FirstOrDefault(Fonts.Default);
        var plot = new Plot();
        var points = traces.SelectMany(trace => trace.All).ToList();
        int leastPpm = points.Min(point => point.Ppm) ?? 400;
        int mostPpm = points.Max(point => point.Ppm) ?? 400;
        double bottom = Math.Min(350, leastPpm - 50);
        double top = Math.Max(1000, mostPpm + ((mostPpm - bottom) * 0.08));
        foreach (var band in Ventilation.Bands.Where(band => band.FromPpm < top))
        {
            var span = plot.Add.VerticalSpan(Math.Max(band.FromPpm, bottom), Math.Min(band.ToPpm, top));
            span.FillColor = Color.FromHex("#" + band.Colour).WithAlpha(0.13);
            span.LineWidth = 0;
            span.LegendText = $"{band.Name}, {(band.FromPpm > 0 ? $"from {band.FromPpm}" : $"below {band.ToPpm}")} ppm";
        }

        for (int i = 0; i < traces.Count; i++)
        {
            DrawLine(plot, traces[i], traces.Count == 1 ? Ink : plot.Add.Palette.GetColor(i));
        }

        double floor = bottom + ((top - bottom) * 0.02);
        foreach (var mark in Marks)
        {
            DrawMarks(plot, mark, points, floor);
        }

        DrawAxes(plot, points);
        plot.Axes.SetLimitsY(bottom, top);
        plot.Title(title);
        plot.Legend.Orientation = Orientation.Horizontal;
        plot.Legend.OutlineWidth = 0;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.ShowLegend(Edge.Bottom);
        return plot;
    }

    /// <summary>Fine enough that no two ticks read the same.</summary>
    private static string TimeFormat(TimeSpan span) =>
        span.TotalDays > 14 ? "yyyy-MM-dd" : span.TotalMinutes > 30 ? "HH:mm\nyyyy-MM-dd" : "HH:mm:ss\nyyyy-MM-dd";

    private double X(Trace.Point point) =>
        isDated ? DateTime.UnixEpoch.AddSeconds(point.Seconds).ToOADate() : point.Seconds / 3600.0;

    private void DrawLine(Plot plot, Trace trace, Color colour)
    {
        foreach (var piece in trace.Pieces)
        {
            double[] levels = [.. piece.Select(point => (double)point.Ppm!)];
            var line = plot.Add.Scatter(piece.Select(X).ToArray(), levels, colour);
            line.LineWidth = 1.5f;

            // A reading between two gaps has no line to show it.
            line.MarkerSize = piece.Count == 1 ? 4 : 0;
            line.LegendText = traces.Count > 1 && piece == trace.Pieces[0] ? $"address {trace.Address}" : "";
        }
    }

    private void DrawMarks(Plot plot, Mark mark, List<Trace.Point> points, double floor)
    {
        Coordinates[] places =
            [.. points.Where(mark.IsFor).Select(point => new Coordinates(X(point), point.Ppm ?? floor))];
        if (places.Length > 0)
        {
            var marks = plot.Add.ScatterPoints(places, Color.FromHex(mark.Colour));
            marks.MarkerShape = mark.Shape;
            marks.MarkerSize = 11;
            marks.MarkerLineWidth = 1.5f;
            marks.LegendText = mark.Name;
        }
    }

    private void DrawAxes(Plot plot, List<Trace.Point> points)
    {
        double left = points.Min(X);
        double right = points.Max(X);
        if (isDated)
        {
            string format = TimeFormat(TimeSpan.FromDays(right - left));
            var ticks = (ScottPlot.TickGenerators.DateTimeAutomatic)plot.Axes.DateTimeTicksBottom().TickGenerator;
            ticks.LabelFormatter = time => time.ToString(format, CultureInfo.InvariantCulture);
        }

        double margin = Math.Max((right - left) * 0.01, 0.001);
        plot.Axes.SetLimitsX(left - margin, right + margin);
        plot.Axes.Right.MinimumSize = 40;
        plot.XLabel(isDated ? "Time (UTC)" : "Node time (h); the date is unknown");
        plot.YLabel("CO2 (ppm)");
    }

    private sealed record Mark(string Name, MarkerShape Shape, string Colour, Func<Trace.Point, bool> IsFor);
}
