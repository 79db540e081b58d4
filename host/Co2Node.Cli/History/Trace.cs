using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Cli.History;

/// <summary>One sensor's readings, as the pieces of line between its gaps.</summary>
internal sealed record Trace(int Address, List<List<Trace.Point>> Pieces, List<Trace.Point> All)
{
    // An interval that stretches at most doubles from one reading to the next.
    private const double GapRatio = 2.5;

    /// <summary>Dated readings; or if there are none, all of them by node time.</summary>
    public static List<Trace> Of(IEnumerable<LogEntry> entries, out bool isDated, out int leftOut)
    {
        var points = entries.Select(Point.Of).ToList();
        bool anyDated = isDated = points.Any(point => point.HasDate);
        leftOut = points.RemoveAll(point => point.HasDate != anyDated);
        var bySensor = points.GroupBy(point => point.Address);
        return [.. bySensor.Select(same => new Trace(same.Key, Split([.. same]), [.. same]))];
    }

    private static List<List<Point>> Split(List<Point> points)
    {
        long StepTo(int index) =>
            index > 0 && index < points.Count ? points[index].Seconds - points[index - 1].Seconds : 0;

        var pieces = new List<List<Point>>();
        for (int i = 0; i < points.Count; i++)
        {
            if (points[i].Ppm is null)
            {
                continue;
            }

            // A few steps on either side, since a reading out of turn makes one or two short ones.
            long usualSeconds = Enumerable.Range(i - 3, 7).Where(near => near != i).Max(StepTo);
            if (i == 0 || points[i - 1].Ppm is null || points[i - 1].Era != points[i].Era || StepTo(i) < 0
                || (usualSeconds > 0 && StepTo(i) > usualSeconds * GapRatio))
            {
                pieces.Add([]);
            }

            pieces[^1].Add(points[i]);
        }

        return pieces;
    }

    /// <summary>A reading. Its seconds are since 1970, or node time if it has no date.</summary>
    internal readonly record struct Point(
        int Address, long Seconds, bool HasDate, int Era, int? Ppm, ReadingState State, ReadingFlags Flags)
    {
        public static Point Of(LogEntry entry)
        {
            int? ppm = entry.HasPpm ? entry.Ppm : null;
            return new(entry.Address, entry.UnixSeconds, entry.HasDate, entry.Era, ppm, entry.State, entry.Flags);
        }

        public bool Has(ReadingFlags flag) => (Flags & flag) != 0;
    }
}
