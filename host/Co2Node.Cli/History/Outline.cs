namespace Co2Node.Cli.History;

/// <summary>What one pass over a history finds, in memory that does not grow with its readings.</summary>
internal sealed class Outline
{
    /// <param name="copies">Oldest first.</param>
    public Outline(IReadOnlyList<FlashCopy> copies)
    {
        var log = new MergedLog(copies);
        Stretch? stretch = null;
        int lastAddress = 0;
        while (log.Next())
        {
            var place = LogPlace.Of(log.Entry);
            if (log.Gap is { } cause)
            {
                Gaps.Add(new Gap(cause, stretch?.Last, place));
            }

            IsBus |= place == stretch?.Last && log.Entry.Address != lastAddress;
            if (log.Entry.Address != lastAddress)
            {
                Addresses.Add(lastAddress = log.Entry.Address);
            }

            if (stretch?.Era != place.Era || stretch.ClockOffsetSeconds != log.ClockOffsetSeconds)
            {
                NoteSetting(stretch, place.Era, log.ClockOffsetSeconds);
                Stretches.Add(stretch = new Stretch(place, log.ClockOffsetSeconds));
            }

            stretch.Add(log.Entry);
        }

        if (log.Gap is { } atEnd)
        {
            Gaps.Add(new Gap(atEnd, stretch?.Last, null));
        }

        // A pull sets the clock after the last reading that it fetches.
        NoteSetting(stretch, copies[^1].State.Time.Era, copies[^1].DateOffsetSeconds);
        SawNewer = log.SawNewer;
    }

    public List<Stretch> Stretches { get; } = [];

    public List<Gap> Gaps { get; } = [];

    public SortedSet<int> Addresses { get; } = [];

    /// <summary>Whether several sensors were ever read together. A lone one may still change its address.</summary>
    public bool IsBus { get; }

    /// <summary>Some of it is from a later release, and has been left out.</summary>
    public bool SawNewer { get; }

    public long Readings => Stretches.Sum(stretch => stretch.Readings);

    public bool IsDamaged => Gaps.Any(gap => gap.Cause == GapCause.Damage);

    private static void NoteSetting(Stretch? before, int era, long? offsetSeconds)
    {
        if (before?.Era == era && offsetSeconds is not null && offsetSeconds != before.ClockOffsetSeconds)
        {
            before.NextOffsetSeconds ??= offsetSeconds;
        }
    }
}
