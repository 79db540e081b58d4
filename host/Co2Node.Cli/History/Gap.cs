namespace Co2Node.Cli.History;

internal enum GapCause
{
    Damage,

    /// <summary>The node gave them up for newer ones before they were pulled.</summary>
    NoRoom,
}

/// <summary>Readings that a history lacks, between two that it has. Null is the start or the end.</summary>
internal sealed record Gap(GapCause Cause, LogPlace? After, LogPlace? Before);
