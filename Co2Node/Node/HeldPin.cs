using Co2Node.Hardware;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>A button or jumper to ground, which may be stuck, noisy or not wired.</summary>
internal sealed class HeldPin
{
    /// <summary>A level that lasts this long is no noise.</summary>
    public const int SteadyMs = 200;

    // Not a multiple of the mains period, at which hum would look like a steady level.
    private const int SampleMs = 7;

    private readonly IBoard _board;
    private readonly PinLatch _latch;
    private readonly Battery _battery;
    private readonly Recorder _recorder;

    public readonly int Number;

    public HeldPin(IBoard board, int pin, PinLatch latch, Battery battery, Recorder recorder)
    {
        _board = board;
        Number = pin;
        _latch = latch;
        _battery = battery;
        _recorder = recorder;
    }

    public bool IsLow => Pin.IsWired(Number) && !_board.IsHigh(Number);

    /// <summary>True once for each hold: the flash remembers it until the pin is seen released.</summary>
    /// <param name="holdMs">How long the pin has to stay low from now on.</param>
    public bool IsNewlyHeld(int holdMs = SteadyMs)
    {
        bool wasHeld = _latch.IsSpent;
        if (_battery.IsEmpty || !Stays(low: !wasHeld, wasHeld ? SteadyMs : holdMs))
        {
            return false;
        }

        _latch.IsSpent = !wasHeld;
        return _recorder.Commit() && !wasHeld;
    }

    private bool Stays(bool low, int durationMs)
    {
        IBoardClock clock = _board.Clock;
        long endMs = clock.UptimeMs + durationMs;
        while (IsLow == low)
        {
            if (clock.UptimeMs >= endMs)
            {
                return true;
            }

            clock.Delay(SampleMs);
        }

        return false;
    }
}
