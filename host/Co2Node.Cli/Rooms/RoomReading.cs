namespace Co2Node.Cli.Rooms;

/// <summary>One reading of a room, from a recording or from a node's history.</summary>
/// <param name="TimeMs">Since 1970. It means nothing in a reading that is marked as undated.</param>
/// <param name="Ppm">Null if the reading failed.</param>
internal readonly record struct RoomReading(long TimeMs, float? Ppm)
{
    public ReadingMarks Marks { get; init; }

    public short? TemperatureCentiC { get; init; }

    public ushort? BatteryMv { get; init; }

    public bool Is(ReadingMarks mark) => (Marks & mark) != 0;
}
