using System.Text.Json;
using System.Text.Json.Nodes;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Cli.Output;

/// <summary>One JSON object a line. Scripts rely on these names.</summary>
internal static class JsonLines
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web);

    public static void Write(TextWriter writer, object value) =>
        writer.WriteLine(JsonSerializer.Serialize(value, Options));

    /// <summary>Turns "deep sleep" or "abc-period" into camel case.</summary>
    public static string FieldName(string name)
    {
        string[] words = name.Split(' ', '-');
        return words[0] + string.Concat(words[1..].Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
    }

    public static JsonObject Of(LogEntry entry)
    {
        string[] flags = entry.FlagNames.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var json = new JsonObject
        {
            ["time"] = entry.HasDate ? IsoTime.Format(entry.UnixSeconds) : null,
            ["address"] = entry.Address,
            ["ppm"] = entry.HasPpm ? entry.Ppm : null,
            ["state"] = entry.State.Name(),
            ["flags"] = new JsonArray([.. flags.Select(flag => JsonValue.Create(flag))]),
        };
        if (entry.HasTemperature)
        {
            json["temperatureC"] = entry.TemperatureCentiC / 100m;
        }

        if (entry.HasBattery)
        {
            json["batteryMv"] = entry.BatteryMv;
        }

        json["era"] = entry.Era;
        json["nodeSeconds"] = entry.NodeSeconds;
        return json;
    }
}
