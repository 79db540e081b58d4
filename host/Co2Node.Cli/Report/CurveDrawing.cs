using System.Globalization;
using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Report;

/// <summary>A curve as SVG paths that stretch to any width, and their labels, placed in per cent.</summary>
internal sealed class CurveDrawing
{
    private const int Size = 1000;
    private const int MostTimeLabels = 5;
    private const int MostLevelLabels = 5;

    // A label nearer to an edge would stick out.
    private const double MarginPercent = 6;

    private static readonly double[] StepHours = [0.25, 1, 3, 6, 12, 24, 48, 96, 168, 336];
    private static readonly int[] StepMonths = [1, 3, 6, 12, 24, 60, 120, 600];
    private static readonly int[] StepsPpm = [250, 500, 1000, 2500, 5000, 10_000, 25_000, 100_000];

    private readonly Scope _scope;
    private readonly long _partMs;
    private readonly long _fromMs;
    private readonly long _toMs;
    private readonly double _topPpm;

    public CurveDrawing(Curve curve, Scope scope)
    {
        var parts = curve.Parts.ToList();
        _scope = scope;
        _partMs = curve.PartMs;
        _fromMs = parts[0].StartMs;
        _toMs = parts[^1].StartMs + _partMs;
        _topPpm = Math.Max(parts.Max(part => part.Air.MostPpm), scope.ThresholdPpm) * 1.1;
        var pieces = Pieces(parts);
        Mean = string.Concat(pieces.Select(piece => $"M{string.Join(' ', Points(piece, air => air.MeanPpm ?? 0))}"));
        Range = string.Concat(
            from piece in pieces
            let outline = Points(piece, air => air.MostPpm).Concat(Points(piece, air => air.LeastPpm).Reverse())
            select $"M{string.Join(' ', outline)}Z");
    }

    public string Mean { get; }

    /// <summary>The area between the lowest and the highest level of each part.</summary>
    public string Range { get; }

    public int ThresholdY => Y(_scope.ThresholdPpm);

    /// <summary>Placed from the top.</summary>
    public IEnumerable<Label> Levels
    {
        get
        {
            int stepPpm = StepsPpm.First(step => _topPpm / step < MostLevelLabels);
            return Enumerable.Range(0, (int)(_topPpm / stepPpm) + 1)
                .Select(i => new Label($"{i * stepPpm}", 100.0 * Y(i * stepPpm) / Size));
        }
    }

    /// <summary>Placed from the left.</summary>
    public IEnumerable<Label> Times
    {
        get
        {
            var (ticks, format) = Ticks(_scope.Zone.At(_fromMs).DateTime, _scope.Zone.At(_toMs).DateTime);
            return
                from tick in ticks
                let wallMs = (long)(tick - DateTime.UnixEpoch).TotalMilliseconds
                let percent = 100.0 * X(new WallClock().ToUtcMs(wallMs, _scope.Zone)) / Size
                where percent is >= 0 and <= 100 - MarginPercent
                let text = tick.ToString(tick == tick.Date ? format : "HH:mm", CultureInfo.InvariantCulture)
                select new Label(text, percent);
        }
    }

    private static (IEnumerable<DateTime> Ticks, string Format) Ticks(DateTime from, DateTime to)
    {
        const int DaysPerMonth = 30;
        var step = (to - from) / MostTimeLabels;
        if (step.TotalHours <= StepHours[^1])
        {
            double hours = StepHours.First(hours => hours >= step.TotalHours);
            var times = Enumerable.InfiniteSequence(0, hours).Select(from.Date.AddHours);
            return (times.TakeWhile(time => time <= to), "d MMM");
        }

        int months = StepMonths.First(months => months * DaysPerMonth >= step.TotalDays);
        var firsts = Enumerable.InfiniteSequence(0, months).Select(new DateTime(from.Year, 1, 1).AddMonths);
        return (firsts.TakeWhile(time => time <= to), months < 12 ? "MMM yyyy" : "yyyy");
    }

    /// <summary>The line breaks where a part has no reading.</summary>
    private List<List<(long StartMs, Exposure Air)>> Pieces(List<(long StartMs, Exposure Air)> parts)
    {
        var pieces = new List<List<(long StartMs, Exposure Air)>>();
        foreach (var part in parts)
        {
            if (pieces.Count == 0 || pieces[^1][^1].StartMs + _partMs != part.StartMs)
            {
                pieces.Add([]);
            }

            pieces[^1].Add(part);
        }

        return pieces;
    }

    private IEnumerable<string> Points(List<(long StartMs, Exposure Air)> piece, Func<Exposure, double> level) =>
        piece.Select(part => (Ms: part.StartMs + (_partMs / 2), part.Air))
            .Prepend(piece[0]).Append((piece[^1].StartMs + _partMs, piece[^1].Air))
            .Select(point => $"{X(point.Item1)},{Y(level(point.Air))}");

    private long X(long timeMs) => (timeMs - _fromMs) * Size / (_toMs - _fromMs);

    private int Y(double ppm) => (int)Math.Round(Size * (1 - (Math.Max(ppm, 0) / _topPpm)));

    internal sealed record Label(string Text, double Percent)
    {
        public string Place => $"{Percent:F1}%";
    }
}
