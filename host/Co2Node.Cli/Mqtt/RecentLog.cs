using Co2Node.Cli.History;
using Co2Node.Cli.Pc;
using Co2Node.Hardware;
using Co2Node.Storage;

namespace Co2Node.Cli.Mqtt;

/// <summary>
/// Follows a log that is being written. Once a pass has reached its end, the next leaves the older segments out, so
/// that a reading costs no more after years than on the first day.
/// </summary>
internal sealed class RecentLog(NodeHistory node)
{
    private int? _firstSegment;
    private int _newestSegment = node.Copies[^1].State.Log.Segment;

    /// <summary>All that was committed when it began. Its start repeats the end of the pass before.</summary>
    public IEnumerable<HistoryEntry> Read() => _firstSegment is { } first ? ReadFrom(first) : node.Read();

    /// <summary>Says that the last pass is done with. One wake of a bus may lie in two segments.</summary>
    public void MoveOn() => _firstSegment = Math.Max(0, _newestSegment - 1);

    private IEnumerable<HistoryEntry> ReadFrom(int firstSegment)
    {
        var reader = new LogReader(new LaterFiles(new FolderFiles(node.Folder), firstSegment));
        _newestSegment = reader.State.Log.Segment;
        while (reader.Next())
        {
            yield return new HistoryEntry(node, reader.Entry, TimeErrorSeconds: null);
        }
    }

    /// <summary>A flash to read, whose listing leaves out the segments before one.</summary>
    private sealed class LaterFiles(IFiles files, int firstSegment) : IFiles
    {
        private readonly string _firstName = Path.GetFileName(Segments.PathOf(firstSegment));

        public string[] List(string folder) =>
            [.. files.List(folder).Where(name => string.CompareOrdinal(name, _firstName) >= 0)];

        public int SizeBytes(string path) => files.SizeBytes(path);

        public int Read(string path, int position, byte[] buffer) => files.Read(path, position, buffer);

        public int ReadAndHold(string path, byte[] buffer) => files.ReadAndHold(path, buffer);

        public void Release() => files.Release();

        public void Write(string path, int position, byte[] buffer, int count) => throw new NotSupportedException();

        public void Delete(string path) => throw new NotSupportedException();
    }
}
