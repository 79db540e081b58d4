using Co2Node.Node;
using Co2Node.Storage;

namespace Co2Node.Cli.Output;

/// <summary>
/// The output of one wake after another. A note is said once, however many sensors and wakes repeat it.
/// </summary>
internal sealed class RunOutput(INodeOutput output) : INodeOutput
{
    private HashSet<string> _lastWakesNotes = [];
    private HashSet<string> _notes = [];

    /// <summary>The times of the readings in a row that have not reached the folder.</summary>
    private (string First, string Last)? _unstored;

    /// <summary>Whether any sensor has answered in this wake.</summary>
    public bool HasAnswer { get; private set; }

    public void BeginWake()
    {
        (_lastWakesNotes, _notes) = (_notes, _lastWakesNotes);
        _notes.Clear();
        HasAnswer = false;
    }

    public void Show(LogEntry entry)
    {
        HasAnswer |= entry.WasAnswered;
        output.Show(entry);
        if (entry.Has(LogEntry.NotLogged))
        {
            string time = EntryText.Time(entry);
            if (_unstored is null)
            {
                output.Note($"from {time} on the readings cannot be stored, and are only printed");
            }

            _unstored = (_unstored?.First ?? time, time);
        }
        else if (_unstored is var (first, last))
        {
            output.Note($"readings are stored again; those from {first} to {last} are missing from the log");
            _unstored = null;
        }
    }

    public void Note(string text)
    {
        if (_notes.Add(text) && !_lastWakesNotes.Contains(text))
        {
            output.Note(text);
        }
    }
}
