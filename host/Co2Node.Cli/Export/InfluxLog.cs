using System.Text;
using System.Text.RegularExpressions;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Senseair;
using Co2Node.Senseair.Text;

namespace Co2Node.Cli.Export;

/// <summary>InfluxDB's line protocol, with times in ns.</summary>
internal sealed partial class InfluxLog : ILogFormat
{
    public string? Write(TextWriter writer, IEnumerable<HistoryEntry> readings)
    {
        long undated = 0;
        foreach (var reading in readings)
        {
            if (reading.Entry.HasDate)
            {
                // Not WriteLine: a CR would become part of the time.
                writer.Write(Line(reading));
            }
            else
            {
                undated++;
            }
        }

        return undated > 0 ? $"left out for want of a date: {Terminal.Readings(undated)}; see co2node date" : null;
    }

    private static StringBuilder Line(HistoryEntry reading)
    {
        var entry = reading.Entry;
        var line = new StringBuilder($"co2,address={entry.Address},name={Tag(reading.Name)} ");
        line.Append(entry.HasPpm ? $"ppm={entry.Ppm}i," : "");
        line.Append(null, $"state=\"{entry.State.Name()}\"");
        line.Append(entry.FlagNames.Length > 0 ? $",flags=\"{entry.FlagNames}\"" : "");
        line.Append(entry.HasTemperature ? $",temperature_c={Numbers.Format(entry.TemperatureCentiC, 2)}" : "");
        line.Append(entry.HasBattery ? $",battery_mv={entry.BatteryMv}i" : "");
        line.Append(reading.TimeErrorSeconds is { } seconds ? $",time_estimated=true,time_error_s={seconds}i" : "");
        return line.Append(null, $" {entry.UnixSeconds}000000000\n");
    }

    /// <summary>
    /// The protocol cannot say a backslash where it would escape something, so a look-alike stands in.
    /// </summary>
    private static string Tag(string name) =>
        Special().Replace(EscapingBackslash().Replace(Terminal.Plain(name), "\uFF3C"), @"\$0");

    [GeneratedRegex(@"\\(?=[ ,=\\]|\z)")]
    private static partial Regex EscapingBackslash();

    [GeneratedRegex("[ ,=]")]
    private static partial Regex Special();
}
