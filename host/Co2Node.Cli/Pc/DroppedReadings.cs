using Co2Node.Cli.Output;
using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Storage;

namespace Co2Node.Cli.Pc;

/// <summary>Looks into each segment before the node deletes it from a folder, to say what has gone.</summary>
internal sealed class DroppedReadings(Terminal terminal)
{
    private readonly LogEntry _first = new();
    private readonly LogEntry _last = new();
    private long _count;

    public void Add(IFiles files, string path)
    {
        int[] segment = [.. Segments.List(files).Where(number => Segments.PathOf(number) == path).Take(1)];
        var scanner = new LogScanner(files, segment, null);
        while (scanner.Next(out var record))
        {
            if (record != LogRecord.Reading)
            {
                continue;
            }

            scanner.Codec.CopyTo(_last);
            if (_count++ == 0)
            {
                scanner.Codec.CopyTo(_first);
            }
        }
    }

    /// <summary>Tells of those that have gone since the last call.</summary>
    public void Tell()
    {
        if (_count > 0)
        {
            terminal.Note($"the log was full, so its oldest {Terminal.Readings(_count)} were dropped, from "
                + $"{EntryText.Time(_first)} to {EntryText.Time(_last)}; check --log-quota and the room on the disk");
            _count = 0;
        }
    }
}
