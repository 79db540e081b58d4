using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Verbs;
using Co2Node.Hardware;
using Co2Node.Node;

namespace Co2Node.Cli.Pull;

/// <summary>When did the readings end that a pull could not date? The history is saved whatever the answer.</summary>
internal sealed class EndQuestion(PullOutcome outcome, IBoardClock clock, Terminal terminal, TimeZoneInfo? zone)
{
    private const int Attempts = 3;

    /// <summary>Takes the time of a flag. Returns false, and says why, if it cannot be true.</summary>
    public bool Answer(long endSeconds)
    {
        var eras = UnsureEra.Of(outcome.Node).Where(era => era.Grounds is null || outcome.IsNew(era.Stretch.Last));
        if (UnsureEra.Likeliest(eras) is { } era)
        {
            return TryEnd(era, endSeconds);
        }

        terminal.Note("every reading has a date, so --ended was not needed");
        return true;
    }

    /// <summary>Asks whoever is at the keyboard, if this pull has brought such readings.</summary>
    public void Ask()
    {
        if (terminal.Keyboard is not { } keyboard
            || UnsureEra.Likeliest(outcome.Undated.Where(era => outcome.IsNew(era.Stretch.Last))) is not { } era)
        {
            return;
        }

        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            terminal.Error.Write($"{era.Describe(zone)}. When did they end? Type 'now' if the node ran until this "
                + $"visit, a time in {zone?.Id ?? "UTC"}, or nothing if you do not know: ");
            string? answer = Task.Run(keyboard.ReadLine).WaitAsync(terminal.Stop).GetAwaiter().GetResult()?.Trim();
            if (string.IsNullOrEmpty(answer))
            {
                return;
            }

            if (NewFlag.ParseSeconds(answer, zone) is not { } endSeconds)
            {
                terminal.Fail($"write a time such as {IsoTime.Example} or 2026-01-05 08:00");
            }
            else if (TryEnd(era, endSeconds))
            {
                return;
            }
        }
    }

    private bool TryEnd(UnsureEra era, long endSeconds)
    {
        try
        {
            era.EndAt(endSeconds, clock.RtcMs / 1000);
            terminal.Note($"dated backwards from the time you gave: {era.Describe(zone)}");
            return true;
        }
        catch (ToolException exception)
        {
            terminal.Fail(exception.Message);
            return false;
        }
    }
}
