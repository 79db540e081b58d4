using System.CommandLine;
using Co2Node.Cli.Estimates;
using Co2Node.Cli.Output;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Senseair;
using Co2Node.Settings;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.Verbs;

/// <summary>Judges a settings file as a node would, and says how that node would fare.</summary>
internal sealed class CheckVerb : Verb
{
    public CheckVerb(Terminal terminal)
        : base(terminal, "check --board firebeetle --settings my.txt", "Judge a settings file before it is flashed")
    {
        Offer([Flags.Board, Flags.SettingsFile, Flags.Capacity, Flags.SimulatedSensor, Flags.Room, Flags.Json]);
    }

    protected override int Execute(ParseResult arguments)
    {
        var request = Flags.Request(arguments);
        if (request is { Board: null, SettingsFile: null })
        {
            throw new ToolException("name a file with --settings, a --board, or both");
        }

        var file = NodeFile.Read(request.Board, request.SettingsFile);
        var settings = file.Settings;
        settings.SpellOut();
        var currents = BoardCurrents.Read(BoardCatalog.Find(request.WithABoard().Board!));
        request = request with { WholeFile = file.Bytes, ModelOfAuto = SensorKind.Sunrise };
        using var node = new SimulatedNode(request, Terminal);
        var outlook = new NodeOutlook(node, currents, arguments.GetValue(Flags.Capacity), Terminal);
        (string Key, string Value)[] values =
        [
            .. from key in SettingsPass.GetKeys(settings)
               let value = key.Show(settings)
               where value is not null
               select (key.Name, value),
        ];
        if (arguments.GetValue(Flags.Json))
        {
            WriteJson(values, outlook);
        }
        else
        {
            WriteText(values, outlook);
        }

        foreach (string warning in outlook.Warnings())
        {
            Terminal.Warn(warning);
        }

        return ExitCode.Done;
    }

    private void WriteJson((string Key, string Value)[] values, NodeOutlook outlook) =>
        JsonLines.Write(Terminal.Out, new
        {
            Estimate = true,
            Settings = values.ToDictionary(),
            Board = outlook.Battery.Board.Name,
            outlook.Sensor,
            LifeDays = Math.Round(outlook.Battery.LifeDays, 1),
            LifeDaysLow = Math.Round(outlook.Battery.Worst.LifeDays, 1),
            LifeDaysHigh = Math.Round(outlook.Battery.Best.LifeDays, 1),
            outlook.UnfitBecause,
            LogDays = Math.Round(outlook.LogDays, 1),
            FlashYears = Math.Round(outlook.FlashYears, 1),
            Warnings = outlook.Warnings(),
        });

    private void WriteText((string Key, string Value)[] values, NodeOutlook outlook)
    {
        var battery = outlook.Battery;
        var output = Terminal.Out;
        string range = $"{battery.Worst.LifeDays:F0} to {battery.Best.LifeDays:F0}";
        output.WriteLine("A node would accept these settings:\n");
        foreach (var (key, value) in values)
        {
            output.WriteLine($"  {key} = {value}");
        }

        output.WriteLine($"""

            Estimated for the {Terminal.Plain(battery.Board.Name)} with a simulated {outlook.Sensor}:

              battery: {range} days on {battery.CapacityMah} mAh, most likely {battery.LifeDays:F0}
              log: holds about the last {outlook.LogDays:F0} days
            """);
        if (outlook.UnfitBecause is { } reason)
        {
            output.WriteLine($"\nIt is unfit for a battery: {reason}.");
        }
    }
}
