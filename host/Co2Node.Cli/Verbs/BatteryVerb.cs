using System.CommandLine;
using Co2Node.Cli.Estimates;
using Co2Node.Cli.Output;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Senseair;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.Verbs;

/// <summary>Estimates a node's battery life from a simulated stretch of its work.</summary>
internal sealed class BatteryVerb : Verb
{
    private readonly Option<int?> _bootMs =
        NewFlag.Number("--boot-ms", "MS", 0, 60_000, "boot-per-wake from a node's status");

    private readonly Option<int?> _awakeMs =
        NewFlag.Number("--awake-ms", "MS", 1, 600_000, "awake-per-wake from a node's status");

    private readonly Option<bool> _fastBoot =
        NewFlag.Switch("--fast-boot", "For a board with the smaller deploy partition and the faster flash clock");

    public BatteryVerb(Terminal terminal)
        : base(
            terminal,
            "battery --board firebeetle --sensor sunrise --interval 300 --capacity 2000",
            "Estimate the battery life")
    {
        Offer(
        [
            Flags.Board, .. Flags.Sensor, .. Flags.Schedule, Flags.Capacity, _bootMs, _awakeMs, _fastBoot, Flags.Room,
            Flags.SettingsFile, Flags.Json,
        ]);
    }

    protected override int Execute(ParseResult arguments)
    {
        var request = Flags.Request(arguments).WithABoard();
        var currents = BoardCurrents.Read(BoardCatalog.Find(request.Board!));
        using var node = new SimulatedNode(request, Terminal);
        bool isSunrise = node.HasOnlySunrises;
        bool hasModes = isSunrise && node.Sensors.Length == 1;
        string mode = hasModes && node.Settings.Current.Mode == MeasurementMode.Single ? "single" : "continuous";
        var budget = Estimate(node, currents, arguments);

        // What a real node takes beyond the simulation is the interpreter's time, which the other mode needs too.
        double awakeMs = Math.Max(budget.Cost.FlashMs, arguments.GetValue(_awakeMs) ?? budget.Cost.AwakeMs);
        double extraMs = awakeMs - budget.Cost.AwakeMs;
        var modes = new Dictionary<string, BatteryBudget> { [mode] = Lengthen(budget, extraMs) };
        if (hasModes)
        {
            string otherMode = mode == "single" ? "continuous" : "single";
            using var other = new SimulatedNode(request.With("mode", otherMode), Terminal);
            modes[otherMode] = Lengthen(Estimate(other, currents, arguments), Math.Max(0, extraMs));
        }

        bool isBootAssumed = arguments.GetValue(_bootMs) is null;
        var report = new BatteryReport(
            node.Sensors[0].Model, isSunrise, mode, modes, isBootAssumed, arguments.GetValue(_fastBoot));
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

    private static BatteryBudget Lengthen(BatteryBudget budget, double extraMs) =>
        budget with { Cost = budget.Cost with { AwakeMs = budget.Cost.AwakeMs + extraMs } };

    private BatteryBudget Estimate(SimulatedNode node, BoardCurrents currents, ParseResult arguments) =>
        BatteryBudget.Simulate(node, currents, arguments.GetValue(Flags.Capacity), Boot(currents, arguments), Terminal);

    /// <summary>A boot time that was measured is the node's own, however it was flashed.</summary>
    private Figure Boot(BoardCurrents currents, ParseResult arguments)
    {
        if (arguments.GetValue(_bootMs) is { } measuredMs)
        {
            return Figure.Exactly(measuredMs);
        }

        return arguments.GetValue(_fastBoot) ? currents.FastBootMs : currents.BootMs;
    }
}
