using Co2Node.Storage;

namespace Co2Node.Cli.History;

/// <summary>A reading of a <see cref="NodeHistory"/>.</summary>
/// <param name="Node">Whose it is.</param>
/// <param name="Entry">With the best date that is known. The next reading may overwrite it.</param>
/// <param name="TimeErrorSeconds">How far an estimated time may be off. Null for the clock's own, and for none.</param>
internal readonly record struct HistoryEntry(NodeHistory Node, LogEntry Entry, int? TimeErrorSeconds)
{
    public bool IsTimeEstimated => TimeErrorSeconds is not null;

    /// <summary>The sensor's name, or else its node's.</summary>
    public string Name => Node.NameAt(Entry.Address);
}
