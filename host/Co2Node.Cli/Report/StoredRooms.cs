using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Rooms;
using Co2Node.Storage;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.Report;

/// <summary>The history of one node as rooms. This is all that the report knows of how histories are stored.</summary>
internal sealed class StoredRooms(string folder)
{
    public string Folder => folder;

    /// <summary>After <see cref="Read"/>, whether all of it could be read.</summary>
    public int Outcome { get; private set; } = ExitCode.Done;

    /// <summary>The node of a flash folder, or those of a folder of flash folders.</summary>
    public static StoredRooms[] In(string folder)
    {
        string[] folders = IsNode(folder) ? [folder] : [.. Directory.GetDirectories(folder).Where(IsNode).Order()];
        return [.. folders.Select(node => new StoredRooms(node))];
    }

    /// <summary>Streams each sensor's readings in the order they were taken, and then says what was damaged.</summary>
    public IEnumerable<(RoomId Room, RoomReading Reading)> Read(Terminal terminal)
    {
        string name = new DirectoryInfo(Path.TrimEndingDirectorySeparator(folder)).Name;
        var log = new StoredLog(folder);
        var sensors = new Dictionary<int, (RoomId Room, int Era)>();
        foreach (var entry in log.Read())
        {
            bool isKnown = sensors.TryGetValue(entry.Address, out var sensor);
            bool hasLostTime = isKnown && sensor.Era != entry.Era;
            if (!isKnown || hasLostTime)
            {
                sensor = sensors[entry.Address] = (sensor.Room ?? new RoomId(name, $"#{entry.Address}"), entry.Era);
            }

            yield return (sensor.Room, ReadingOf(entry, hasLostTime));
        }

        // Its notes do not all name their folder, which among many nodes they must.
        using var said = new StringWriter();
        Outcome = log.Report(new Terminal(TextWriter.Null, said, terminal.Stop));
        foreach (string line in said.ToString().Split(said.NewLine, StringSplitOptions.RemoveEmptyEntries))
        {
            terminal.Note($"{name}: {line.Split(' ', 2)[^1]}");
        }
    }

    private static bool IsNode(string folder) => Directory.Exists(Path.Combine(folder, StoredLog.NodeFolder));

    private static RoomReading ReadingOf(LogEntry entry, bool hasLostTime) =>
        new(entry.UnixSeconds * 1000, entry.HasPpm ? entry.Ppm : null)
        {
            BatteryMv = entry.HasBattery ? (ushort)entry.BatteryMv : null,
            Marks = (entry.HasDate ? ReadingMarks.None : ReadingMarks.Undated)
                | (entry.Has(LogEntry.LowBattery) ? ReadingMarks.LowBattery : ReadingMarks.None)
                | (hasLostTime ? ReadingMarks.AfterLostTime : ReadingMarks.None),
        };
}
