using Co2Node.Cli.Output;
using Co2Node.Cli.Simulated;
using Co2Node.Node;
using Co2Node.Storage;

namespace Co2Node.Cli.Estimates;

/// <summary>The real firmware on a simulated board, printing on its USB console as it does in the field.</summary>
internal static class FirmwareRun
{
    /// <summary>The mean of the wakes that follow the cold boot, while <paramref name="goesOn"/> holds.</summary>
    public static WakeCost Measure(
        SimulatedNode node, Terminal terminal, Func<int, bool> goesOn, Action<string>? noted = null)
    {
        var output = new Overheard(new UsbOutput(node.Board), noted);
        void Wake()
        {
            terminal.Stop.ThrowIfCancellationRequested();
            new Wake(node.Board, node.Settings, output, null).Run();
        }

        // The first wakes detect the sensor, set it up and make the files.
        WakeCost.Measure(node.Hardware, Wake, wakes => wakes < 3);
        return WakeCost.Measure(node.Hardware, Wake, goesOn);
    }

    private sealed class Overheard(INodeOutput output, Action<string>? noted) : INodeOutput
    {
        public void Show(LogEntry entry) => output.Show(entry);

        public void Note(string text)
        {
            noted?.Invoke(text);
            output.Note(text);
        }
    }
}
