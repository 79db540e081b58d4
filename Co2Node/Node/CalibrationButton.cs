using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>
/// The button that, held down and let go, asks for a background calibration, and the LED that answers.
/// </summary>
internal sealed class CalibrationButton
{
    private const int HoldMs = 3000;

    // Any later, and the node may be back indoors.
    private const int MostLateSeconds = 300;

    private readonly HeldPin _pin;
    private readonly Led _led;
    private readonly CalibrationRequest _request;
    private readonly IdleWakes _idleWakes;
    private readonly Timeline _timeline;
    private readonly Recorder _recorder;
    private readonly NodeSettings _settings;

    public CalibrationButton(
        HeldPin pin,
        Led led,
        CalibrationRequest request,
        IdleWakes idleWakes,
        Timeline timeline,
        Recorder recorder,
        NodeSettings settings)
    {
        _pin = pin;
        _led = led;
        _request = request;
        _idleWakes = idleWakes;
        _timeline = timeline;
        _recorder = recorder;
        _settings = settings;
    }

    public bool IsRequestWaiting => _request.IsWaiting;

    /// <summary>The pin that may end the coming sleep. A stuck or noisy one would wake the node without end.</summary>
    public int WakePin => _idleWakes.AreUsedUp || _pin.IsLow ? Pin.None : _pin.Number;

    /// <summary>Gives a waiting request up, since the node may have been moved, and trusts the pin again.</summary>
    public void Restart()
    {
        _idleWakes.Forgive();
        _request.End();
    }

    /// <summary>Counts a wake by the pin against it, until it turns out to be a hold.</summary>
    public void CountWake() => _idleWakes.CountWake();

    /// <summary>Whether the button has just been held. A cycle should follow, which saves the request.</summary>
    public bool Poll()
    {
        if (!_pin.IsNewlyHeld(HoldMs))
        {
            return false;
        }

        _idleWakes.Forgive();
        _request.Make(_timeline.NowSeconds + _settings.SettleSeconds);
        _led.ShowWaiting();
        return true;
    }

    /// <summary>
    /// Whether to calibrate now. The request has then ended in flash too, so no failure can make it happen twice.
    /// </summary>
    public bool TakeRequest(int nowSeconds)
    {
        if (!_request.IsWaiting)
        {
            return false;
        }

        // The sensors of a bus are in different rooms, and the button cannot know which has fresh air.
        if (_settings.IsBus || nowSeconds > _request.DueSeconds + MostLateSeconds)
        {
            _request.End();
            return false;
        }

        // A button that is never let go is stuck, and nobody has asked for anything.
        if (nowSeconds < _request.DueSeconds || _pin.IsLow)
        {
            return false;
        }

        _request.End();
        return _recorder.Commit();
    }

    /// <summary>
    /// Follows every reading. Returns whether it ends a request; unless it calibrated, it is flagged.
    /// </summary>
    public bool Conclude(LogEntry entry)
    {
        _idleWakes.CountReading();
        if (!_request.HasEnded)
        {
            return false;
        }

        _request.Clear();
        entry.Flags |= entry.Has(ReadingFlags.Calibrated) ? ReadingFlags.None : ReadingFlags.CalibrationFailed;
        return true;
    }

    public void ShowWaiting() => _led.ShowWaiting();

    public void ShowOutcome(bool succeeded)
    {
        if (succeeded)
        {
            _led.ShowDone();
        }
        else
        {
            _led.ShowFailed();
        }
    }
}
