using System.Globalization;
using Co2Node.Cli.Output;
using ScottPlot;

namespace Co2Node.Cli.Plots;

/// <summary>Draws traces in one pair of axes. All panels of a chart have the same ranges.</summary>
internal sealed class Panel
{
    public const float LineWidth = 1.5f;
    public const float MarkSize = 11;
    public const float EstimateWidth = 6;
    public const double RangeAlpha = 0.3;
    public const double BandAlpha = 0.13;

    public static readonly Color EstimateColour = Color.FromHex("#00838F");

    private const int UsualPpm = 400;
    private const int MostDaysInHours = 4;
    private const int DaysPerWeek = 7;

    // With fewer pixels for a day, a line through the days' means is a block again.
    private const int LeastPixelsPerDay = 3;

    private readonly Traces _traces;
    private readonly double _bottomPpm;
    private readonly double _topPpm;

    public Panel(Traces traces, int widthPixels)
    {
        _traces = traces;
        MeanDays = traces.Days * LeastPixelsPerDay > widthPixels ? DaysPerWeek : 1;
        var days = traces.All.SelectMany(trace => trace.Days.Values).ToList();
        double mostPpm = days.Max(day => (float?)day.MostPpm) ?? UsualPpm;
        _bottomPpm = Math.Min(UsualPpm, days.Min(day => (float?)day.LeastPpm) ?? UsualPpm) - 50;
        _topPpm = Math.Max(1000, mostPpm + ((mostPpm - _bottomPpm) * 0.08));
    }

    /// <summary>In a plot of daily ranges, how many days each point of the line is the mean of.</summary>
    public int MeanDays { get; }

    public IEnumerable<Ventilation> Bands => Ventilation.Bands.Where(band => band.FromPpm < _topPpm);

    public string TimeLabel => _traces.IsElapsed
        ? $"Time that the node has run ({(IsInHours ? "h" : "days")})"
        : $"Time ({_traces.Zone.Id})";

    private bool IsInHours => _traces.Days <= MostDaysInHours;

    public Plot Draw(IEnumerable<(Trace Trace, Color Colour)> lines)
    {
        var plot = new Plot();
        foreach (var band in Bands)
        {
            var span = plot.Add.VerticalSpan(Math.Max(band.FromPpm, _bottomPpm), Math.Min(band.ToPpm, _topPpm));
            span.FillColor = Color.FromHex("#" + band.Colour).WithAlpha(BandAlpha);
            span.LineWidth = 0;
        }

        foreach (var (trace, colour) in lines)
        {
            if (_traces.AreDaily)
            {
                DrawDays(plot, trace, colour);
            }
            else
            {
                trace.Pieces.ForEach(piece => DrawLine(plot, [.. piece.Select(at => At(at.Ms, at.Ppm))], colour));
            }

            DrawMarks(plot, trace);
        }

        DrawAxes(plot);
        return plot;
    }

    /// <summary>Fine enough that no two ticks read the same.</summary>
    private static string TimeFormat(TimeSpan span) => span switch
    {
        { TotalDays: > 14 } => "yyyy-MM-dd",
        { TotalMinutes: > 30 } => "HH:mm\nyyyy-MM-dd",
        _ => "HH:mm:ss\nyyyy-MM-dd",
    };

    private static void DrawLine(Plot plot, Coordinates[] places, Color colour)
    {
        var line = plot.Add.Scatter(places, colour);
        line.LineWidth = LineWidth;

        // A reading between two gaps has no line to show it.
        line.MarkerSize = places.Length == 1 ? 4 : 0;
    }

    private double X(double ms) => _traces.IsElapsed
        ? ms / (IsInHours ? TimeSpan.MillisecondsPerHour : TimeSpan.MillisecondsPerDay)
        : DateTime.UnixEpoch.AddMilliseconds(ms).ToOADate();

    private Coordinates At(double ms, double ppm) => new(X(ms), ppm);

    private Coordinates AtDay(double day, double ppm) => At(day * TimeSpan.MillisecondsPerDay, ppm);

    private void DrawDays(Plot plot, Trace trace, Color colour)
    {
        // Days in a row are as far from their places in the list.
        foreach (var run in trace.Days.Index().GroupBy(day => day.Item.Key - day.Index, day => day.Item))
        {
            Coordinates[] Edge(Func<Trace.Day, double> ppm) =>
                [.. run.SelectMany(day => new[] { day.Key, day.Key + 1 }, (day, end) => AtDay(end, ppm(day.Value)))];

            var range =
                plot.Add.Polygon([.. Edge(day => day.MostPpm), .. Enumerable.Reverse(Edge(day => day.LeastPpm))]);
            range.FillColor = colour.WithAlpha(RangeAlpha);

            // The outline shows the peak of a day that is narrower than a pixel.
            range.LineColor = range.FillColor;
            range.LineWidth = MeanDays > 1 ? 0.5f : 0;

            var means = run.Chunk(MeanDays)
                .Select(days => AtDay(days.Average(day => day.Key) + 0.5, days.Average(day => day.Value.MeanPpm)));
            DrawLine(plot, [.. means], colour);
        }
    }

    private void DrawMarks(Plot plot, Trace trace)
    {
        double edgePpm = (_topPpm - _bottomPpm) * 0.02;
        foreach (var same in trace.Marks.GroupBy(mark => mark.Mark))
        {
            Coordinates[] places = [.. same.Select(mark => At(mark.Ms, mark.Ppm ?? _bottomPpm + edgePpm))];
            var marks = plot.Add.ScatterPoints(places, Color.FromHex(same.Key.Colour));
            marks.MarkerShape = same.Key.Shape;
            marks.MarkerSize = MarkSize;
            marks.MarkerLineWidth = LineWidth;
        }

        foreach (var (fromMs, toMs) in trace.EstimatedTimes)
        {
            var bar = plot.Add.Line(At(fromMs, _topPpm - edgePpm), At(toMs, _topPpm - edgePpm));
            bar.LineWidth = EstimateWidth;
            bar.Color = EstimateColour;
            bar.MarkerShape = MarkerShape.FilledSquare;
            bar.MarkerSize = EstimateWidth;
        }
    }

    private void DrawAxes(Plot plot)
    {
        if (!_traces.IsElapsed)
        {
            string format = TimeFormat(TimeSpan.FromDays(_traces.Days));
            var ticks = (ScottPlot.TickGenerators.DateTimeAutomatic)plot.Axes.DateTimeTicksBottom().TickGenerator;
            ticks.LabelFormatter = time => time.ToString(format, CultureInfo.InvariantCulture);
        }

        double left = X(_traces.FromMs);
        double right = X(_traces.ToMs);
        double margin = Math.Max((right - left) * 0.01, 0.001);
        plot.Axes.SetLimits(left - margin, right + margin, _bottomPpm, _topPpm);
        plot.Axes.Right.MinimumSize = 36;
    }
}
