using Co2Node.Settings;

namespace Co2Node.Cli.Setup;

/// <summary>The folders under boards/, which are installed beside the tool.</summary>
internal static class BoardCatalog
{
    public const string Default = "firebeetle-2-esp32-e";

    public static string Root => Path.Combine(AppContext.BaseDirectory, "boards");

    public static string[] Names =>
        [.. Directory.GetDirectories(Root).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal)];

    /// <summary>The folder of the one board whose name has this in it, or a user's own board folder.</summary>
    public static string Find(string name)
    {
        string[] matches = Names.Contains(name) ? [name] : [.. Names.Where(known => Bare(known).Contains(Bare(name)))];
        if (File.Exists(Path.Combine(name, SettingsStore.TextPath)))
        {
            return Path.TrimEndingDirectorySeparator(Path.GetFullPath(name));
        }

        return matches.Length == 1
            ? Path.Combine(Root, matches[0])
            : throw new ToolException(
                $"--board cannot be '{name}'; write one of {string.Join(", ", Names)}, or a board folder's path");
    }

    /// <summary>The board that a settings file has the chip and the pins of, or else the default.</summary>
    public static string Guess(string? settingsPath)
    {
        // A pipe has no length, and can be read only once.
        if (!File.Exists(settingsPath) || new FileInfo(settingsPath).Length == 0)
        {
            return Default;
        }

        var wanted = ChipAndPins(settingsPath);
        return Names.FirstOrDefault(name => ChipAndPins(Path.Combine(Root, name, SettingsStore.TextPath)) == wanted)
            ?? Default;
    }

    private static (Chip, long) ChipAndPins(string settingsPath)
    {
        var settings = new NodeSettings();
        SettingsParser.Apply(settings, NodeFile.ReadBytes(settingsPath));
        return (settings.Chip, settings.BoardPins.Bits);
    }

    private static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
