using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Commands;

/// <summary><c>log</c>: the history as CSV.</summary>
internal sealed class LogCommand
{
    private const int LongestLogMs = 3_600_000;

    private readonly IBoard _board;
    private readonly TextReply _reply;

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
        while (reader.Next())
        {
            LogEntry entry = reader.Entry;
            if (entry.HasDate ? entry.UnixSeconds >= sinceSeconds && entry.UnixSeconds <= untilSeconds : showsUndated)
            {
                _reply.Line(Words.Join(",", EntryText.CsvFields(entry)));
            }
        }

        if (reader.DamagedParts > 0)
        {
            _reply.Note("damaged parts left out: " + reader.DamagedParts.ToString());
        }

        return reader.SawNewer ? _reply.EndFailed("data of a newer release was left out") : ExitCode.Done;
    }
}
