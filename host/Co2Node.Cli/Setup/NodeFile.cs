using System.Text;
using Co2Node.Senseair.Text;
using Co2Node.Settings;

namespace Co2Node.Cli.Setup;

/// <summary>
/// The settings.txt that a board gets: the board's own file, with the user's lines in place of the same keys.
/// </summary>
/// <param name="Bytes">UTF-8 without comments. May hold the broadcast key, so it is never to be shown.</param>
/// <param name="Settings">What a node makes of those bytes.</param>
internal sealed record NodeFile(byte[] Bytes, NodeSettings Settings)
{
    /// <summary>Either may be null. Throws, with exit code 2, for whatever a node would refuse.</summary>
    public static NodeFile Read(string? board, string? settingsPath)
    {
        string? boardPath = board is null ? null : Path.Combine(BoardCatalog.Find(board), SettingsStore.TextPath);
        var lineAtPlace = new OrderedDictionary<int, string>();
        foreach (string path in new[] { boardPath, settingsPath }.OfType<string>())
        {
            byte[] file = ReadBytes(path);
            Check(path, SettingsParser.Apply(new NodeSettings(), file));
            foreach (var (key, value) in Entries(file))
            {
                lineAtPlace[key.Place] = $"{key.Name}={value}\n";
            }
        }

        byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(lineAtPlace.Values));
        var settings = new NodeSettings();
        Check(settingsPath ?? boardPath, SettingsParser.Apply(settings, bytes) ?? SettingsCheck.Find(settings));
        return new NodeFile(bytes, settings);
    }

    /// <summary>Reads by count, not by length, so that a pipe works and an endless device is refused at once.</summary>
    public static byte[] ReadBytes(string path)
    {
        using var file = UserFiles.OpenRead(path);
        byte[] bytes = new byte[SettingsParser.MostFileBytes + 1];
        return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }

    private static void Check(string? path, string? problem)
    {
        if (problem is not null)
        {
            throw new ToolException($"{path} {problem}".TrimStart());
        }
    }

    /// <summary>The lines of a file that the parser has accepted.</summary>
    private static IEnumerable<(Key Key, string Value)> Entries(byte[] file)
    {
        var keys = SettingsPass.GetKeys(new NodeSettings()).ToDictionary(key => key.Name);
        var reader = new LineReader(file);
        while (reader.Next() is { } line)
        {
            if (line.Length == 0)
            {
                continue;
            }

            char separator = line.Contains('=') ? '=' : ':';
            string[] parts = line.Split(separator, 2);
            var key = keys[Words.Join("-", Words.Split(parts[0], " _-"))];

            // The space before free text decides whether a # there starts a comment.
            yield return (key, key.IsFreeText ? reader.FreeTextAfter(separator).TrimEnd(' ') : parts[1].Trim());
        }
    }
}
