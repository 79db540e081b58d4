using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>
/// The button that, held down and let go, asks for a background calibration, and the LED that answers.
/// </summary>
internal sealed class CalibrationButton
{
    // People are told 3 s, and some count fast.
    private const int HoldMs = 2500;

    // The button cannot ask whether doubtful air is meant. A second request within this time says so.
    private const int ConfirmSeconds = 3600;

    // Any later, and the node may be back indoors.
    private const int MostLateSeconds = 300;

    private readonly HeldPin _pin;
    private readonly Led _led;
    private readonly CalibrationRequest _request;
    private readonly LastCalibration _last;
    private readonly IdleWakes _idleWakes;
    private readonly Timeline _timeline;
    private readonly Recorder _recorder;
    private readonly int _settleSeconds;
    private readonly bool _isBus;

    public CalibrationButton(
        HeldPin pin,
        Led led,
        CalibrationRequest request,
        LastCalibration last,
        IdleWakes idleWakes,
        Timeline timeline,
        Recorder recorder,
        int settleSeconds,
        bool isBus)
    {
        _pin = pin;
        _led = led;
        _request = request;
        _last = last;
        _idleWakes = idleWakes;
        _timeline = timeline;
        _recorder = recorder;
        _settleSeconds = settleSeconds;
        _isBus = isBus;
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
    /// <param name="downSinceMs">How long ago it was pressed, if that is what woke the node.</param>
    public bool Poll(int downSinceMs = 0)
    {
        if (!_pin.IsNewlyHeld(Numbers.Max(HoldMs - downSinceMs, HeldPin.SteadyMs)))
        {
            return false;
        }

        _idleWakes.Forgive();
        _request.Make(_timeline.NowSeconds + _settleSeconds);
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
        if (_isBus || nowSeconds > _request.DueSeconds + MostLateSeconds)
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
    /// Whether a request that is due has to be declined, because the last reading was not of fresh air.
    /// </summary>
    public bool Declines(KnownSensor sensor, int nowSeconds)
    {
        bool isConfirmed = _last.WasDeclined && nowSeconds - _last.NodeSeconds <= ConfirmSeconds;
        return sensor.HadPpm && OutdoorAir.IsFarFrom(sensor.LastPpm) && !isConfirmed;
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
