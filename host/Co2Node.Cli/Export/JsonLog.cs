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

            JsonLines.Write(writer, json);
        }

        return null;
    }
}
