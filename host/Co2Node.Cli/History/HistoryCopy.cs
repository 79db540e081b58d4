using Co2Node.Cli.Pc;
using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Cli.History;

/// <summary>Puts a fetched history into a folder without losing a reading of the copy that was there.</summary>
internal static class HistoryCopy
{
    /// <summary>Returns where the earlier copy was moved to, or null if the new one has all that it had.</summary>
    public static string? Save(string folder, HistoryImport import)
    {
        string incoming = Path.Combine(folder, ".incoming");
        if (Directory.Exists(incoming))
        {
            Directory.Delete(incoming, recursive: true);
        }

        Directory.CreateDirectory(Path.Combine(incoming, StoredLog.NodeFolder));
        var files = new FolderFiles(incoming, isDurable: true);
        foreach (var (path, bytes) in import.Files)
        {
            files.Write(path, 0, [.. bytes], bytes.Count);
        }

        // Only renames from here on, and the earlier copy is out of the way before the new one takes its name.
        string current = Path.Combine(folder, StoredLog.NodeFolder);
        string? earlier = null;
        if (Directory.Exists(current))
        {
            earlier = Enumerable.Range(1, int.MaxValue - 1).Select(n => Path.Combine(folder, $"earlier-{n}"))
                .First(path => !Path.Exists(path));
            Directory.CreateDirectory(earlier);
            Directory.Move(current, Path.Combine(earlier, StoredLog.NodeFolder));
        }

        Directory.Move(Path.Combine(incoming, StoredLog.NodeFolder), current);
        Directory.Delete(incoming);
        if (earlier is not null && Readings(earlier) is { } old && Readings(folder)?.IsSupersetOf(old) == true)
        {
            Directory.Delete(earlier, recursive: true);
            return null;
        }

        return earlier;
    }

    /// <summary>Null if some of them are of a newer format.</summary>
    private static HashSet<(int, int, int, int, ReadingFlags)>? Readings(string folder)
    {
        var reader = new LogReader(new FolderFiles(folder));
        var entry = reader.Entry;
        var readings = new HashSet<(int, int, int, int, ReadingFlags)>();
        while (reader.Next())
        {
            readings.Add((entry.Era, entry.NodeSeconds, entry.Address, entry.Ppm, entry.Flags));
        }

        return reader.SawNewer ? null : readings;
    }
}
