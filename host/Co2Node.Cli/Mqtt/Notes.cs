using Co2Node.Cli.Output;

namespace Co2Node.Cli.Mqtt;

/// <summary>Remarks from any thread. Each is made once, however many retries repeat it.</summary>
internal sealed class Notes(Terminal terminal)
{
    // Standard output belongs to the thread that measures, and a note would flush it.
    private readonly Terminal _terminal =
        new(TextWriter.Null, terminal.Error, terminal.Stop) { ErrorScreen = terminal.ErrorScreen };

    private readonly HashSet<string> _said = [];
    private readonly HashSet<string> _saidInOutage = [];

    public void Say(string text)
    {
        if (_said.Add(text))
        {
            _terminal.Note(text);
        }
    }

    public void SayOutage(string text)
    {
        if (_saidInOutage.Add(text))
        {
            _terminal.Note(text);
        }
    }

    public void EndOutage(Broker broker)
    {
        if (_saidInOutage.Count > 0)
        {
            _saidInOutage.Clear();
            _terminal.Note($"{broker.Name} is back, and has caught up");
        }
    }
}
