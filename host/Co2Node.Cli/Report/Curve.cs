using System.Runtime.InteropServices;

namespace Co2Node.Cli.Report;

/// <summary>A room's levels in a few hundred equal parts of time, which grow as the history does.</summary>
internal sealed class Curve
{
    private const int MostParts = 400;

    private Dictionary<long, Exposure> _parts = [];
    private long _first = long.MaxValue;
    private long _last = long.MinValue;

    /// <summary>Doubling it comes to whole days, so that a long curve's mean does not swing by the day.</summary>
    public long PartMs { get; private set; } = TimeSpan.MillisecondsPerDay / 1024;

    public bool IsEmpty => _parts.Count == 0;

    /// <summary>Those that are covered, oldest first.</summary>
    public IEnumerable<(long StartMs, Exposure Air)> Parts =>
        _parts.OrderBy(part => part.Key).Select(part => (part.Key * PartMs, part.Value));

    public void Add(long fromMs, long toMs, float ppm, int thresholdPpm)
    {
        while (fromMs < toMs)
        {
            long part = fromMs / PartMs;
            long endMs = Math.Min(toMs, (part + 1) * PartMs);
            CollectionsMarshal.GetValueRefOrAddDefault(_parts, part, out _) +=
                Exposure.Of(ppm, endMs - fromMs, thresholdPpm);
            (_first, _last, fromMs) = (Math.Min(_first, part), Math.Max(_last, part), endMs);
            while (_last - _first >= MostParts)
            {
                MergePairs();
            }
        }
    }

    private void MergePairs()
    {
        _parts = _parts.AggregateBy(part => part.Key / 2, default(Exposure), (sum, part) => sum + part.Value)
            .ToDictionary();
        (_first, _last, PartMs) = (_first / 2, _last / 2, PartMs * 2);
    }
}
