using Co2Node.Hardware;

namespace Co2Node.Node;

/// <summary>The LED, if there is one. It goes dark in deep sleep, so every signal is over within the wake.</summary>
internal sealed class Led
{
    private readonly IBoard _board;
    private readonly int _pin;
    private readonly bool _isActiveHigh;

    public Led(IBoard board, int pin, bool isActiveHigh)
    {
        _board = board;
        _pin = pin;
        _isActiveHigh = isActiveHigh;
    }

    public bool IsWired => Pin.IsWired(_pin);

    public void Switch(bool on)
    {
        if (IsWired)
        {
            _board.Drive(_pin, on == _isActiveHigh);
        }
    }

    public void ShowWaiting() => Blink(times: 1, onMs: 250);

    public void ShowDone() => Blink(times: 1, onMs: 3000);

    public void ShowFailed() => Blink(times: 10, onMs: 100);

    private void Blink(int times, int onMs)
    {
        for (int left = times; left > 0 && IsWired; left--)
        {
            Switch(on: true);
            _board.Clock.Delay(onMs);
            Switch(on: false);
            _board.Clock.Delay(left > 1 ? onMs : 0);
        }
    }
}
