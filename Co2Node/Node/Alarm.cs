using Co2Node.Hardware;
using Co2Node.Senseair.Text;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>Tells the people in the room that the air is bad. On a bus, the highest reading counts.</summary>
internal sealed class Alarm
{
    public const string Unwired = "the alarm has neither a led-pin nor a buzzer-pin, so nobody in the room notices it";

    // Three slow flashes. The calibration's signals are one blink, one long one, and ten quick ones.
    private const int Flashes = 3;
    private const int FlashMs = 60;
    private const int BeepMs = 200;
    private const int PauseMs = 600;

    private readonly IBoard _board;
    private readonly Led _led;
    private readonly AlarmLatch _latch;
    private readonly int _alarmPpm;
    private readonly int _buzzerPin;
    private bool _isAbove;
    private bool _isCrossing;

    public Alarm(IBoard board, Led led, AlarmLatch latch, int alarmPpm, int buzzerPin)
    {
        _board = board;
        _led = led;
        _latch = latch;
        _alarmPpm = alarmPpm;
        _buzzerPin = buzzerPin;
    }

    public static bool IsUnnoticed(NodeSettings settings) =>
        settings.HasAlarm && !Pin.IsWired(settings.LedPin) && !Pin.IsWired(settings.BuzzerPin);

    /// <summary>Comes before the commit. Returns whether the alarm has been raised or has ended.</summary>
    public bool Follow(LogEntry[] entries)
    {
        int highestPpm = 0;
        bool areAllRead = true;
        foreach (LogEntry entry in entries)
        {
            areAllRead &= entry.HasPpm;
            highestPpm = entry.HasPpm ? Numbers.Max(highestPpm, entry.Ppm) : highestPpm;
        }

        // A failed reading is no sign of better air.
        _isAbove = highestPpm > _alarmPpm;
        bool isNews = (_isAbove || areAllRead) && _latch.Follow(highestPpm, _alarmPpm);
        _isCrossing = isNews && _isAbove;
        return isNews;
    }

    /// <param name="isSaved">Without the flash every reading would be a crossing, so the buzzer is then silent.</param>
    public void Signal(bool isSaved)
    {
        bool beeps = _isCrossing && isSaved && Pin.IsWired(_buzzerPin);
        if (!beeps && !(_isAbove && _led.IsWired))
        {
            return;
        }

        for (int left = Flashes; left > 0; left--)
        {
            Switch(on: true, beeps);
            _board.Clock.Delay(beeps ? BeepMs : FlashMs);
            Switch(on: false, beeps);
            if (left > 1)
            {
                _board.Clock.Doze(PauseMs);
            }
        }
    }

    private void Switch(bool on, bool beeps)
    {
        if (beeps)
        {
            _board.Drive(_buzzerPin, on);
        }

        _led.Switch(on);
    }
}
