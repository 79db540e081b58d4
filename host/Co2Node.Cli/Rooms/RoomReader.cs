using Co2Node.Cli.Output;

namespace Co2Node.Cli.Rooms;

/// <summary>Reads the one room that simulated sensors breathe, once however many nodes ask for it.</summary>
internal sealed class RoomReader(string path, RecordingOptions options)
{
    private RecordedRoom? _room;

    public RecordedRoom Read(Terminal terminal) => _room ??= ReadFile(terminal);

    private RecordedRoom ReadFile(Terminal terminal)
    {
        using var recording = new Recording(path, options, terminal.Note, terminal.Stop);
        var rooms = recording.Read(() => new RecordedRoom());
        string Names(IEnumerable<RoomId> ids) => RoomId.List(ids.Select(id => id.NameAmong(recording.Rooms)));
        if (rooms.Count == 0)
        {
            throw new ToolException(
                $"{path} has no room '{options.RoomName}' for --room-name; it has: {Names(recording.Rooms)}");
        }

        if (rooms.Values.Where(room => !room.IsEmpty).ToArray() is not [var room])
        {
            throw new ToolException(rooms.Values.All(room => room.IsEmpty)
                ? $"{path} has no row with a time and a CO2 value"
                : $"{path} has several rooms ({Names(rooms.Keys)}); say which with --room-name");
        }

        if (room.UndatedRows > 0)
        {
            terminal.Note($"{path}: rows without a time, which are left out: {room.UndatedRows}");
        }

        return room;
    }
}
