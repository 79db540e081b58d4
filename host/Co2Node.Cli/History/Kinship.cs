namespace Co2Node.Cli.History;

/// <summary>Tells whether two copies of a flash are of one node. In doubt they are not: rooms must never mix.</summary>
internal static class Kinship
{
    public static bool AreOneNode(FlashCopy earlier, FlashCopy later) => earlier.Identity.HasId && later.Identity.HasId
        ? earlier.Identity.Id == later.Identity.Id
        : Agree(earlier, later) ?? Continues(earlier, later);

    /// <summary>Whether they have the same readings where both have some. Null if there is no such time.</summary>
    public static bool? Agree(FlashCopy one, FlashCopy other)
    {
        Outline ones = new([one]), others = new([other]);
        if (ones.Stretches is not [var oneStart, ..] || others.Stretches is not [var otherStart, ..])
        {
            return null;
        }

        LogPlace first = new[] { oneStart.First, otherStart.First }.Max();
        LogPlace last = new[] { ones.Stretches[^1].Last, others.Stretches[^1].Last }.Min();

        // A log that has wrapped may start amid the sensors of a bus.
        first = one.HasWrapped || other.HasWrapped ? first with { NodeSeconds = first.NodeSeconds + 1 } : first;
        long inOne = Count([one], first, last);
        long inOther = Count([other], first, last);
        long inEither = Count([one, other], first, last);
        if (inEither == 0)
        {
            return null;
        }

        // Damage explains readings that are missing, but not that most of the rest differ.
        long inBoth = inOne + inOther - inEither;
        return (inOne == inEither || ones.IsDamaged) && (inOther == inEither || others.IsDamaged)
            && inBoth * 2 > Math.Min(inOne, inOther);
    }

    /// <summary>
    /// For a log that has wrapped beyond the other's end: it has the same clock to the second, or sensor.
    /// </summary>
    private static bool Continues(FlashCopy earlier, FlashCopy later)
    {
        var log = new MergedLog([later]);
        var time = earlier.State.Time;
        if (!later.HasWrapped || !log.Next()
            || new LogPlace(time.Era, time.SavedSeconds).IsAfter(LogPlace.Of(log.Entry)))
        {
            return false;
        }

        bool hasSameClock = log.Entry.Era == time.Era && log.ClockOffsetSeconds is { } offsetSeconds
            && offsetSeconds == earlier.DateOffsetSeconds;
        return hasSameClock || (SerialNumberOf(earlier) is { } serial && serial == SerialNumberOf(later));
    }

    /// <summary>A Sunrise without one is known by its address.</summary>
    private static int? SerialNumberOf(FlashCopy copy) =>
        copy.State.Sunrise.State is { IsEmpty: false, OwnerId: < 0 or > byte.MaxValue } state ? state.OwnerId : null;

    private static long Count(FlashCopy[] copies, LogPlace first, LogPlace last)
    {
        var log = new MergedLog(copies);
        long count = 0;
        while (log.Next() && !LogPlace.Of(log.Entry).IsAfter(last))
        {
            count += first.IsAfter(LogPlace.Of(log.Entry)) ? 0 : 1;
        }

        return count;
    }
}
