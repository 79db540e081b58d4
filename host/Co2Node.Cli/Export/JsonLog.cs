using System.Text.Json.Nodes;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;

namespace Co2Node.Cli.Export;

/// <summary>
/// The objects of <c>run --json</c>, with the name and an estimated time's error where there are any.
/// </summary>
internal sealed class JsonLog(Selection selection) : ILogFormat
{
    public string? Write(TextWriter writer, IEnumerable<HistoryEntry> readings)
    {
        foreach (var reading in readings)
        {
            JsonLines.Write(writer, Of(reading));
        }

        return null;
    }

    public JsonObject Of(HistoryEntry reading)
    {
        var json = JsonLines.Of(reading.Entry);
        if (reading.Entry.HasDate && selection.Zone is { } zone)
        {
            json["time"] = TimeText.Iso(reading.Entry.UnixSeconds, zone);
        }

        if (selection.GivenName(reading) is { } name)
        {
            json["name"] = name;
        }

        if (reading.TimeErrorSeconds is { } errorSeconds)
        {
            json["timeEstimated"] = true;
            json["timeErrorSeconds"] = errorSeconds;
        }

        return json;
    }
}
