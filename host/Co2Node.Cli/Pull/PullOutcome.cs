using Co2Node.Cli.History;
using Co2Node.Cli.Output;

namespace Co2Node.Cli.Pull;

/// <summary>What a pull has added to a node's history. What an earlier one has told is not told again.</summary>
/// <param name="node">The whole history.</param>
/// <param name="before">What the folder had of it.</param>
/// <param name="reset">What the reset during the visit has shown, if anything.</param>
internal sealed class PullOutcome(NodeHistory node, PullOutcome.Earlier before, TimeFix? reset)
{
    public NodeHistory Node => node;

    public long NewReadings => node.Outline.Readings - before.Readings;

    public UnsureEra[] Undated => [.. UnsureEra.Of(node).Where(era => era.Grounds is null)];

    /// <summary>What this visit has found, or null if the clock was right or had never been checked.</summary>
    public ClockError? ClockError => node.Timetable.Errors.Skip(before.ClockErrors).LastOrDefault();

    public bool IsNew(LogPlace place) => before.Last is not { } last || place.IsAfter(last);

    /// <summary>How many readings have an estimated time, and how far the worst may be off.</summary>
    public (long Count, int MostErrorSeconds) Estimates() => node.Read().Select(reading => reading.TimeErrorSeconds)
        .OfType<int>().Aggregate((0L, 0), (sum, seconds) => (sum.Item1 + 1, Math.Max(sum.Item2, seconds)));

    /// <summary>Returns the exit code for what could not be read.</summary>
    public int Tell(Terminal terminal, TimeZoneInfo? zone)
    {
        var notes = new HistoryNotes(node, terminal, isAmongOthers: false, zone);
        if (before.Name is { Length: > 0 } name && name != node.Identity.Name)
        {
            notes.Note($"the node was named '{name}'; its whole history now goes by '{node.Name}'");
        }

        foreach (
            var gap in node.Outline.Gaps.Where(gap => gap is { Cause: GapCause.NoRoom, Before: { } at } && IsNew(at)))
        {
            notes.Note($"the node's log was full, so it has dropped {notes.Describe(gap)}; pull it more often");
        }

        if (ClockError is { } error)
        {
            notes.Note(Describe(error));
        }

        TellDates(notes, zone);
        return notes.TellDamage();
    }

    private static string Describe(ClockError error)
    {
        string span = TimeText.Duration(error.SpanSeconds);
        string found = $"the node's clock was {TimeText.Duration(error.AheadSeconds)} "
            + $"{(error.AheadSeconds > 0 ? "ahead" : "behind")} after {span}";
        return error switch
        {
            { IsSpread: true } => $"{found}; that error is spread over the readings of that time",
            { Grounds: Grounds.Reset, AheadSeconds: < 0 } =>
                $"{found}, or it had no power for that long before the reset; its times are left as they are",
            _ => $"{found}, which is too much for drift; its times are left as they are. Check this PC's clock too",
        };
    }

    private void TellDates(HistoryNotes notes, TimeZoneInfo? zone)
    {
        string date = $"co2node date --flash \"{node.Home}\"";
        if (UnsureEra.Of(node).FirstOrDefault(era => era.Stretch.Era == reset?.Era) is { Grounds: Grounds.Reset } guess)
        {
            notes.Note($"dated backwards from the reset: {guess.Describe(zone)}. If the node had been without power, "
                + $"say when they ended: {date} --era {guess.Stretch.Era} --ended TIME");
        }

        if (Estimates() is ( > 0 and var count, var errorSeconds))
        {
            notes.Note(HistoryNotes.Estimates(count, errorSeconds));
        }

        if (Undated.Sum(era => era.Stretch.Readings) is > 0 and var undated)
        {
            notes.Note($"left without a date: {Terminal.Readings(undated)}, since the node may have been without power "
                + $"after them. If you know when they ended: {date} --ended TIME");
        }
    }

    /// <summary>A history in short.</summary>
    internal sealed record Earlier(string? Name, long Readings, LogPlace? Last, int ClockErrors)
    {
        public static Earlier Of(NodeHistory? node) => node is null
            ? new(null, 0, null, 0)
            : new(node.Identity.Name, node.Outline.Readings, node.Outline.Stretches.LastOrDefault()?.Last,
                node.Timetable.Errors.Count);
    }
}
