using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Hardware;
using Co2Node.Senseair;

namespace Co2Node.Cli.Pull;

/// <summary>One pull: it waits for the node, fetches its history, and keeps what it has seen of its time.</summary>
/// <param name="line">To the node's console, or from its USB output.</param>
/// <param name="clock">This PC's.</param>
/// <param name="terminal">For notes.</param>
internal sealed class Visit(ISerialLine line, IBoardClock clock, Terminal terminal)
{
    private const int ConsoleFirstTryMs = 2500;

    // Long enough to hear a board that got its power from the cable just before.
    private const int UsbFirstTryMs = 5000;

    // From a restart to the time of its first reading, and what rounding adds.
    private const int BootSeconds = 5;
    private const int BeginErrorSeconds = 2;

    // Release 1.0 does not send its time, but has committed it some seconds before.
    private const int CommitErrorSeconds = 10;

    private readonly NodeLink _link = new(line, clock, terminal.Stop);
    private long _startSeconds;
    private bool _wasAskedToWake;
    private bool _wasSilent;

    public bool IsUsb { get; init; }

    /// <summary>A USB port that comes only during the wait may have brought the board its power.</summary>
    public bool WasPortAway { get; init; }

    public bool HasSetClock { get; private set; }

    /// <summary>Returns whether a node came.</summary>
    public bool AwaitNode(int waitMs)
    {
        _startSeconds = clock.RtcMs / 1000;
        int firstTryMs = IsUsb ? UsbFirstTryMs : ConsoleFirstTryMs;
        if (_link.AwaitNode(Math.Min(waitMs, firstTryMs), knocks: !IsUsb))
        {
            return true;
        }

        (_wasAskedToWake, _wasSilent) = (true, !_link.HasHeard);
        terminal.Note(
            "waiting for the node: hold its service pin low until it wakes. Or press reset, which clears its clock");
        return _link.AwaitNode(waitMs - firstTryMs, knocks: !IsUsb);
    }

    public PullOutcome Fetch(string folder)
    {
        // The clock comes first, so that the copy has the dates that it gives to earlier readings.
        HasSetClock = _link.HasConsole && _link.SetClock();
        if (_link.HasConsole && !HasSetClock)
        {
            terminal.Note("the node did not confirm the time; set it with the console's time command");
        }

        var import = terminal.WithProgress("Pulling", _link.Fetch);
        var copy = new HistoryCopy(folder, import);
        var before = PullOutcome.Earlier.Of(copy.Known);
        var node = copy.Save();
        TimeFix? reset = null;
        if (NowOf(node.Copies[^1], import) is { } now)
        {
            node.Add(now);
            reset = ResetBefore(now, node);
        }

        if (reset is not null)
        {
            node.Add(reset);
        }

        return new PullOutcome(node, before, reset);
    }

    /// <summary>The node's time against this PC's, or null if that is not known.</summary>
    private TimeFix? NowOf(FlashCopy copy, HistoryImport import)
    {
        var saved = copy.State.Time;
        var began = DateTimeOffset.FromUnixTimeSeconds(_link.BeganAtMs / 1000);
        if (import.NodeNow is { } now)
        {
            // The number of an era that was never committed will be given again.
            return now.Era == saved.Era
                ? new TimeFix(now.Era, now.NodeSeconds, began, BeginErrorSeconds, Grounds.Clock)
                : null;
        }

        if (_link.HasConsole)
        {
            // Only if the setting was committed does the state have this PC's time.
            return HasSetClock && saved.SavedSeconds + copy.DateOffsetSeconds is { } seconds
                && Math.Abs(seconds - began.ToUnixTimeSeconds()) <= CommitErrorSeconds
                    ? new TimeFix(saved.Era, saved.SavedSeconds, began, CommitErrorSeconds, Grounds.Clock)
                    : null;
        }

        return _link.HasHeardOfCommit
            ? new TimeFix(saved.Era, saved.SavedSeconds, began, CommitErrorSeconds, Grounds.Clock)
            : null;
    }

    /// <summary>When the era before this one ended, if the reset that this visit asked for has ended it.</summary>
    private TimeFix? ResetBefore(TimeFix now, NodeHistory node)
    {
        var stretches = node.Outline.Stretches;
        if (!_wasAskedToWake || WasPortAway
            || stretches.Find(stretch => stretch.Era == now.Era) is not { ClockOffsetSeconds: null } current
            || stretches.FindLast(stretch => stretch.Era == now.Era - 1) is not { EndsOnLowBattery: false } ended)
        {
            return null;
        }

        // A node that was heard from the start may have been booting already.
        var restart = now.Time.AddSeconds(current.First.NodeSeconds - now.NodeSeconds);
        if (restart.ToUnixTimeSeconds() < _startSeconds + (_wasSilent ? -BootSeconds : BootSeconds))
        {
            return null;
        }

        // Node time went on from the last commit, which was up to a step before; a stretching step may have doubled.
        int stepSeconds = Math.Max(ended.LastStepSeconds, node.Copies[^1].State.Time.StepSeconds);
        int errorSeconds = (stepSeconds * 3 / 2) + now.ErrorSeconds + BootSeconds;
        return new TimeFix(
            ended.Era, current.First.NodeSeconds, restart.AddSeconds(-(stepSeconds / 2)), errorSeconds, Grounds.Reset);
    }
}
