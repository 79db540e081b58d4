using Co2Node.Node;

namespace Co2Node.Cli.History;

/// <summary>
/// An era whose time was never held against a clock. It has no date, or one from a reset or the user.
/// </summary>
internal sealed class UnsureEra
{
    /// <summary>Of a visit: a board that is plugged in and then reset has had an era of its own in between.</summary>
    private const int BriefSeconds = 900;

    private readonly NodeHistory _node;

    private UnsureEra(NodeHistory node, Stretch stretch, Grounds? grounds)
    {
        _node = node;
        Stretch = stretch;
        Grounds = grounds;
    }

    /// <summary>All of it, since only a setting of the clock would have parted it.</summary>
    public Stretch Stretch { get; }

    /// <summary>Null while it has no date.</summary>
    public Grounds? Grounds { get; }

    public int SpanSeconds => Stretch.Last.NodeSeconds - Stretch.First.NodeSeconds;

    /// <summary>Oldest first.</summary>
    public static UnsureEra[] Of(NodeHistory node)
    {
        var fixes = node.Fixes.ToLookup(fix => fix.Era, fix => (Grounds?)fix.Grounds);
        return
        [
            .. from stretch in node.Outline.Stretches
               where stretch is { ClockOffsetSeconds: null, NextOffsetSeconds: null }
                   && !fixes[stretch.Era].Contains(History.Grounds.Clock)
               select new UnsureEra(node, stretch, fixes[stretch.Era].LastOrDefault()),
        ];
    }

    /// <summary>The one that somebody means who says when "the readings" ended.</summary>
    public static UnsureEra? Likeliest(IEnumerable<UnsureEra> eras) => eras
        .OrderBy(era => era.Grounds != History.Grounds.User).ThenBy(era => era.SpanSeconds > BriefSeconds)
        .LastOrDefault();

    /// <summary>Dates it backwards from that time, unless it would then overlap readings that have a date.</summary>
    public void EndAt(long endSeconds, long nowSeconds)
    {
        var stretches = _node.Outline.Stretches;
        var next = stretches.Where(other => other.Era > Stretch.Era)
            .Select(other => _node.Timetable.DateOf(other.First)).FirstOrDefault(date => date is not null);
        var previous = stretches.Where(other => other.Era < Stretch.Era)
            .Select(other => _node.Timetable.DateOf(other.Last)).LastOrDefault(date => date is not null);

        // "Now" is a little late: the node has started its next era by the time that anybody says so.
        var (latestSeconds, latestErrorSeconds) = next ?? (nowSeconds, null);
        if (endSeconds > latestSeconds + BriefSeconds + (latestErrorSeconds ?? 0))
        {
            throw Misfit(next is null ? "that is in the future" : $"later ones begin at {TimeText.Iso(latestSeconds)}");
        }

        endSeconds = Math.Min(endSeconds, latestSeconds + (latestErrorSeconds ?? 0));
        var (earliestSeconds, earliestErrorSeconds) = previous ?? (Timeline.FirstDateSeconds, null);
        double doubtSeconds = BriefSeconds + (earliestErrorSeconds ?? 0) + (SpanSeconds * ClockRun.UsualDrift);
        if (endSeconds - SpanSeconds < earliestSeconds - doubtSeconds)
        {
            throw Misfit(
                $"they span {TimeText.Duration(SpanSeconds)}, and began after {TimeText.Iso(earliestSeconds)}");
        }

        var time = DateTimeOffset.FromUnixTimeSeconds(endSeconds);
        _node.Add(new TimeFix(
            Stretch.Era, Stretch.Last.NodeSeconds, time, Stretch.LastStepSeconds, History.Grounds.User));
    }

    /// <summary>Its dates as they are now, and how good they are.</summary>
    public string Describe(TimeZoneInfo? zone)
    {
        string readings = $"{Output.Terminal.Readings(Stretch.Readings)} of era {Stretch.Era}";
        return _node.Timetable.DateOf(Stretch.First) is { } first && _node.Timetable.DateOf(Stretch.Last) is { } last
            ? $"{readings}: from about {TimeText.Iso(first.Seconds, zone)} to {TimeText.Iso(last.Seconds, zone)}"
            : $"{readings}: {TimeText.Duration(SpanSeconds)} without a date";
    }

    private ToolException Misfit(string why) =>
        new($"the readings of era {Stretch.Era} cannot have ended then: {why}; check the time and --tz");
}
