using System.Text.Json;
using System.Text.Json.Serialization;

namespace Co2Node.Cli.History;

/// <summary>How a <see cref="TimeFix"/> is known.</summary>
internal enum Grounds
{
    /// <summary>The node's time was held against a clock.</summary>
    Clock,

    /// <summary>The node restarted when <c>pull</c> asked for that, and is taken to have run until then.</summary>
    Reset,
    User,
}

/// <summary>The true time of a moment in a node's life. These lie beside its log, which is never rewritten.</summary>
internal sealed record TimeFix(int Era, int NodeSeconds, DateTimeOffset Time, int ErrorSeconds, Grounds Grounds)
{
    // No file that a node may send has so long an extension.
    private const string FileName = "times.json";

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static TimeFix[] Load(FlashCopy copy)
    {
        string path = Path.Combine(copy.NodePath, FileName);
        try
        {
            var fixes = File.Exists(path)
                ? JsonSerializer.Deserialize<TimeFix?[]>(File.ReadAllText(path), Options)
                : [];
            return [.. (fixes ?? []).OfType<TimeFix>()];
        }
        catch (JsonException exception)
        {
            throw new ToolException(
                $"{path} is damaged at line {exception.LineNumber + 1}; mend it, or delete it and lose its dates",
                Commands.ExitCode.Failed);
        }
    }

    public static void Save(FlashCopy copy, IEnumerable<TimeFix> fixes)
    {
        byte[] bytes = JsonSerializer.SerializeToUtf8Bytes(fixes, Options);
        new Pc.FolderFiles(copy.NodePath, isDurable: true).Write(FileName, 0, bytes, bytes.Length);
    }
}
