namespace Co2Node.Cli.History;

/// <summary>Gives each moment of a history the best date that the node's clock and the fixes allow.</summary>
internal sealed class Timetable
{
    // The console takes whole seconds.
    private const int SettingErrorSeconds = 2;

    private readonly Dictionary<int, List<(Stretch Stretch, ClockRun Run)>> _eras = [];

    public Timetable(List<Stretch> stretches, IEnumerable<TimeFix> fixes)
    {
        var fixesByEra = fixes.ToLookup(fix => fix.Era);
        ClockRun? run = null;
        foreach (var (i, stretch) in stretches.Index())
        {
            var before = stretches.ElementAtOrDefault(i - 1);
            var after = stretches.ElementAtOrDefault(i + 1);
            run = run is not null && RanOn(before!, stretch) ? run : new ClockRun(SetAtSeconds(stretch, before));
            _eras.TryAdd(stretch.Era, []);
            _eras[stretch.Era].Add((stretch, run));

            var own = fixesByEra[stretch.Era].Where(fix =>
                (before?.Era != stretch.Era || fix.NodeSeconds >= stretch.First.NodeSeconds)
                && (after?.Era != stretch.Era || fix.NodeSeconds < after.First.NodeSeconds));
            foreach (var fix in own.Concat(SettingAfter(stretch)).OrderBy(fix => fix.NodeSeconds))
            {
                long clockSeconds = fix.NodeSeconds + (stretch.ClockOffsetSeconds ?? 0);
                if (run.Add(clockSeconds, fix.Time.ToUnixTimeSeconds(), fix.ErrorSeconds, fix.Grounds) is { } error)
                {
                    Errors.Add(error);
                }
            }
        }
    }

    /// <summary>Oldest first.</summary>
    public List<ClockError> Errors { get; } = [];

    /// <summary>In seconds since 1970, with how far an estimate may be off. Null if there is no date.</summary>
    public (long Seconds, int? ErrorSeconds)? DateOf(LogPlace place)
    {
        if (!_eras.TryGetValue(place.Era, out var parts))
        {
            return null;
        }

        int index = parts.Count - 1;
        while (index > 0 && parts[index].Stretch.First.IsAfter(place))
        {
            index--;
        }

        return DateBy(parts[index].Run, place.NodeSeconds + (parts[index].Stretch.ClockOffsetSeconds ?? 0));
    }

    /// <summary>The same for a reading, which may share its second with one from after the clock was set.</summary>
    public (long Seconds, int? ErrorSeconds)? DateOf(LogPlace place, long? clockOffsetSeconds)
    {
        if (_eras.TryGetValue(place.Era, out var parts))
        {
            for (int i = parts.Count - 1; i >= 0; i--)
            {
                var (stretch, run) = parts[i];
                if (stretch.ClockOffsetSeconds == clockOffsetSeconds && (i == 0 || !stretch.First.IsAfter(place)))
                {
                    return DateBy(run, place.NodeSeconds + (clockOffsetSeconds ?? 0));
                }
            }
        }

        // A run has added it since the outline was made.
        return clockOffsetSeconds is { } offsetSeconds ? (place.NodeSeconds + offsetSeconds, null) : null;
    }

    private static (long, int?)? DateBy(ClockRun run, long clockSeconds)
    {
        if (!run.GivesDates)
        {
            return null;
        }

        var (correctionSeconds, errorSeconds) = run.CorrectionAt(clockSeconds);
        return (clockSeconds + correctionSeconds, errorSeconds);
    }

    /// <summary>A clock keeps its date, and its error, through a time in which nothing could be stored.</summary>
    private static bool RanOn(Stretch before, Stretch stretch) => before.Era != stretch.Era
        && before.NextOffsetSeconds is null
        && stretch.First.NodeSeconds + stretch.ClockOffsetSeconds >= before.Last.NodeSeconds
        + before.ClockOffsetSeconds;

    /// <summary>
    /// If the start of the first era has been dropped, its clock has run for longer than the log shows.
    /// </summary>
    private static long? SetAtSeconds(Stretch stretch, Stretch? before) =>
        stretch.ClockOffsetSeconds + (before is null && stretch.Era == 1 ? 0 : stretch.First.NodeSeconds);

    private static TimeFix[] SettingAfter(Stretch stretch)
    {
        if (stretch.NextOffsetSeconds is not { } offsetSeconds)
        {
            return [];
        }

        var time = DateTimeOffset.FromUnixTimeSeconds(stretch.Last.NodeSeconds + offsetSeconds);
        return [new TimeFix(stretch.Era, stretch.Last.NodeSeconds, time, SettingErrorSeconds, Grounds.Clock)];
    }
}
