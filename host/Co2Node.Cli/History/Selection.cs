using Co2Node.Cli.Output;
using Co2Node.Cli.Rooms;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.History;

/// <summary>The readings of a folder that the command line asks for.</summary>
internal sealed class Selection
{
    private readonly string _folder;
    private readonly string? _name;
    private readonly int? _address;
    private long _undatedLeftOut;
    private long _estimated;
    private int _mostErrorSeconds;

    /// <param name="folder">A flash folder, or one that nodes were pulled into.</param>
    /// <param name="name">Of a node or a sensor.</param>
    /// <param name="address">Of a sensor.</param>
    public Selection(string folder, string? name, int? address = null)
    {
        (_folder, _name, _address) = (folder, name, address);
        var all = NodeHistory.Under(folder);
        HasSeveralNodes = all.Length > 1;
        Nodes = [.. all.Where(node => name is null || NamesOf(node).Any(IsChosen))];
        if (name is not null && Nodes.Length == 0)
        {
            throw new ToolException(
                $"nothing in {folder} is named '{name}'; it has: {RoomId.List(all.SelectMany(NamesOf))}");
        }

        int[] addresses = [.. Nodes.SelectMany(node => node.Outline.Addresses).Distinct()];
        if (address is { } wanted && addresses.Length > 0 && !addresses.Contains(wanted))
        {
            throw new ToolException($"no reading is from address {wanted}; there are: {string.Join(", ", addresses)}");
        }
    }

    public NodeHistory[] Nodes { get; }

    public bool HasSeveralNodes { get; }

    public long? SinceSeconds { get; init; }

    public long? UntilSeconds { get; init; }

    /// <summary>Null for UTC.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>Streams them node by node, each oldest first.</summary>
    public IEnumerable<HistoryEntry> Read()
    {
        (_undatedLeftOut, _estimated, _mostErrorSeconds) = (0, 0, 0);
        foreach (var reading in Nodes.SelectMany(node => node.Read()).Where(IsOfChosenSensor))
        {
            var entry = reading.Entry;
            if (!entry.HasDate && (SinceSeconds ?? UntilSeconds) is not null)
            {
                _undatedLeftOut++;
            }
            else if (!(entry.UnixSeconds < SinceSeconds || entry.UnixSeconds > UntilSeconds))
            {
                _estimated += reading.IsTimeEstimated ? 1 : 0;
                _mostErrorSeconds = Math.Max(_mostErrorSeconds, reading.TimeErrorSeconds ?? 0);
                yield return reading;
            }
        }
    }

    /// <summary>A folder's name is given to a node only where it has others to be told from.</summary>
    public string? GivenName(HistoryEntry reading) => HasSeveralNodes || reading.Node.Identity.Name.Length > 0
        ? reading.Name
        : reading.Node.Identity.SensorNameAt(reading.Entry.Address);

    /// <summary>After <see cref="Read"/>, says what a reader has to know, and returns the exit code for it.</summary>
    public int Report(Terminal terminal)
    {
        if (Nodes.Length == 0)
        {
            terminal.Note($"no node has stored anything in {_folder}");
        }

        if (_undatedLeftOut > 0)
        {
            terminal.Note($"{_undatedLeftOut} readings have no date, so --since and --until leave them out");
        }

        if (_estimated > 0)
        {
            terminal.Note(HistoryNotes.Estimates(_estimated, _mostErrorSeconds));
        }

        return Nodes.Select(node => new HistoryNotes(node, terminal, HasSeveralNodes, Zone).TellDamage())
            .Append(ExitCode.Done).Max();
    }

    private static IEnumerable<string> NamesOf(NodeHistory node) =>
        node.Identity.SensorNames.SelectMany(sensor => new[] { sensor.Name, node.NameAt(sensor.Address) })
            .Prepend(node.Name).Distinct();

    private bool IsChosen(string? name) => string.Equals(name, _name, StringComparison.OrdinalIgnoreCase);

    private bool IsOfChosenSensor(HistoryEntry reading) => (_address is null || reading.Entry.Address == _address)
        && (_name is null || IsChosen(reading.Node.Name) || IsChosen(reading.Name)
            || IsChosen(reading.Node.Identity.SensorNameAt(reading.Entry.Address)));
}
