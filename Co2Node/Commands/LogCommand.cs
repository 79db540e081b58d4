using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Commands;

/// <summary><c>log</c>: the history as CSV.</summary>
internal sealed class LogCommand
{
    private const int LongestLogMs = 3_600_000;
    private const int MostGapsTold = 8;

    private readonly IBoard _board;
    private readonly TextReply _reply;
    private LogEntry? _previous;
    private string _gaps = string.Empty;

    public LogCommand(IBoard board, TextReply reply)
    {
        _board = board;
        _reply = reply;
    }

    public int Run(string? since, string? until)
    {
        long sinceSeconds = 0;
        long untilSeconds = long.MaxValue;
        if ((since != null && !IsoTime.TryParse(since, out sinceSeconds))
            || (until != null && !IsoTime.TryParse(until, out untilSeconds)))
        {
            return _reply.EndRefused(TimeCommand.BadTime);
        }

        _board.RenewDeadline(LongestLogMs);
        LogReader reader = new(_board.Files);
        _reply.Line(EntryText.CsvHeader);
        bool showsUndated = since == null && until == null;
        while (ReadNext(reader))
        {
            LogEntry entry = reader.Entry;
            if (entry.HasDate ? entry.UnixSeconds >= sinceSeconds && entry.UnixSeconds <= untilSeconds : showsUndated)
            {
                _reply.Line(Words.Join(",", EntryText.CsvFields(entry)));
            }
        }

        if (reader.DamagedParts > 0)
        {
            _reply.Note("damaged parts left out: " + reader.DamagedParts.ToString() + "; missing " + _gaps);
        }

        return reader.SawNewer ? _reply.EndFailed("data of a newer release was left out") : ExitCode.Done;
    }

    /// <summary>Reads an entry, and notes the times between which damage has cost others.</summary>
    private bool ReadNext(LogReader reader)
    {
        int damagedParts = reader.DamagedParts;
        bool hasMore = reader.Next();
        if (reader.DamagedParts > damagedParts && damagedParts < MostGapsTold)
        {
            string from = _previous == null ? "the start" : EntryText.Time(_previous);
            string to = hasMore ? EntryText.Time(reader.Entry) : "the end";
            _gaps = Words.Join(_gaps, ", ", "from " + from + " to " + to);
        }

        _previous ??= new LogEntry();
        _previous.NodeSeconds = reader.Entry.NodeSeconds;
        _previous.DateOffsetSeconds = reader.Entry.DateOffsetSeconds;
        return hasMore;
    }
}
