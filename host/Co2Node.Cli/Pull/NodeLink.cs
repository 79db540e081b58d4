using System.Text;
using Co2Node.Commands;
using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair;

namespace Co2Node.Cli.Pull;

/// <summary>The PC's end of a node's console or USB output.</summary>
internal sealed class NodeLink(ISerialLine line, IBoardClock clock, CancellationToken stop)
{
    private const int MostLineChars = 1024;
    private const int KnockMs = 1000;
    private const int SilenceMs = 10_000;
    private const int Attempts = 3;

    // The largest quota at 115200 baud.
    private const int LongestTransferMs = 3_000_000;

    private readonly byte[] _buffer = new byte[4096];
    private readonly StringBuilder _partial = new();
    private readonly Queue<string> _lines = [];
    private string? _begin;

    /// <summary>Whether a console answered, and not just a node's USB output.</summary>
    public bool HasConsole { get; private set; }

    /// <summary>Whether anything at all has come.</summary>
    public bool HasHeard { get; private set; }

    /// <summary>Whether the status before a history on USB showed a reading that had reached the flash.</summary>
    public bool HasHeardOfCommit { get; private set; }

    /// <summary>When the transfer's first line came, by this PC's calendar.</summary>
    public long BeganAtMs { get; private set; }

    /// <summary>Waits for a console's prompt or a history that comes unasked, and returns whether one came.</summary>
    /// <param name="waitMs">For how long.</param>
    /// <param name="knocks">False leaves the line alone, which on USB belongs to the debugger.</param>
    public bool AwaitNode(int waitMs, bool knocks)
    {
        for (long endMs = clock.UptimeMs + waitMs; clock.UptimeMs < endMs;)
        {
            if (knocks)
            {
                // Ctrl+U drops whatever noise the console has collected, and gets a prompt.
                Send("\u0015");
            }

            long knockEndMs = Math.Min(endMs, clock.UptimeMs + KnockMs);
            while (NextLine(knockEndMs) is { } text)
            {
                if (HistoryImport.IsBegin(text))
                {
                    _begin = text;
                    return true;
                }

                if (text.StartsWith("last-reading: ", StringComparison.Ordinal))
                {
                    HasHeardOfCommit = !text.Contains("not-logged");
                }
            }

            if (knocks && _partial.ToString() == ServiceSession.Prompt)
            {
                return HasConsole = true;
            }
        }

        return false;
    }

    /// <summary>Returns whether the node confirmed it.</summary>
    public bool SetClock()
    {
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            // The console takes whole seconds, so the command is sent as one begins.
            clock.Delay((int)(1000 - (clock.RtcMs % 1000)));
            long seconds = (clock.RtcMs + 500) / 1000;
            Send($"\u0015time {IsoTime.Format(seconds)}\r");
            if (AwaitLine(text => text.StartsWith("time: ", StringComparison.Ordinal)) is { } answer
                && IsoTime.TryParse(answer["time: ".Length..], out long shown) && Math.Abs(shown - seconds) <= 2)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The whole history. Over a console a broken transfer is asked for again.</summary>
    public HistoryImport Fetch(Action<double> progress)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return Receive(progress);
            }
            catch (InvalidDataException exception)
            {
                if (!HasConsole || attempt == Attempts)
                {
                    throw new ToolException(
                        $"the transfer broke ({exception.Message}) and nothing was saved; check the cable and retry",
                        ExitCode.Failed);
                }

                // The node sends to the end regardless.
                long endMs = clock.UptimeMs + LongestTransferMs;
                while (NextLine(Math.Min(endMs, clock.UptimeMs + KnockMs)) is not null)
                {
                }
            }
        }
    }

    private HistoryImport Receive(Action<double> progress)
    {
        if (HasConsole)
        {
            Send("\u0015pull\r");
            _begin = AwaitLine(HistoryImport.IsBegin);
        }

        BeganAtMs = clock.RtcMs;
        var import = new HistoryImport();
        import.Add(_begin ?? throw new InvalidDataException("the node did not start it"));
        for (long endMs = clock.UptimeMs + LongestTransferMs; !import.IsComplete; progress(import.Fraction))
        {
            string? text = NextLine(Math.Min(endMs, clock.UptimeMs + SilenceMs));
            import.Add(text ?? throw new InvalidDataException("the node fell silent"));
        }

        return import;
    }

    private string? AwaitLine(Func<string, bool> isWanted)
    {
        long endMs = clock.UptimeMs + SilenceMs;
        string? text;
        do
        {
            text = NextLine(endMs);
        }
        while (text is not null && !isWanted(text));

        return text;
    }

    private void Send(string text) => line.Write(Encoding.ASCII.GetBytes(text), text.Length);

    /// <summary>The next line that is not empty, or null if none has ended in time.</summary>
    private string? NextLine(long endMs)
    {
        while (_lines.Count == 0 && clock.UptimeMs < endMs)
        {
            stop.ThrowIfCancellationRequested();
            int count = line.Read(_buffer, 0, _buffer.Length, 100);
            HasHeard |= count > 0;
            foreach (byte code in _buffer.AsSpan(0, count))
            {
                if (code is not ((byte)'\r' or (byte)'\n') && _partial.Length < MostLineChars)
                {
                    _partial.Append((char)code);
                }
                else if (_partial.Length > 0)
                {
                    _lines.Enqueue(_partial.ToString());
                    _partial.Clear();
                }
            }
        }

        return _lines.TryDequeue(out string? text) ? text : null;
    }
}
