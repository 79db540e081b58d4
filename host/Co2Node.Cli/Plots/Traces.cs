using Co2Node.Cli.History;
using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Plots;

/// <summary>A trace for each sensor of a selection, on one time axis.</summary>
internal sealed class Traces
{
    // Finer than the pixels of a usual picture.
    private const int Columns = 4000;

    // Beyond this a day has so few pixels that its line would fill them.
    private const int MostDaysOfLines = 45;

    private readonly Selection _selection;
    private readonly CancellationToken _stop;

    /// <param name="selection">Is read twice: for the axis, and for the traces.</param>
    /// <param name="isElapsed">Elapsed time is taken anyway if no reading has a date.</param>
    /// <param name="stop">Ctrl+C.</param>
    public Traces(Selection selection, bool isElapsed, CancellationToken stop)
    {
        (_selection, _stop) = (selection, stop);
        IsElapsed = isElapsed || !selection.Read().Any(reading => reading.Entry.HasDate);
        foreach (var (_, ms) in Place())
        {
            (FromMs, ToMs) = Drawn++ == 0 ? (ms, ms) : (Math.Min(FromMs, ms), Math.Max(ToMs, ms));
        }

        var traces = new Dictionary<(NodeHistory, int?), Trace>();
        foreach (var (reading, ms) in Place())
        {
            var sensor = (reading.Node, reading.Node.Outline.IsBus ? reading.Entry.Address : (int?)null);
            if (!traces.TryGetValue(sensor, out var trace))
            {
                All.Add(traces[sensor] = trace = NewTrace(reading));
            }

            int? errorSeconds = IsElapsed ? null : reading.TimeErrorSeconds;
            MostErrorSeconds = Math.Max(MostErrorSeconds, errorSeconds ?? 0);
            trace.Add(reading.Entry, ms, errorSeconds is not null);
        }

        All.ForEach(trace => trace.Finish());
    }

    public List<Trace> All { get; } = [];

    /// <summary>The axis counts from each node's first reading. Otherwise it is the zone's time since 1970.</summary>
    public bool IsElapsed { get; }

    public TimeZoneInfo Zone => _selection.Zone ?? TimeZoneInfo.Utc;

    public long FromMs { get; }

    public long ToMs { get; }

    public double Days => (double)(ToMs - FromMs) / TimeSpan.MillisecondsPerDay;

    public bool AreDaily => Days > MostDaysOfLines;

    public long Drawn { get; }

    public long UndatedLeftOut { get; private set; }

    /// <summary>Of the estimated times.</summary>
    public int MostErrorSeconds { get; }

    private Trace NewTrace(HistoryEntry reading)
    {
        var (node, address) = (reading.Node, reading.Entry.Address);
        string? sensorName = node.Identity.SensorNameAt(address) is null ? null : reading.Name;
        string sensor = sensorName is null ? $"address {address}" : $"{sensorName} ({address})";
        string name = node.Outline.IsBus ? sensorName ?? $"{node.Name}, {sensor}" : reading.Name;
        string label = node.Outline.IsBus && _selection.Nodes.Length == 1 ? sensor : name;
        return new Trace(Output.Terminal.Plain(name), Output.Terminal.Plain(label), ((ToMs - FromMs) / Columns) + 1);
    }

    private IEnumerable<(HistoryEntry Reading, long Ms)> Place()
    {
        UndatedLeftOut = 0;
        NodeHistory? node = null;
        int lastSeconds = 0;
        long elapsedSeconds = 0;
        foreach (var reading in _selection.Read())
        {
            _stop.ThrowIfCancellationRequested();
            var entry = reading.Entry;
            if (IsElapsed)
            {
                // Node time starts afresh after a state that was lost.
                elapsedSeconds = reading.Node == node
                    ? elapsedSeconds + Math.Max(entry.NodeSeconds - lastSeconds, 0)
                    : 0;
                (node, lastSeconds) = (reading.Node, entry.NodeSeconds);
                yield return (reading, elapsedSeconds * 1000);
            }
            else if (entry.HasDate)
            {
                long utcMs = entry.UnixSeconds * 1000;
                yield return (reading, utcMs + Zone.OffsetMsAt(utcMs));
            }
            else
            {
                UndatedLeftOut++;
            }
        }
    }
}
