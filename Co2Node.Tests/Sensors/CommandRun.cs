using System.Collections;
using Co2Node.Commands;
using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Tests.Sensors;

/// <summary>One command on a node that has just been reset, as the PC tool runs it, and all that it said.</summary>
internal sealed class CommandRun : IReply
{
    private readonly ArrayList _lines = new();
    private readonly bool _confirms;

    /// <param name="rig">The node.</param>
    /// <param name="command">The verb and its arguments, with spaces between.</param>
    /// <param name="confirms">The user's answer to a question.</param>
    /// <param name="index">Which sensor of a bus.</param>
    public CommandRun(Rig rig, string command, bool confirms = true, int index = 0)
    {
        _confirms = confirms;
        rig.Seen.Clear();
        rig.Board.SoftReset();
        rig.Board.Boot();
        NodeSettings settings = new SettingsStore(rig.Flash).Reload()!;
        var node = new NodeParts(rig.Board, settings, NodeParts.OpenState(rig.Flash, this), this);
        string[] words = command.Split(' ');
        Exit = CommandSet.Of(node, this).Run(
            index, words[0], words.Length > 1 ? words[1] : null, words.Length > 2 ? words[2] : null);
        rig.Board.DeepSleep(1000, Pin.None);
        rig.Board.SoftReset();
    }

    public int Exit { get; }

    /// <summary>Values as "name=value unit", readings without their time, and "note ...", "error ...".</summary>
    public string[] Lines => (string[])_lines.ToArray(typeof(string));

    /// <summary>The lines with "|" between them.</summary>
    public string Text { get; private set; } = string.Empty;

    /// <summary>The notes that go with a write, in the same form: the level before it, and where it went.</summary>
    public string Remarks { get; private set; } = string.Empty;

    public int ProgressCalls { get; private set; }

    /// <summary>A printed reading without its time.</summary>
    public static string Untimed(string line) => line.Substring(line.IndexOf('#'));

    public void Show(LogEntry entry) => Add(Untimed(EntryText.Line(entry)));

    public void Note(string text)
    {
        if (text.StartsWith("the sensor reads ") || text.StartsWith("written to "))
        {
            Remarks += Remarks.Length == 0 ? text : "|" + text;
            return;
        }

        Add("note " + text);
    }

    public void Value(string name, string? value, string unit, bool isNumber) =>
        Add(name + "=" + (value == null ? "-" : (value + " " + unit).Trim()));

    public void Found(int address, string model) => Add("found " + address + " " + model);

    public void Progress(int done, int total) => ProgressCalls++;

    public bool Confirm(string question) => _confirms;

    public void Fail(string message) => Add("error " + message);

    private void Add(string line)
    {
        Text += _lines.Count == 0 ? line : "|" + line;
        _lines.Add(line);
    }
}
