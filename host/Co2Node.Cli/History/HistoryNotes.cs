using Co2Node.Cli.Output;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.History;

/// <summary>Says what a node's history lacks.</summary>
/// <param name="node">The history.</param>
/// <param name="terminal">Where to say it.</param>
/// <param name="isAmongOthers">Each note then starts with the node's name.</param>
/// <param name="zone">Of the times in the notes.</param>
internal sealed class HistoryNotes(NodeHistory node, Terminal terminal, bool isAmongOthers, TimeZoneInfo? zone = null)
{
    private const int MostGapsTold = 20;

    public static string Estimates(long count, int mostErrorSeconds) =>
        $"times are estimated for {Terminal.Readings(count)}, to within {TimeText.Duration(mostErrorSeconds)}";

    /// <summary>Returns the exit code for what could not be read.</summary>
    public int TellDamage()
    {
        Gap[] gaps = [.. node.Outline.Gaps.Where(gap => gap.Cause == GapCause.Damage)];
        if (gaps.Length > 0)
        {
            Note($"damaged parts of the log: {gaps.Length}. Their readings are missing; the rest are whole");
        }

        foreach (var gap in gaps.Take(MostGapsTold))
        {
            Note($"missing: {Describe(gap)}");
        }

        if (gaps.Length > MostGapsTold)
        {
            var rest = new Gap(GapCause.Damage, gaps[MostGapsTold].After, gaps[^1].Before);
            Note($"missing: {gaps.Length - MostGapsTold} more parts of {Describe(rest)}");
        }

        if (!node.Outline.SawNewer)
        {
            return ExitCode.Done;
        }

        terminal.Fail($"{node.Home} holds data of a newer Co2Node, which was left alone; update the tool to read it");
        return ExitCode.Failed;
    }

    /// <summary>Such as "the readings between A and B (3 h)".</summary>
    public string Describe(Gap gap) => (gap.After, gap.Before) switch
    {
        ({ } after, { } before) => $"the readings between {When(after)} and {When(before)}{Length(after, before)}",
        (null, { } before) => $"all readings before {When(before)} (up to {TimeText.Duration(before.NodeSeconds)})",
        ({ } after, null) => $"any readings after {When(after)}",
        _ => "all readings",
    };

    public string When(LogPlace place) => node.Timetable.DateOf(place) is { } date
        ? TimeText.Iso(date.Seconds, zone)
        : $"node time {place.NodeSeconds} s in era {place.Era}";

    public void Note(string text) => terminal.Note(isAmongOthers ? $"{node.Name}: {text}" : text);

    /// <summary>Node time starts afresh after a state that was lost.</summary>
    private static string Length(LogPlace after, LogPlace before) =>
        before.NodeSeconds > after.NodeSeconds ? $" ({TimeText.Duration(before.NodeSeconds - after.NodeSeconds)})" : "";
}
