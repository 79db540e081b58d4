using System.CommandLine;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Commands;
using Co2Node.Node;
using Co2Node.Settings;

namespace Co2Node.Cli.Verbs;

/// <summary>A verb that is one of the firmware's own commands.</summary>
internal sealed class SensorVerb : Verb
{
    private readonly Argument<string>[] _words;
    private readonly Option<bool> _yes = NewFlag.Switch("--yes", "Do not ask first");

    /// <param name="terminal">Where it prints.</param>
    /// <param name="example">A command line.</param>
    /// <param name="description">One sentence for the help.</param>
    /// <param name="words">The arguments.</param>
    private SensorVerb(Terminal terminal, string example, string description, params Argument<string>[] words)
        : base(terminal, example, description)
    {
        _words = words;
        foreach (var word in words)
        {
            Arguments.Add(word);
        }

        _yes.Hidden = Name is not ("calibrate" or "set");
        Offer([.. Flags.Node, Flags.Bus, .. Name is "read" or "get" or "calibrate" ? Flags.Pressure : [], _yes]);
    }

    public static Verb[] All(Terminal terminal) =>
    [
        new SensorVerb(terminal, "read --port /dev/ttyUSB0", "Take one reading"),
        new SensorVerb(terminal, "info --port /dev/ttyUSB0 --json", "Show the sensor's model, identity and set-up"),
        new SensorVerb(
            terminal,
            "get abc-period --sensor s8",
            "Show a register, or all of them, in its unit",
            Word("[NAME]", "Also IR4 or HR32, raw. Default: all, which shows their names")),
        new SensorVerb(
            terminal,
            "set samples 16 --sensor sunrise",
            "Change a register",
            Word("NAME", "As get lists it, or raw, such as HR32"),
            Word("VALUE", "In the register's unit")),
        new SensorVerb(
            terminal,
            "calibrate target 420 --sensor sunrise",
            "Calibrate, and wait for the sensor to confirm it",
            Word("KIND", "background, zero or target; for a Sunrise but not the SE-11, also abc and factory"),
            Word("[PPM]", "The true level, for target")),
        new SensorVerb(
            terminal,
            "abc 180 --sensor s8",
            "Show or set the automatic baseline period",
            Word("[HOURS|off]", "Default: show it")),
        new SensorVerb(
            terminal,
            "scan 100 110",
            "Find the sensors on a bus",
            Word("[FIRST]", "The first address to ask. Default: 1"),
            Word("[LAST]", "The last one. Default: 247")),
        new SensorVerb(
            terminal,
            "set-address 110 --sensor vs18",
            "Move a sensor to another address",
            Word("N", "The new address, 1 to 247")),
    ];

    protected override int Execute(ParseResult arguments)
    {
        if (SettingsCommand.FindMixUp(Name, _words.Select(arguments.GetValue).FirstOrDefault()) is { } mixUp)
        {
            throw new ToolException(mixUp);
        }

        using var host = INodeHost.Open(Flags.Request(arguments) with { KeepsFoldersPressure = true }, Terminal);
        if (host is PortBoard board && Name is not ("set" or "set-address" or "abc"))
        {
            // A change of a setting is short, and is seen through so that the sensor is not left half changed.
            board.RealClock.Interrupt = Terminal.Stop;
        }

        var reply = new ToolReply(Terminal, arguments.GetValue(Flags.Json), host is SimulatedNode)
        {
            MergesValues = Name is not ("get" or "set"),
            IsConfirmed = arguments.GetValue(_yes),
        };
        if (host.Settings.Problem is { } problem)
        {
            reply.Note($"{SettingsStore.TextPath} {problem}. Going on with the last good settings");
        }

        host.Boot();
        var node =
            new NodeParts(host.Board, host.Settings.Current, NodeParts.OpenState(host.Board.Files, reply), reply);
        int exitCode = Run(node, reply, [.. _words.Select(arguments.GetValue), null, null]);
        if (exitCode != ExitCode.Done)
        {
            return exitCode;
        }

        reply.Finish();
        bool keepsNoState = host is PortBoard && arguments.GetValue(Flags.Flash) is null;
        if (Name == "calibrate" && keepsNoState && node.Station.HoldsSensorState)
        {
            reply.Note("in single mode this calibration is lost at power-off; repeat it with the --flash of your run");
        }

        return exitCode;
    }

    /// <summary>An argument, which may be left out if its name is in brackets.</summary>
    private static Argument<string> Word(string name, string description)
    {
        var word = new Argument<string>(name.Trim('[', ']'))
        {
            Description = description,
            Arity = name.StartsWith('[') ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        word.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', '-', ..] flag }])
            {
                result.AddError($"unexpected '{flag}'");
            }
        });
        return word;
    }

    private int Run(NodeParts node, ToolReply reply, string?[] words)
    {
        int RunOn(int index) => CommandSet.Of(node, reply).Run(index, Name, words[0], words[1]);

        if (Name == "scan")
        {
            return Terminal.WithProgress("Scanning", bar =>
            {
                reply.ProgressBar = bar;
                return RunOn(0);
            });
        }

        try
        {
            return Targets(node.Settings).Max(RunOn);
        }
        catch (OperationCanceledException) when (Name == "calibrate" && !reply.IsAsking)
        {
            throw new ToolException("interrupted; the sensor may calibrate all the same", ExitCode.Failed);
        }
    }

    /// <summary>On a bus, the sensor at <c>--address</c>; without that flag <c>read</c> means all.</summary>
    private int[] Targets(NodeSettings settings)
    {
        int[] all = [.. Enumerable.Range(0, settings.SensorCount)];
        int[] chosen = settings.Bus.Length <= 1 || (!settings.HasAddress && Name == "read")
            ? all
            : [.. all.Where(index => settings.Bus[index].Address == settings.Address)];
        return chosen.Length > 0
            ? chosen
            : throw new ToolException(
                "choose a sensor of the bus with --address: "
                + string.Join(", ", settings.Bus.Select(sensor => sensor.Address)));
    }
}
