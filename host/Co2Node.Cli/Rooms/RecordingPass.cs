using Line = Co2Node.Cli.Rooms.RoomTable.Line;

namespace Co2Node.Cli.Rooms;

/// <summary>One pass through a recording's rows, in the file's order.</summary>
internal sealed class RecordingPass(
    RoomTable table, RoomColumns columns, RoomTimes times, string? onlyRoom, CancellationToken stop)
{
    private const int MostRooms = 2000;

    private readonly Dictionary<string, Room[]> _roomsByKey = [];
    private readonly Dictionary<RoomId, Room> _rooms = [];

    /// <summary>All that the file names, whether they were read or not.</summary>
    public IEnumerable<Room> Rooms => _rooms.Values;

    public long EmptyCells { get; private set; }

    public IEnumerable<(Room Room, RoomReading Reading)> Read()
    {
        foreach (var line in table.Lines().Where(columns.IsRow))
        {
            stop.ThrowIfCancellationRequested();
            foreach (var room in RoomsOf(line))
            {
                if (room.IsRead && ReadingOf(line, room) is { } reading)
                {
                    yield return (room, reading);
                }
            }
        }
    }

    private Room[] RoomsOf(Line line)
    {
        string key = columns.RoomKey(line);
        return _roomsByKey.TryGetValue(key, out var known) ? known : _roomsByKey[key] = NewRooms(line);
    }

    private Room[] NewRooms(Line line)
    {
        if (_roomsByKey.Count == MostRooms)
        {
            throw new ToolException(
                $"{table.Path} names over {MostRooms} rooms; say which column has them with --room-column, or none");
        }

        string series = columns.Cell(line, columns.Series);
        bool isCo2 = columns.Series is null || new ColumnName(series, 0).IsCo2;
        return [.. columns.Levels.Select(level =>
        {
            var id = columns.Room(line, level);
            bool isChosen = onlyRoom is null || id.AnswersTo(onlyRoom);
            var room = new Room(id, level, isChosen && (isCo2 || series == onlyRoom), isCo2 ? null : series);
            return _rooms.TryAdd(id, room) ? room : _rooms[id];
        })];
    }

    private RoomReading? ReadingOf(Line line, Room room)
    {
        try
        {
            columns.CheckWidth(line);
            string level = columns.Cell(line, room.Level);
            float? ppm = RoomNumbers.Ppm(level);
            if (ppm is null && !columns.IsNodeLog && !RoomNumbers.SaysFailed(level))
            {
                EmptyCells++;
                return null;
            }

            string time = columns.Time(line);
            if (time.Length == 0)
            {
                return new RoomReading(0, ppm) { Marks = ReadingMarks.Undated };
            }

            var (wallMs, zone) = times.Parse(time);
            string era = columns.Era(line);
            var lostTime = era == room.Era ? ReadingMarks.None : ReadingMarks.AfterLostTime;
            room.Era = era;
            return new RoomReading(room.Clock.ToUtcMs(wallMs, zone), ppm)
            {
                Marks = columns.Marks(line) | lostTime,
                TemperatureCentiC = columns.CentiC(line),
                BatteryMv = columns.BatteryMv(line),
            };
        }
        catch (FormatException exception)
        {
            throw new ToolException($"{table.Path} line {line.Number}: {exception.Message}");
        }
    }

    /// <summary>A room of the file, and what one of its rows hands on to the next.</summary>
    internal sealed class Room(RoomId id, ColumnName level, bool isRead, string? otherSeries)
    {
        public RoomId Id => id;

        public ColumnName Level => level;

        public bool IsRead => isRead;

        /// <summary>The name of its series, if that is not one of CO2.</summary>
        public string? OtherSeries => otherSeries;

        public WallClock Clock { get; } = new();

        public string Era { get; set; } = "";
    }
}
