using Co2Node.Storage;

namespace Co2Node.Cli.History;

/// <summary>A moment in a node's life. These only ever rise, whatever its clock does.</summary>
internal readonly record struct LogPlace(int Era, int NodeSeconds) : IComparable<LogPlace>
{
    public static LogPlace Of(LogEntry entry) => new(entry.Era, entry.NodeSeconds);

    public int CompareTo(LogPlace other) =>
        Era != other.Era ? Era.CompareTo(other.Era) : NodeSeconds.CompareTo(other.NodeSeconds);

    public bool IsAfter(LogPlace other) => CompareTo(other) > 0;
}
