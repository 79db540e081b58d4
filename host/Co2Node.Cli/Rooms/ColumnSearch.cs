namespace Co2Node.Cli.Rooms;

/// <summary>Finds a recording's header, and in it the columns that the user named or else the likely ones.</summary>
internal sealed class ColumnSearch(RoomTable table, RecordingOptions options)
{
    private const string NoColumn = "none";

    public RoomTable Table => table;

    /// <summary>What says which quantity a row is of, in a file where only some rows are of CO2.</summary>
    public ColumnName? Series =>
        options.Co2Columns.Count == 0 && !Header.Any(name => name.IsCo2) && Header.Any(name => name.IsValue)
            ? Header.FirstOrDefault(name => name.IsSeries)
            : null;

    private ColumnName[] Header => table.Header;

    private bool HasTime => options.TimeColumns.Count > 0
        ? options.TimeColumns.All(Has)
        : Header.Any(name => name.IsDate || name.IsTime);

    private bool HasCo2 => options.Co2Columns.Count > 0
        ? options.Co2Columns.All(Has)
        : Header.Any(name => name.IsCo2) || Series is not null || (StartsWithTimes && InPpm().Length > 0);

    private bool StartsWithTimes => table.Sample is [var first, ..] && first.Cells.Any(RoomTimes.LooksLikeTime);

    public static ColumnSearch Of(RecordingFile file, RecordingOptions options)
    {
        var found = RoomTable.Find(file, table => new ColumnSearch(table, options) is { HasTime: true, HasCo2: true });
        if (found is not null)
        {
            return new ColumnSearch(found, options);
        }

        var likely = RoomTable.Find(file, table => new ColumnSearch(table, options).StartsWithTimes);
        string time = options.TimeColumns.Count > 0 ? Quoted(options.TimeColumns) : "a time column";
        string co2 = options.Co2Columns.Count > 0 ? Quoted(options.Co2Columns) : "a CO2 column";
        throw new ToolException($"{file.Path} has no header row with {time} and {co2}; " + (likely is null
            ? "it needs one such as time,co2, or --time-column and --co2-column to name them"
            : $"name them with --time-column and --co2-column, out of: {List(likely.Header)}"));
    }

    /// <summary>One column, or a date's and a time's.</summary>
    public ColumnName[] Times()
    {
        if (options.TimeColumns.Count > 0)
        {
            return [.. options.TimeColumns.Select(name => Named(name, "--time-column"))];
        }

        if (Header.FirstOrDefault(name => name.IsUtcDateAndTime) is { } utc)
        {
            return [utc];
        }

        ColumnName?[] both = [Header.FirstOrDefault(name => name.IsDate), Header.FirstOrDefault(name => name.IsTime)];
        return [.. both.OfType<ColumnName>().Distinct()];
    }

    /// <summary>Of several, each is a room.</summary>
    public ColumnName[] Levels(Action<string> note)
    {
        ColumnName[] levels = options.Co2Columns.Count > 0
            ? [.. options.Co2Columns.Select(name => Named(name, "--co2-column")).Distinct()]
            : LikelyLevels(note);
        return levels.FirstOrDefault(name => name.OtherUnit is not null) is { } other
            ? throw new ToolException($"{table.Path} gives CO2 in {other.OtherUnit}; convert it to ppm")
            : levels;
    }

    public ColumnName? Temperature() => options.TemperatureColumn is { } named
        ? Named(named, "--temperature-column")
        : Header.Where(name => name.IsTemperature).OrderBy(name => !name.IsCorrected).FirstOrDefault();

    /// <summary>The columns that tell one room from another, the best name first.</summary>
    public ColumnName[] Rooms() => options.RoomColumn switch
    {
        NoColumn => [],
        { } named => [Named(named, "--room-column")],
        _ => [.. Header.Where(name => name.RoomRank is not null).OrderBy(name => name.RoomRank)],
    };

    /// <summary>A column of any name whose few words take turns from row to row, as rooms do.</summary>
    public ColumnName? PossibleRooms() => options.RoomColumn is not null || Rooms().Length > 0
        ? null
        : Header.FirstOrDefault(name => name != Series
            && TakeTurns([.. table.Sample.Select(line => line.Cells.ElementAtOrDefault(name.Index) ?? "")]));

    public ColumnName? Keyed(string key) => Header.FirstOrDefault(name => name.Key == key);

    private static string List(IEnumerable<ColumnName> names) => RoomId.List(names.Select(name => name.Text));

    private static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));

    private ColumnName[] LikelyLevels(Action<string> note)
    {
        if (Series is not null)
        {
            return [Header.First(name => name.IsValue)];
        }

        ColumnName[] all = [.. Header.Where(name => name.IsCo2)];
        if (all.Length == 0)
        {
            note($"no column is named CO2, so those in ppm are taken for it: {List(InPpm())}");
            return InPpm();
        }

        if (all.Length == 1)
        {
            return all;
        }

        var chosen = Only(all, name => name.IsPlainCo2) ?? Only(all, name => name.IsCorrected)
            ?? throw new ToolException(
                $"{table.Path} has several CO2 columns ({List(all)}); give --co2-column once for each room");
        note($"of its CO2 columns '{chosen.Text}' is used; --co2-column names another");
        return [chosen];
    }

    private static bool TakeTurns(string[] cells) => cells.All(cell => cell.Length > 0 && char.IsLetter(cell[0]))
        && cells.Distinct().Count() * 2 <= cells.Length
        && cells.Zip(cells.Skip(1)).Count(pair => pair.First != pair.Second) * 2 > cells.Length;

    private static ColumnName? Only(ColumnName[] names, Func<ColumnName, bool> fits) =>
        names.Where(fits).ToArray() is [var only] ? only : null;

    /// <summary>Grafana names a column after its room, and writes the unit in each cell.</summary>
    private ColumnName[] InPpm() =>
    [
        .. Header.Where(name => !name.IsOtherQuantity && table.Sample.Any(line =>
            line.Cells.ElementAtOrDefault(name.Index) is [>= '0' and <= '9', .., 'p', 'p', 'm'])),
    ];

    private bool Has(string name) => Header.Any(column => column.AnswersTo(name));

    private ColumnName Named(string name, string flag) =>
        Header.FirstOrDefault(column => column.Text == name)
        ?? Header.FirstOrDefault(column => column.AnswersTo(name))
        ?? throw new ToolException($"{table.Path} has no column '{name}' for {flag}; it has: {List(Header)}");
}
