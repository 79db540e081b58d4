namespace Co2Node.Cli.Rooms;

/// <summary>What else is known about a <see cref="RoomReading"/>.</summary>
[Flags]
internal enum ReadingMarks : byte
{
    None = 0,
    Undated = 1 << 0,

    /// <summary>Its time was worked out afterwards, not read from a clock that had been set.</summary>
    TimeEstimated = 1 << 1,
    LowBattery = 1 << 2,

    /// <summary>The node was without power at some time since the room's reading before.</summary>
    AfterLostTime = 1 << 3,

    /// <summary>Its logger writes a row only when the value changes.</summary>
    LoggedOnChange = 1 << 4,
}
