using Co2Node.Cli.History;

namespace Co2Node.Cli.Export;

/// <summary>A way to write readings.</summary>
internal interface ILogFormat
{
    /// <summary>Returns what the user has to know about the result, or null.</summary>
    string? Write(TextWriter writer, IEnumerable<HistoryEntry> readings);
}
