using Co2Node.Node;
using Co2Node.Senseair.Text;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Commands;

/// <summary>Runs the console's lines: it picks the command, and gives it its parts of the node.</summary>
internal sealed class ConsoleShell
{
    private readonly NodeParts _node;
    private readonly string? _settingsProblem;
    private readonly TextReply _reply;

    public ConsoleShell(NodeParts node, string? settingsProblem, TextReply reply)
    {
        _node = node;
        _settingsProblem = settingsProblem;
        _reply = reply;
    }

    /// <summary>Answers with "ok" or an error as the last line. Returns false if the line was no command.</summary>
    public bool Run(string text)
    {
        ConsoleLine line = new(text);
        if (line.IsEmpty)
        {
            return false;
        }

        if (ConsoleVerb.Find(line.Verb) is not { } verb)
        {
            _reply.Fail("unknown command; try help");
            return false;
        }

        string? stray = line.Parse(verb.MostArguments);
        if (SettingsCommand.FindMixUp(line.Verb, line.First) is { } mixUp)
        {
            _reply.Fail(mixUp);
            return true;
        }

        if (stray != null)
        {
            _reply.Fail("unexpected '" + stray + "'; try help");
            return false;
        }

        _reply.IsConfirmed = line.IsConfirmed;
        if (!TryFindSensor(line.Address, out int index))
        {
            _reply.Fail("the settings have no sensor at that address");
        }
        else if (Dispatch(line, index) == ExitCode.Done)
        {
            _reply.Line("ok");
        }

        return true;
    }

    private bool TryFindSensor(string? addressText, out int index)
    {
        index = 0;
        if (addressText == null)
        {
            return true;
        }

        KnownSensor[] sensors = _node.Station.Known;
        bool isNumber = Numbers.TryParse(addressText, 0, out int address);
        while (index < sensors.Length && sensors[index].Address != address)
        {
            index++;
        }

        return isNumber && index < sensors.Length;
    }

    private int Dispatch(ConsoleLine line, int index) => line.Verb switch
    {
        Verbs.Status => new StatusCommand(_node, _settingsProblem, _reply).Run(index),
        Verbs.Settings => ShowSettings(),
        Verbs.Time => new TimeCommand(_node.Board.Clock, _node.Recorder, _reply).Run(line.First),
        Verbs.Log => new LogCommand(_node.Board, _reply).Run(line.Since, line.Until),
        Verbs.Pull => new HistoryExport(_node.Board, _reply, _node.Timeline).Run(),
        Verbs.Help => ShowHelp(),
        _ => RunOnSensor(line, index),
    };

    private int ShowSettings()
    {
        // Those of a timer wake come without the names, which have a file of their own.
        NodeSettings settings = _node.Settings;
        settings.Name ??= _node.Identity.Name;
        settings.SensorNames ??= _node.Identity.SensorNames;
        return SettingsCommand.Run(settings, _reply);
    }

    private int ShowHelp()
    {
        // No line of it is a command, in case TX is bridged to RX.
        foreach (ConsoleVerb verb in ConsoleVerb.All)
        {
            if (verb.Name != Verbs.Help)
            {
                _reply.Line("- " + verb.Name + verb.Usage);
            }
        }

        _reply.Line("- On a bus, add --address N");
        return ExitCode.Done;
    }

    private int RunOnSensor(ConsoleLine line, int index)
    {
        // Changing or calibrating the wrong one of several sensors is too easy a mistake.
        if (_node.Station.Known.Length > 1 && line.Address == null && line.Verb != Verbs.Scan)
        {
            return _reply.EndRefused("add --address N to choose a sensor of the bus");
        }

        // The command abc changes the register of its name.
        if (line.First != null && SensorSetup.Decides(_node.Settings, line.Verb == Verbs.Set ? line.First : line.Verb))
        {
            return _reply.EndRefused("the settings decide that; change " + SettingsStore.TextPath);
        }

        return CommandSet.Of(_node, _reply).Run(index, line.Verb, line.First, line.Second);
    }
}
