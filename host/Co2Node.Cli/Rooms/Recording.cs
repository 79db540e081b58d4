using System.Runtime.InteropServices;

namespace Co2Node.Cli.Rooms;

/// <summary>A CSV file from any logger, as the readings of each room in the order of time.</summary>
internal sealed class Recording : IDisposable
{
    private readonly RecordingFile _file;
    private readonly RecordingOptions _options;
    private readonly Action<string> _note;
    private readonly CancellationToken _stop;

    /// <param name="path">The file.</param>
    /// <param name="options">What the user has said about it.</param>
    /// <param name="note">Is told of each choice that was made, and of all that was left out.</param>
    /// <param name="stop">Ends the reading.</param>
    public Recording(string path, RecordingOptions options, Action<string> note, CancellationToken stop)
    {
        _file = new RecordingFile(path);
        _options = options;
        _note = text => note($"{path}: {text}");
        _stop = stop;
    }

    /// <summary>After <see cref="Read"/>, all rooms in the file, whichever was chosen.</summary>
    public RoomId[] Rooms { get; private set; } = [];

    /// <summary>Hands each room's readings to a sink of its own. It may start over with new sinks.</summary>
    public Dictionary<RoomId, T> Read<T>(Func<T> newSink)
        where T : IRoomSink
    {
        var search = ColumnSearch.Of(_file, _options);
        var columns = new RoomColumns(search, _note);
        var times = TimesOf(search.Table, columns);
        RecordingPass NewPass() => new(search.Table, columns, times, _options.RoomName, _stop);

        // Only a file that is out of order has to be held in memory.
        var pass = NewPass();
        var feeds = Feed(pass.Read(), newSink);
        if (feeds is null)
        {
            pass = NewPass();
            feeds = Feed(Sorted(pass.Read()), newSink)!;
        }

        Rooms = [.. pass.Rooms.Select(room => room.Id)];
        NoteLosses(pass, feeds.Values.Sum(feed => feed.Repeats));
        return feeds.Count > 0 || pass.Rooms.Any(room => !room.IsRead && _options.RoomName is not null)
            ? feeds.ToDictionary(pair => pair.Key.Id, pair => pair.Value.Finish())
            : throw new ToolException(
                $"{_file.Path} has no row with a CO2 value; " + (pass.Rooms.Any(room => room.OtherSeries is not null)
                    ? "name the series with --room-name, or take them all with --co2-column " + columns.Levels[0].Text
                    : $"if '{columns.Levels[0].Text}' is the wrong column, name another with --co2-column"));
    }

    public void Dispose() => _file.Dispose();

    /// <summary>Null as soon as a room's time runs backwards.</summary>
    private static Dictionary<RecordingPass.Room, RoomFeed<T>>? Feed<T>(
        IEnumerable<(RecordingPass.Room Room, RoomReading Reading)> rows, Func<T> newSink)
        where T : IRoomSink
    {
        var feeds = new Dictionary<RecordingPass.Room, RoomFeed<T>>();
        foreach (var (room, reading) in rows)
        {
            var feed = CollectionsMarshal.GetValueRefOrAddDefault(feeds, room, out _) ??= new RoomFeed<T>(newSink());
            if (!feed.TryAdd(reading))
            {
                return null;
            }
        }

        return feeds;
    }

    /// <summary>Room by room. Rows of one time keep the file's order.</summary>
    private static IEnumerable<(RecordingPass.Room, RoomReading)> Sorted(
        IEnumerable<(RecordingPass.Room Room, RoomReading Reading)> rows)
    {
        var held = new Dictionary<RecordingPass.Room, BlockList<RoomReading>>();
        foreach (var (room, reading) in rows)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(held, room, out _) ??= new()).Add(reading);
        }

        foreach (var (room, readings) in held)
        {
            foreach (int index in Enumerable.Range(0, readings.Count).OrderBy(index => readings[index].TimeMs))
            {
                yield return (room, readings[index]);
            }
        }
    }

    private RoomTimes TimesOf(RoomTable table, RoomColumns columns)
    {
        string header = string.Join(' ', columns.Times.Select(name => name.Text));
        var zone = Zones.MentionedIn(header) ?? _options.Zone;
        if (zone is null && Zones.IsHintedAt(header))
        {
            _note($"'{header}' does not settle the zone, so times without one are taken as UTC; name it with --tz");
        }
        else if (zone is null && table.Header.FirstOrDefault(name => name.IsZone) is { } column)
        {
            _note($"'{column.Text}' is not read, so times without a zone are taken as UTC; name it with --tz");
        }

        return new RoomTimes(zone ?? TimeZoneInfo.Utc, () => _options.DateOrder
            ?? columns.Times[0].DateOrder
            ?? _file.Aside(() => RoomTimes.OrderShownBy(table.Lines().Where(columns.IsRow).Select(columns.Time))));
    }

    private void NoteLosses(RecordingPass pass, long repeats)
    {
        string[] others = [.. pass.Rooms.Where(room => !room.IsRead).Select(room => room.OtherSeries).OfType<string>()];
        if (others.Length > 0 && _options.RoomName is null)
        {
            _note($"these series are not named as CO2, and are left out: {RoomId.List(others.Distinct())}");
        }

        if (pass.EmptyCells > 0)
        {
            _note($"rows without a CO2 value, which are left out: {pass.EmptyCells}");
        }

        if (repeats > 0)
        {
            _note($"rows left out because a later row has the same time: {repeats}. If the clocks went back, name the "
                + "zone with --tz; if they are of other rooms, name that column with --room-column");
        }

        if (pass.Rooms.Sum(room => room.Clock.Skipped) is > 0 and var skipped)
        {
            _note($"rows in the hour that the zone skips in spring: {skipped}. If the logger's clock has no summer "
                + "time, give its offset, such as --tz UTC+1");
        }
    }

    /// <summary>Holds a reading back until the next shows that it was the last of its time.</summary>
    private sealed class RoomFeed<T>(T sink)
        where T : IRoomSink
    {
        private RoomReading? _held;

        public long Repeats { get; private set; }

        public bool TryAdd(RoomReading reading)
        {
            if (reading.Is(ReadingMarks.Undated))
            {
                sink.Add(reading);
                return true;
            }

            if (_held is not { } held || reading.TimeMs > held.TimeMs)
            {
                Finish();
                _held = reading;
                return true;
            }

            Repeats++;
            _held = reading.Ppm is null ? held : reading;
            return reading.TimeMs == held.TimeMs;
        }

        public T Finish()
        {
            if (_held is { } held)
            {
                sink.Add(held);
            }

            return sink;
        }
    }
}
