namespace Co2Node.Cli.Rooms;

/// <summary>What the user has said about how to read a recording. The rest is taken from the file.</summary>
internal sealed record RecordingOptions
{
    /// <summary>One column, or a date's and a time's.</summary>
    public IReadOnlyList<string> TimeColumns { get; init; } = [];

    /// <summary>Of several, each is a room.</summary>
    public IReadOnlyList<string> Co2Columns { get; init; } = [];

    public string? TemperatureColumn { get; init; }

    /// <summary>A column's name, or "none" if all rows are of one room.</summary>
    public string? RoomColumn { get; init; }

    /// <summary>The only room to read.</summary>
    public string? RoomName { get; init; }

    /// <summary>"dmy", "mdy" or "ymd".</summary>
    public string? DateOrder { get; init; }

    /// <summary>For times whose zone the file does not give.</summary>
    public TimeZoneInfo? Zone { get; init; }
}
