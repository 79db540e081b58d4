using System.Globalization;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Flashing;

/// <summary>A board's flash.txt: the runtimes that suit it, and where those keep the program and I:\.</summary>
internal sealed class BoardLayout
{
    private const string FileName = "flash.txt";

    private readonly ILookup<string, string> _values;

    public BoardLayout(string boardFolder)
    {
        Folder = boardFolder;
        _values = UserFiles.Guard(FilePath, "read", () => File.ReadAllLines(FilePath))
            .Select(line => line.Split('#')[0].Split('=', 2, StringSplitOptions.TrimEntries))
            .Where(pair => pair.Length == 2)
            .ToLookup(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);
        Deploy = RegionOf("deploy");
    }

    public string Folder { get; }

    public string FilePath => Path.Combine(Folder, FileName);

    /// <summary>The program's partition, at its smallest in the runtime's own tables.</summary>
    public Region Deploy { get; }

    public string Target(bool hasBluetooth)
    {
        string key = hasBluetooth ? "bluetooth-target" : "target";
        return _values[key].LastOrDefault() is ['E', 'S', 'P', ..] target
            ? target
            : throw new ToolException($"{FilePath} needs a line such as {key} = ESP32_C3");
    }

    /// <summary>I:\ on a flash chip of this size.</summary>
    public Region Storage(int flashMb) => RegionOf($"storage-{flashMb}mb");

    private static int? Hex(string text) =>
        text is ['0', 'x', .. var digits]
        && int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;

    private Region RegionOf(string key) =>
        (_values[key].LastOrDefault() ?? "").Split(',', StringSplitOptions.TrimEntries).Select(Hex).ToArray()
        is [> 0 and int address, > 0 and int bytes]
            ? new Region(address, bytes)
            : throw new ToolException($"{FilePath} needs a line {key} = ADDRESS, SIZE, such as 0x3C0000, 0x40000");
}
