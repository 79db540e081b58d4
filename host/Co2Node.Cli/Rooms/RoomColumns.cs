using System.Globalization;
using System.Text.RegularExpressions;
using Line = Co2Node.Cli.Rooms.RoomTable.Line;

namespace Co2Node.Cli.Rooms;

/// <summary>Takes from a recording's row the cells that hold each thing.</summary>
internal sealed partial class RoomColumns
{
    private readonly string _fileName;
    private readonly ColumnName[] _rooms;
    private readonly ColumnName? _temperature;
    private readonly bool _isFahrenheit;
    private readonly bool _isLoggedOnChange;
    private readonly string[] _header;
    private readonly int _unnamed;

    // The columns of co2node log.
    private readonly ColumnName? _era;
    private readonly ColumnName? _flags;
    private readonly ColumnName? _battery;
    private readonly ColumnName? _estimated;

    public RoomColumns(ColumnSearch search, Action<string> note)
    {
        var table = search.Table;
        _fileName = Path.GetFileNameWithoutExtension(table.Path);
        Times = search.Times();
        Levels = search.Levels(note);
        Series = search.Series;
        _rooms = [.. search.Rooms().Except(Levels)];
        if (search.PossibleRooms() is { } column)
        {
            note($"all rows are taken as one room; if '{column.Text}' tells rooms apart, name it with --room-column");
        }

        _temperature = search.Temperature();
        _isFahrenheit = _temperature is { IsFahrenheit: true };
        _isLoggedOnChange = Times[0].Key == "lastchanged";
        _header = [.. table.Header.Select(name => name.Text)];
        _unnamed = CountUnnamed(table, Times[0].Index);
        _era = search.Keyed("era");
        _flags = search.Keyed("flags");
        _battery = search.Keyed("batterymv");
        _estimated = search.Keyed("timeestimated") ?? search.Keyed("estimated");
        IsNodeLog = _flags is not null && search.Keyed("state") is not null;
    }

    public ColumnName[] Times { get; }

    /// <summary>The CO2 columns. Of several, each is a room.</summary>
    public ColumnName[] Levels { get; }

    /// <inheritdoc cref="ColumnSearch.Series"/>
    public ColumnName? Series { get; }

    /// <summary>It is what co2node log prints, where a row without a level is a reading that failed.</summary>
    public bool IsNodeLog { get; }

    public string Cell(Line line, ColumnName? column) =>
        column is not null && _unnamed + column.Index < line.Cells.Length ? line.Cells[_unnamed + column.Index] : "";

    /// <summary>Not so for a comment, or for the header again where two files were joined.</summary>
    public bool IsRow(Line line) => line.IsComment
        ? _rooms.Any(room => room.Index == 0)
        : !line.Cells.AsSpan().SequenceEqual(_header);

    /// <summary>The same for all rows of one room and series, and quick to make.</summary>
    public string RoomKey(Line line)
    {
        string key = Cell(line, Series);
        foreach (var room in _rooms)
        {
            key = $"{key}\0{Cell(line, room)}";
        }

        return key;
    }

    public RoomId Room(Line line, ColumnName level)
    {
        var filled = _rooms.Where(room => Cell(line, room).Length > 0).ToLookup(room => room.Key == "address");
        List<string> names = [.. filled[false].Select(room => Cell(line, room))];
        if (Levels.Length > 1)
        {
            names.Add(level.Text);
        }

        string name = names.FirstOrDefault() ?? _fileName;
        string[] details =
        [
            .. names.Append(Cell(line, Series)).Where(other => other != name && other.Length > 0).Distinct(),
            .. filled[true].Select(address => $"#{Cell(line, address)}"),
        ];
        return new RoomId(name, string.Join(' ', details));
    }

    /// <summary>The date and the time of day, from one column or two.</summary>
    public string Time(Line line)
    {
        string date = Cell(line, Times[0]);
        if (Times is not [_, var timeColumn])
        {
            return date;
        }

        // A spreadsheet may write a bare date with the time of midnight.
        string time = Cell(line, timeColumn);
        string day = TimeOfDay().IsMatch(time) ? Midnight().Replace(date, "") : date;
        return day.Contains(':') ? date : $"{day} {time}".Trim();
    }

    public string Era(Line line) => Cell(line, _era);

    public short? CentiC(Line line) => RoomNumbers.CentiC(Cell(line, _temperature), _isFahrenheit);

    public ushort? BatteryMv(Line line) =>
        ushort.TryParse(Cell(line, _battery), CultureInfo.InvariantCulture, out ushort mv) ? mv : null;

    public ReadingMarks Marks(Line line)
    {
        string flags = Cell(line, _flags);
        bool isEstimated = flags.Contains("estimated")
            || Cell(line, _estimated).ToUpperInvariant() is not ("" or "0" or "FALSE" or "NO");
        return (_isLoggedOnChange ? ReadingMarks.LoggedOnChange : ReadingMarks.None)
            | (flags.Contains("low-battery") ? ReadingMarks.LowBattery : ReadingMarks.None)
            | (isEstimated ? ReadingMarks.TimeEstimated : ReadingMarks.None);
    }

    /// <summary>A row with more cells than the header has had its numbers split, and its columns have moved.</summary>
    public void CheckWidth(Line line)
    {
        int width = _unnamed + _header.Length;
        if (line.Cells.Length > width && line.Cells.AsSpan(width).ContainsAnyExcept(""))
        {
            throw new FormatException("it has more cells than the header; put numbers that have a comma in quotes");
        }
    }

    /// <summary>R, for one, writes each row's number in front and gives that column no name.</summary>
    private static int CountUnnamed(RoomTable table, int timeColumn)
    {
        string[] cells = table.Sample.Select(line => line.Cells)
            .FirstOrDefault(cells => cells.Count(cell => cell.Length > 0) > 1, []);
        bool isShifted = cells.Length > table.Header.Length
            && !RoomTimes.LooksLikeTime(cells[timeColumn])
            && RoomTimes.LooksLikeTime(cells[timeColumn + 1]);
        return isShifted ? 1 : 0;
    }

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"[ T](0?0:00(:00(\.0+)?)?|12:00(:00)? AM)$")]
    private static partial Regex Midnight();
}
