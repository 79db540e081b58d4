using System;
using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair;

namespace Co2Node.Commands;

/// <summary>The console on the spare UART, and the status and history on USB for those without one.</summary>
internal sealed class ServiceSession : IService
{
    public const int Baud = 115200;
    public const string Prompt = "> ";

    private const string Failed = "the port or the flash failed: ";

    // A chip's own USB port is gone after a reset until the PC has found it again.
    private const int UsbReadyMs = 3000;

    private IClock? _clock;
    private ISerialLine? _line;
    private TextReply? _reply;
    private LineEditor? _editor;
    private ConsoleShell? _shell;

    public void Open(NodeParts node, INodeOutput output, string? settingsProblem)
    {
        IBoard board = node.Board;
        _clock = board.Clock;
        bool printsHistory = !node.Battery.IsEmpty && (node.Settings.PrintsHistory || node.ServicePin.IsLow);
        if (printsHistory)
        {
            _clock.Delay(UsbReadyMs);
        }

        TextReply usb = new(board, null);
        try
        {
            new StatusCommand(node, settingsProblem, usb).Run();
            if (printsHistory)
            {
                new HistoryExport(board, usb, node.Timeline).Run();
            }
        }
        catch (Exception exception)
        {
            // A node in this state needs its console most.
            output.Note(Failed + exception.Message);
        }

        if (node.Settings.HasConsole)
        {
            _line = board.OpenLine(new LineSetup
            {
                IsConsole = true,
                TxPin = node.Settings.ConsoleTxPin,
                RxPin = node.Settings.ConsoleRxPin,
                Baud = Baud,
            });
            _reply = new TextReply(board, _line);
            _editor = new LineEditor(_line, _reply);
            _shell = new ConsoleShell(node, settingsProblem, _reply);
            _reply.Write("\r\nCo2Node console; try help\r\n" + Prompt);
        }
    }

    public bool Serve(int durationMs)
    {
        if (_editor == null)
        {
            _clock!.Delay(durationMs);
            return false;
        }

        for (long endMs = _clock!.UptimeMs + durationMs; _clock.UptimeMs < endMs;)
        {
            string? line = _editor.Poll(durationMs);
            if (line != null)
            {
                return Run(line);
            }
        }

        return false;
    }

    public void Close()
    {
        if (_line != null)
        {
            _reply!.Line("\r\nconsole closed");
            _line.Close();
        }
    }

    private bool Run(string line)
    {
        bool isCommand = true;
        try
        {
            isCommand = _shell!.Run(line);
        }
        catch (Exception exception)
        {
            _reply!.Fail(Failed + exception.Message);
        }

        _editor!.StrayLines = isCommand ? 0 : _editor.StrayLines;
        _reply!.Write(Prompt);
        return isCommand;
    }
}
