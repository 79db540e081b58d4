using System.CommandLine;
using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Verbs;

/// <summary><c>--room</c>, with the flags that say how to read a recording. They go wherever it is offered.</summary>
internal sealed class RoomFlag : Option<string>
{
    private readonly Option<string[]> _timeColumns =
        NewFlag.Texts("--time-column", "NAME", "A recording's time column; twice for a date and a time");

    private readonly Option<string[]> _co2Columns =
        NewFlag.Texts("--co2-column", "NAME", "A recording's CO2 column; once for each room if it has several");

    private readonly Option<string> _temperatureColumn =
        NewFlag.Text("--temperature-column", "NAME", "A recording's temperature column");

    private readonly Option<string> _roomColumn =
        NewFlag.Text("--room-column", "NAME|none", "The column that tells a recording's rooms apart");

    private readonly Option<string> _roomName = NewFlag.Text("--room-name", "NAME", "Which of several rooms to take");
    private readonly Option<TimeZoneInfo?> _zone;

    public RoomFlag(Option<TimeZoneInfo?> zone)
        : base("--room")
    {
        _zone = zone;
        HelpName = "FILE";
        Description = "A CSV recording for the simulated sensor to breathe";
        NewFlag.RequireValue(this);
        DateOrder.AcceptOnlyFromAmong("dmy", "mdy", "ymd");
    }

    public Option<string> DateOrder { get; } =
        NewFlag.Text("--date-order", "dmy|mdy|ymd", "For a recording with dates like 01/02/2026");

    public Option[] Companions =>
        [DateOrder, _zone, _timeColumns, _co2Columns, _temperatureColumn, _roomColumn, _roomName];

    public RecordingOptions Options(ParseResult arguments) => new()
    {
        TimeColumns = arguments.GetValue(_timeColumns) switch
        {
            { Length: > 2 } => throw new ToolException("--time-column can name one column, or a date's and a time's"),
            var names => names ?? [],
        },
        Co2Columns = arguments.GetValue(_co2Columns) ?? [],
        TemperatureColumn = arguments.GetValue(_temperatureColumn),
        RoomColumn = arguments.GetValue(_roomColumn),
        RoomName = arguments.GetValue(_roomName),
        DateOrder = arguments.GetValue(DateOrder),
        Zone = arguments.GetValue(_zone),
    };

    /// <summary>Null without <c>--room</c>.</summary>
    public RoomReader? Reader(ParseResult arguments)
    {
        if (arguments.GetValue(this) is { } path)
        {
            return new RoomReader(path, Options(arguments));
        }

        // A script may pass --date-order whether it has a recording or not.
        var idle =
            Companions.Except([DateOrder]).FirstOrDefault(flag => arguments.GetResult(flag) is { Implicit: false });
        return idle is not null && arguments.CommandResult.Command.Options.Contains(this)
            ? throw new ToolException($"{idle.Name} says how to read a recording, so it needs --room")
            : null;
    }
}
