using Co2Node.Hardware;

namespace Co2Node.Node;

/// <summary>
/// Keeps the node awake for a debugger, a deployment or the console, and measuring on schedule meanwhile. Every reason
/// to stay has an end.
/// </summary>
internal sealed class ServiceWindow
{
    private const int PollMs = 200;
    private const int NoNodeMs = 60_000;
    private const int NoNodePollMs = 1000;

    // Long enough to redeploy, short enough not to brown out again and again.
    private const int EmptyBatteryMs = 15_000;
    private const int AfterCommandMs = 120_000;
    private const int MostHeldMs = 900_000;
    private const int MostMs = 3_600_000;

    private readonly IBoard _board;
    private readonly HeldPin _servicePin;
    private readonly Battery _battery;
    private readonly Cycle _cycle;
    private readonly int _usualMs;

    public ServiceWindow(IBoard board, HeldPin servicePin, Battery battery, Cycle cycle, int stayAwakeSeconds)
    {
        _board = board;
        _servicePin = servicePin;
        _battery = battery;
        _cycle = cycle;
        _usualMs = stayAwakeSeconds * 1000;
    }

    /// <summary>Waits with no working node, for someone to deploy settings or a mended program.</summary>
    public static void Wait(IBoard board)
    {
        long startMs = board.Clock.UptimeMs;
        while (board.Clock.UptimeMs - startMs < (board.DebuggerAttached ? MostMs : NoNodeMs))
        {
            board.RenewDeadline();
            board.Clock.Delay(NoNodePollMs);
        }
    }

    /// <summary>Runs a service that has been opened.</summary>
    public void Run(IService service)
    {
        IBoardClock clock = _board.Clock;
        long startMs = clock.UptimeMs;
        long busyUntilMs = 0;
        for (long openMs = 0; openMs < MostMs; openMs = clock.UptimeMs - startMs)
        {
            // The pin is followed here too, so that a hold which this window has served does not open another.
            _servicePin.IsNewlyHeld();
            if (!IsWanted(openMs) && openMs >= busyUntilMs)
            {
                return;
            }

            _board.RenewDeadline();
            if (service.Serve(PollMs))
            {
                busyUntilMs = clock.UptimeMs - startMs + AfterCommandMs;
            }

            _cycle.RunIfDue();
        }
    }

    private bool IsWanted(long openMs)
    {
        if (_board.DebuggerAttached)
        {
            return true;
        }

        if (_battery.IsEmpty)
        {
            return openMs < EmptyBatteryMs;
        }

        return (openMs < MostHeldMs && _servicePin.IsLow) || openMs < _usualMs;
    }
}
