using Co2Node.Cli.History;
using Co2Node.Cli.Rooms;
using Co2Node.Storage;

namespace Co2Node.Cli.Report;

/// <summary>A node's history as rooms. This is all that the report knows of how histories are stored.</summary>
internal static class StoredRooms
{
    /// <summary>Streams each sensor's readings in the order they were taken.</summary>
    public static IEnumerable<(RoomId Room, RoomReading Reading)> Of(NodeHistory node)
    {
        // A lone sensor is one room, whatever addresses it has had.
        const int Lone = 0;
        var sensors = new Dictionary<int, (RoomId Room, int Era)>();
        foreach (var reading in node.Read())
        {
            var entry = reading.Entry;
            int key = node.Outline.IsBus ? entry.Address : Lone;
            bool isKnown = sensors.TryGetValue(key, out var sensor);
            bool hasLostTime = isKnown && sensor.Era != entry.Era;
            if (!isKnown || hasLostTime)
            {
                sensor = sensors[key] = (sensor.Room ?? new RoomId(reading.Name, $"#{entry.Address}"), entry.Era);
            }

            yield return (sensor.Room, ReadingOf(reading, hasLostTime));
        }
    }

    public static ReadingMarks MarksOf(LogEntry entry, bool hasLostTime) =>
        (entry.Has(LogEntry.LowBattery) ? ReadingMarks.LowBattery : ReadingMarks.None)
        | (hasLostTime ? ReadingMarks.AfterLostTime : ReadingMarks.None);

    private static RoomReading ReadingOf(HistoryEntry reading, bool hasLostTime)
    {
        var entry = reading.Entry;
        return new(entry.UnixSeconds * 1000, entry.HasPpm ? entry.Ppm : null)
        {
            BatteryMv = entry.HasBattery ? (ushort)entry.BatteryMv : null,
            Marks = MarksOf(entry, hasLostTime)
                | (entry.HasDate ? ReadingMarks.None : ReadingMarks.Undated)
                | (reading.IsTimeEstimated ? ReadingMarks.TimeEstimated : ReadingMarks.None),
        };
    }
}
