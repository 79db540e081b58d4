using System.CommandLine;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Pull;
using Co2Node.Cli.Setup;
using Co2Node.Commands;

namespace Co2Node.Cli.Verbs;

/// <summary>Fetches a node's history into a folder.</summary>
internal sealed class PullVerb : Verb
{
    private const string DefaultFolder = "co2node-history";
    private const int DefaultWaitSeconds = 60;

    // The runtime sets the classic ESP32's first UART to this. A chip's own USB port ignores the rate.
    private const int UsbBaud = 921_600;

    private readonly Option<bool> _usb =
        NewFlag.Switch("--usb", "The port is the board's USB cable, not its service console");

    private readonly Option<int?> _wait = NewFlag.Number(
        "--wait", "SECONDS", 1, 86_400, $"How long to wait for the node to wake. Default: {DefaultWaitSeconds}");

    public PullVerb(Terminal terminal)
        : base(
            terminal,
            "pull --port /dev/ttyUSB0 --flash school",
            "Fetch a node's history and date it, and over its console set its clock")
    {
        Flags.Port.Required = true;
        Flags.Flash.Description = $"The folder for this node and others. Default: {DefaultFolder}";
        Offer(Flags.Port, Flags.Flash, _usb, _wait, Flags.Ended, Flags.Zone, Flags.Json);
    }

    protected override int Execute(ParseResult arguments)
    {
        string folder = arguments.GetValue(Flags.Flash) ?? DefaultFolder;
        bool isJson = arguments.GetValue(Flags.Json);
        var zone = arguments.GetValue(Flags.Zone);
        bool isUsb = arguments.GetValue(_usb);
        var clock = new RealClock { Interrupt = Terminal.Stop };
        using var port = new ReturningPort(
            arguments.GetRequiredValue(Flags.Port), isUsb ? UsbBaud : ServiceSession.Baud, mayBeAway: isUsb);
        using var claim = new FolderClaim(folder, isSimulated: false);

        var visit = new Visit(port, clock, Terminal) { IsUsb = isUsb, WasPortAway = port.Problem is not null };
        if (!visit.AwaitNode((arguments.GetValue(_wait) ?? DefaultWaitSeconds) * 1000))
        {
            throw new ToolException(port.Problem ?? WhatToCheck(isUsb), ExitCode.Failed);
        }

        var outcome = visit.Fetch(folder);
        var question = new EndQuestion(outcome, clock, Terminal, zone);
        int exitCode = ExitCode.Done;
        if (arguments.GetValue(Flags.Ended) is { } endSeconds)
        {
            exitCode = question.Answer(endSeconds) ? ExitCode.Done : ExitCode.Usage;
        }
        else if (!isJson)
        {
            question.Ask();
        }

        Show(outcome, folder, visit.HasSetClock, isJson);
        return Math.Max(exitCode, outcome.Tell(Terminal, zone));
    }

    private static string WhatToCheck(bool isUsb) => isUsb
        ? "no history came; on a board with a console UART hold the service pin, or set usb-history = on"
        : "no console answered; check that TX goes to RX, or add --usb if this is the board's USB cable";

    private void Show(PullOutcome outcome, string folder, bool clockSet, bool isJson)
    {
        var node = outcome.Node;
        long readings = node.Outline.Readings;
        if (!isJson)
        {
            string news = outcome.NewReadings == readings ? "" : $", {outcome.NewReadings} of them new";
            string clockNote = clockSet ? "; the node's clock is set" : "";
            Terminal.Out.WriteLine($"{Terminal.Readings(readings)} in {Terminal.Plain(node.Home)}{news}{clockNote}");
            return;
        }

        JsonLines.Write(Terminal.Out, new
        {
            flash = folder,
            readings,
            clockSet,
            node.Name,
            node.Id,
            folder = node.Home,
            outcome.NewReadings,
            estimatedReadings = outcome.Estimates().Count,
            undatedReadings = outcome.Undated.Sum(era => era.Stretch.Readings),
            clockAheadSeconds = outcome.ClockError?.AheadSeconds,
        });
    }
}
