using Co2Node.Senseair;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>An entry as a line for people, and as the fields of the log's CSV.</summary>
internal static class EntryText
{
    public const string CsvHeader = "time,address,ppm,state,flags,temperature_c,battery_mv,era,node_seconds";

    /// <summary>For example "2026-01-05T08:00:00Z #104 612 ppm ok".</summary>
    public static string Line(LogEntry entry)
    {
        string start = Time(entry) + " #" + Numbers.Format(entry.Address) + " ";
        return start + entry.ToString();
    }

    /// <summary>An unknown date is shown as node time.</summary>
    public static string Time(LogEntry entry) =>
        entry.HasDate ? IsoTime.Format(entry.UnixSeconds) : "+" + Numbers.Format(entry.NodeSeconds) + "s";

    /// <summary>The columns of <see cref="CsvHeader"/>. None of them ever needs quotes.</summary>
    public static string[] CsvFields(LogEntry entry) => new[]
    {
        entry.HasDate ? IsoTime.Format(entry.UnixSeconds) : string.Empty,
        entry.Address.ToString(),
        entry.HasPpm ? entry.Ppm.ToString() : string.Empty,
        entry.State.Name(),
        entry.FlagNames,
        entry.HasTemperature ? Numbers.Format(entry.TemperatureCentiC, 2) : string.Empty,
        entry.HasBattery ? entry.BatteryMv.ToString() : string.Empty,
        entry.Era.ToString(),
        entry.NodeSeconds.ToString(),
    };
}
