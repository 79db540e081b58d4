using System.CommandLine;
using Co2Node.Cli.Estimates;
using Co2Node.Cli.Output;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.Verbs;

/// <summary>Shows where a steady-state wake goes, beside the physical floor and the vendor's sequences.</summary>
internal sealed class BenchVerb : Verb
{
    private const int DefaultWakes = 2016;
    private const int StartupMs = 35;

    private readonly Option<int?> _cycles =
        NewFlag.Number("--cycles", "N", 1, 10_000_000, $"How many wakes to average. Default: {DefaultWakes}");

    public BenchVerb(Terminal terminal)
        : base(terminal, "bench --sensor sunrise", "Show what a wake costs on the simulated board")
    {
        Offer([Flags.Board, .. Flags.Sensor, .. Flags.Schedule, Flags.SettingsFile, _cycles, Flags.Json]);
    }

    protected override int Execute(ParseResult arguments)
    {
        var report = Measure(Flags.Request(arguments), arguments.GetValue(_cycles) ?? DefaultWakes);
        if (arguments.GetValue(Flags.Json))
        {
            report.WriteJson(Terminal);
        }
        else
        {
            report.WriteText(Terminal);
        }

        return ExitCode.Done;
    }

    /// <summary>The same bytes at wire speed, a sensor that answers at once, and one commit that is free.</summary>
    private static WakeCost Floor(WakeCost cost, SimulatedSunrise? switched)
    {
        double wireMs = Math.Round(cost.BytesPerWake * 10_000 / ModbusLink.Baud, 1);
        double sensorOnMs = switched is null ? cost.PeriodSeconds * 1000 : StartupMs + switched.MeasureMs + wireMs;
        return cost with
        {
            AwakeMs = wireMs,
            SensorOnMs = sensorOnMs,
            FileOpensPerWake = 1,
            FlashCommitsPerWake = 1,
            FlashErasesPerWake = 0,
        };
    }

    /// <summary>A board needs no currents for the rest of the report.</summary>
    private BoardCurrents? CurrentsOf(string board)
    {
        try
        {
            return BoardCurrents.Read(BoardCatalog.Find(board));
        }
        catch (ToolException exception)
        {
            Terminal.Note("the charge of a wake is left out: " + exception.Message);
            return null;
        }
    }

    private BenchReport Measure(NodeRequest request, int wakes)
    {
        request = request.WithABoard();
        using var node = new SimulatedNode(request, Terminal);
        var switched = node.Hardware.EnPin == Pin.None ? null : node.Sensors[0] as SimulatedSunrise;
        var cost = FirmwareRun.Measure(node, Terminal, done => done < wakes);
        return new BenchReport
        {
            Sensor = node.Sensors[0].Model,
            Board = Path.GetFileName(BoardCatalog.Find(request.Board!)),
            Description = node.Description,
            IsSwitched = switched is not null,
            Wakes = wakes,
            Cost = cost,
            Currents = CurrentsOf(request.Board!),
            Floor = Floor(cost, switched),
            Vendor = [.. VendorSequence.All.Select(sequence => (sequence, Replay(request, sequence)))],
        };
    }

    /// <summary>Always with the factory's eight samples, which the sequences' fixed waits are for.</summary>
    private WakeCost Replay(NodeRequest request, VendorSequence sequence)
    {
        var plain = new NodeRequest { Board = request.Board }.With("sensor", sequence.Model).With("mode", "single");
        using var wired = new SimulatedNode(plain, Terminal);
        bool hasPins = wired.Hardware is { EnPin: not Pin.None, ReadyPin: not Pin.None };
        using var node = new SimulatedNode(hasPins ? plain : plain with { Board = null }, Terminal);
        return sequence.Replay(node);
    }
}
