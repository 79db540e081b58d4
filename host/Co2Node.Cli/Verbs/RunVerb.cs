using System.CommandLine;
using Co2Node.Cli.Mqtt;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Commands;
using Co2Node.Node;

namespace Co2Node.Cli.Verbs;

/// <summary>Boots the firmware again and again, as a board's timer does.</summary>
internal sealed class RunVerb : Verb
{
    private const int SimulatedCycles = 24;

    private readonly Option<int?> _cycles = NewFlag.Number(
        "--cycles", "N", 1, int.MaxValue, $"How many wakes. Default: {SimulatedCycles}, or on a port until Ctrl+C");

    private readonly Option<string> _console = NewFlag.Text(
        "--console", "DEVICE", "After the cycles, restart the simulated node with its service console on this port");

    private readonly MqttFlags _mqtt = new();

    public RunVerb(Terminal terminal)
        : base(
            terminal,
            "run --board firebeetle --interval 300 --cycles 288 --flash node",
            "Be the node: wake, measure, store, sleep")
    {
        Offer([_cycles, .. Flags.Schedule, .. Flags.Node, Flags.Bus, .. Flags.Upkeep, .. Flags.Names, _console]);
        Offer(_mqtt.All);
    }

    protected override int Execute(ParseResult arguments)
    {
        var request = Flags.Request(arguments);
        string? consoleName = arguments.GetValue(_console);
        if (consoleName is not null && request.Port is not null)
        {
            throw new ToolException("--console is for a simulated node, not for --port");
        }

        var broker = _mqtt.Read(arguments);
        if (broker is not null && request.FlashFolder is null)
        {
            throw new ToolException("--mqtt needs --flash DIR, which keeps the node's ID and what the broker lacks");
        }

        using var host = INodeHost.Open(request, Terminal);
        if (request is { Port: not null, FlashFolder: null })
        {
            Terminal.Note("the readings are printed and nothing is kept; add --flash DIR to keep them");
        }

        using var publisher = broker is null ? null : new LivePublisher(broker, request.FlashFolder!, host, Terminal);
        using var console = consoleName is null ? null : new PortLine(consoleName, ServiceSession.Baud);
        bool isJson = arguments.GetValue(Flags.Json);
        var summary = new RunSummary();
        var reply = new ToolReply(Terminal, isJson, host is SimulatedNode) { Watcher = summary.Add };
        reply.Watcher += publisher is null ? null : publisher.Show;
        var output = new RunOutput(reply);
        long cycles = arguments.GetValue(_cycles) ?? (host is SimulatedNode ? SimulatedCycles : long.MaxValue);
        for (long cycle = 0; cycle < cycles && host.Boot(); cycle++)
        {
            output.BeginWake();
            new Wake(host.Board, host.Settings, output, null).Run();
            publisher?.EndWake();
            if (!output.HasAnswer)
            {
                (host as PortBoard)?.Reopen();
            }

            if (Terminal.Redirection is { IsDeadEnd: true })
            {
                return publisher?.Finish() ?? ExitCode.Done;
            }
        }

        if (console is not null && host.Boot())
        {
            Serve((SimulatedNode)host, console, reply);
            publisher?.EndWake();
        }

        if (!isJson && Terminal.Screen is { } screen)
        {
            summary.Write(screen);
        }

        return publisher?.Finish() ?? ExitCode.Done;
    }

    private void Serve(SimulatedNode node, PortLine console, ToolReply reply)
    {
        var board = node.Hardware;
        var bridge = new ConsoleBridge(console, board.Clock, Terminal.Stop);
        if (node.Settings.Current.HasConsole)
        {
            board.ConsoleLine = bridge;
            Terminal.Note($"the console is open on {console.Port.PortName} until it falls idle or you press Ctrl+C");
        }
        else
        {
            board.Observer = bridge;
            Terminal.Note($"this board has no console UART, so {console.Port.PortName} gets its USB output");
        }

        board.SoftReset();
        board.Boot();
        new Wake(board, node.Settings, reply, new ServiceSession()).Run();
        if (bridge.Failure is { } failure)
        {
            throw new ToolException(failure.Message, ExitCode.Failed);
        }
    }
}
