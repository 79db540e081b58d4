using System.CommandLine;
using Co2Node.Cli.Estimates;
using Co2Node.Cli.History;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Setup;
using Co2Node.Senseair;
using Co2Node.Simulation;

namespace Co2Node.Cli.Verbs;

/// <summary>The flags that several verbs share.</summary>
internal sealed class Flags
{
    private readonly List<(string Key, Option<string> Flag)> _settings = [];

    public Flags()
    {
        string models = Catalog.Models.Listed();
        Sensor =
        [
            Setting("sensor", "MODEL", $"{models}. Default: auto on a port, else sunrise-se11"),
            Setting("address", "N", "Decimal or 0x hex; 254 is any sensor"),
            Setting("scale", "1|10", "10 for the variants that send ppm / 10"),
            Setting("product", "NAME", $"Which aSENSE or CO2 Engine: {Catalog.Products.Listed()}"),
        ];
        Bus = Setting("bus", "LIST", "Several sensors on one line, such as \"104:vs18, 105:s8\"");
        Schedule =
        [
            Setting("interval", "SECONDS", "Between readings: 2 s to 24 h, also as 5min or 1h. Default: 300"),
            Setting("max-interval", "SECONDS", "Stretch the interval up to this while the air is steady"),
            Setting("mode", "single|continuous", "How a Sunrise measures"),
            Setting("samples", "N", "A Sunrise's samples per reading"),
            Setting("period", "SECONDS", "Between the measurements of a Sunrise in continuous mode"),
            Setting("filters", "on|off", "A Sunrise's filters"),
            Setting("broadcast", "on|off", "Send readings by Bluetooth, for Home Assistant"),
            Setting("alarm", "PPM", "Blink the LED above this level"),
        ];
        Pressure =
        [
            Setting("altitude", "METRES", "For pressure compensation on a Sunrise; not the SE-11"),
            Setting("pressure", "HPA", "The same, as a pressure"),
        ];
        Upkeep =
        [
            Setting("abc", "HOURS|off", "The automatic baseline period"),
            .. Pressure,
            Setting("log-quota", "KB", "The most that the log may take. Default: the board's; none on a port"),
        ];
        Names =
        [
            Setting("name", "TEXT", "What the node is called in its history"),
            Setting("sensor-names", "LIST", "The same for a bus, such as \"104: Kitchen, 105: Hall\""),
        ];
        Room = new RoomFlag(Zone);
        Since = NewFlag.Time("--since", "From this time on, such as 2026-01-05T08:00:00Z", Zone);
        Until = NewFlag.Time("--until", "Up to and including this time", Zone);
        Ended = NewFlag.Time("--ended", "When the readings without a date ended, or now", Zone);
    }

    public Option[] Sensor { get; }

    public Option Bus { get; }

    public Option[] Schedule { get; }

    public Option[] Pressure { get; }

    public Option[] Upkeep { get; }

    public Option[] Names { get; }

    public Option<string> Port { get; } =
        NewFlag.Text("--port", "DEVICE", "A real serial port, such as /dev/ttyUSB0 or COM3");

    public Option<string> Board { get; } = NewFlag.Text("--board", "NAME", string.Join(", ", BoardCatalog.Names));

    public Option<string> SettingsFile { get; } =
        NewFlag.Text("--settings", "FILE", "A file of key = value lines; flags override it");

    public Option<string> Flash { get; } = NewFlag.Text("--flash", "DIR", "A folder that stands for the board's flash");

    public RoomFlag Room { get; }

    /// <summary>Null if it is not given. Where it is, <see cref="Since"/> and <see cref="Until"/> follow it.</summary>
    public Option<TimeZoneInfo?> Zone { get; } =
        NewFlag.Zone("--tz", "The zone of local times, such as Europe/Amsterdam or UTC+1. Default: UTC");

    public Option<string> SimulatedSensor { get; } =
        NewFlag.Text("--simulated-sensor", "MODEL", "The model to simulate, if not the one of --sensor");

    public Option<long?> Since { get; }

    public Option<long?> Until { get; }

    public Option<long?> Ended { get; }

    public Option<string> ChosenName { get; } = NewFlag.Text("--name", "NAME", "Only the node or sensor of this name");

    public Option<int?> ChosenAddress { get; } =
        NewFlag.Number("--address", "N", 1, Senseair.Sensor.AnyAddress, "Only the sensor at this address");

    /// <summary>What every verb offers that shows a part of a folder's history.</summary>
    public Option[] History => [Flash, Since, Until, Zone, ChosenName, ChosenAddress];

    public Option<int?> Latency { get; } = NewFlag.Number(
        "--latency-ms", "MS", 0, 10_000, $"How long the port may hold bytes back. Default: {PortLine.UsualLatencyMs}");

    public Option<int?> Capacity { get; } = NewFlag.Number(
        "--capacity", "MAH", 1, 1_000_000, $"The battery's usable charge. Default: {BatteryBudget.UsualCapacityMah}");

    public Option<bool> DtrIsEn { get; } = NewFlag.Switch("--dtr-en", "The adapter's DTR drives a Sunrise's EN");

    public Option<bool> CtsIsReady { get; } =
        NewFlag.Switch("--cts-ready", "With --dtr-en: the adapter's CTS is a Sunrise's ready pin");

    public Option<bool> Trace { get; } = NewFlag.Switch("--trace", "Show every frame and pin change on standard error");

    public Option<bool> Json { get; } = NewFlag.Switch("--json", "Print one JSON object a line");

    /// <summary>What every verb offers that boots the firmware on a port or in simulation.</summary>
    public Option[] Node =>
    [
        Port, .. Sensor, Board, SettingsFile, Flash, Room, SimulatedSensor, Latency, DtrIsEn, CtsIsReady, Trace, Json,
    ];

    public NodeRequest Request(ParseResult arguments) => new()
    {
        Port = arguments.GetValue(Port),
        Board = arguments.GetValue(Board),
        SettingsFile = arguments.GetValue(SettingsFile),
        FlashFolder = arguments.GetValue(Flash),
        RoomFile = Room.Reader(arguments),
        SimulatedSensor = arguments.GetValue(SimulatedSensor),
        LatencyMs = arguments.GetValue(Latency),
        DtrIsEn = arguments.GetValue(DtrIsEn),
        CtsIsReady = arguments.GetValue(CtsIsReady),
        Traces = arguments.GetValue(Trace),
        Overrides =
        [
            .. from setting in _settings
               let value = arguments.GetValue(setting.Flag)
               where value is not null
               select (setting.Key, value),
        ],
    };

    public Selection Selection(ParseResult arguments) => arguments.GetValue(Since) > arguments.GetValue(Until)
        ? throw new ToolException("--since is later than --until; swap them")
        : new(arguments.GetRequiredValue(Flash), arguments.GetValue(ChosenName), arguments.GetValue(ChosenAddress))
        {
            SinceSeconds = arguments.GetValue(Since),
            UntilSeconds = arguments.GetValue(Until),
            Zone = arguments.GetValue(Zone),
        };

    private Option<string> Setting(string key, string valueName, string description)
    {
        var flag = NewFlag.Text("--" + key, valueName, description);
        _settings.Add((key, flag));
        return flag;
    }
}
