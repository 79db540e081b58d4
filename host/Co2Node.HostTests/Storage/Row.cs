using System.Collections.Generic;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.HostTests.Storage;

/// <summary>An entry as a value that can be kept and compared.</summary>
internal readonly record struct Row(
    int Era, int NodeSeconds, long? UnixSeconds, int Address, ReadingState State, ReadingFlags Flags, int? Ppm,
    int? CentiC, int BatteryMv)
{
    public bool IsLogged => (Flags & LogEntry.NotLogged) == 0;

    public static Row Of(LogEntry entry) => new(
        entry.Era, entry.NodeSeconds, entry.HasDate ? entry.UnixSeconds : null, entry.Address, entry.State, entry.Flags,
        entry.HasPpm ? entry.Ppm : null, entry.HasTemperature ? entry.TemperatureCentiC : null, entry.BatteryMv);

    public static List<Row> ReadAll(IFiles files, out int damagedParts)
    {
        List<Row> rows = new(1024);
        LogReader reader = new(files);
        while (reader.Next())
        {
            rows.Add(Of(reader.Entry));
        }

        Assert.IsFalse(reader.SawNewer);
        damagedParts = reader.DamagedParts;
        return rows;
    }

    /// <summary>Reads a log that must show no damage.</summary>
    public static List<Row> ReadWhole(IFiles files)
    {
        List<Row> rows = ReadAll(files, out int damagedParts);
        Assert.AreEqual(0, damagedParts);
        return rows;
    }
}
