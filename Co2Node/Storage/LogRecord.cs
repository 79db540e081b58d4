namespace Co2Node.Storage;

/// <summary>The kinds of record in the log.</summary>
internal enum LogRecord
{
    Reading,
    Clock,

    // These two belong to the reading that follows.
    Battery,
    UnknownStatus,

    /// <summary>Readings may be missing here.</summary>
    Loss,

    /// <summary>One that a later release has added.</summary>
    Unknown,
}
