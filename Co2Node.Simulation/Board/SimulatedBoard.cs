using Co2Node.Hardware;

namespace Co2Node.Simulation;

/// <summary>
/// An ESP32 board in virtual time. A wake is <see cref="Boot"/> and then the firmware, whose <see cref="DeepSleep"/>
/// returns here. The firmware's own computing takes no time.
/// </summary>
internal sealed class SimulatedBoard : SimulatedWiring, IBoard
{
    private const int PrintBaud = 115_200;
    private const long NoDeadline = long.MaxValue;

    private readonly TimeMeter _running = new();
    private readonly TimeMeter _asleep = new();
    private long _sleptAtUs;
    private long _deadlineUs = NoDeadline;
    private long _printUs;
    private int _deadlineMisses;

    public SimulatedBoard(SimulatedClock clock, SimulatedFlash flash, SimulatedLine line)
        : base(clock, line)
    {
        Flash = flash;
        Radio = new SimulatedRadio(clock);
    }

    public SimulatedFlash Flash { get; }

    IBoardClock IBoard.Clock => Clock;

    public IFiles Files => Flash;

    public SimulatedRadio Radio { get; }

    /// <summary>False stands for the usual image.</summary>
    public bool HasRadio { get; set; } = true;

    IRadio? IBoard.Radio => HasRadio ? Radio : null;

    public WakeCause WakeCause { get; private set; }

    public bool DebuggerAttached { get; set; }

    public bool CanWakeByPin { get; set; } = true;

    /// <summary>From a wake to Main, and so the uptime at Main. The default is for tests, and no estimate.</summary>
    public int BootMs { get; set; } = 635;

    public IBoardObserver? Observer
    {
        get => Clock.Observer;
        set => Clock.Observer = value;
    }

    /// <inheritdoc cref="SimulatedClock.Steps"/>
    public long Steps => Clock.Steps;

    /// <inheritdoc cref="SimulatedClock.CutPowerAtStep"/>
    public long CutPowerAtStep
    {
        get => Clock.CutPowerAtStep;
        set => Clock.CutPowerAtStep = value;
    }

    public bool PowerIsCut => Clock.PowerIsCut;

    public bool IsAsleep => _asleep.IsOn;

    public int LastSleepMs { get; private set; }

    public int LastWakePin { get; private set; } = Pin.None;

    public int Wakes { get; private set; }

    /// <summary>From Main to deep sleep, without light sleep: the sum of the next four, but for rounding.</summary>
    public long AwakeMs => AwakeUs / 1000;

    public long LineMs => LineUs / 1000;

    public long FlashMs => Flash.BusyUs / 1000;

    public long PrintMs => _printUs / 1000;

    public long WaitingMs => (AwakeUs - LineUs - Flash.BusyUs - _printUs) / 1000;

    public long LightSleepMs => Clock.LightSleepUs / 1000;

    public long DeepSleepMs => _asleep.TotalUs(Clock.WorldUs) / 1000;

    /// <summary>Deadlines that passed. A chip would have gone to sleep; this board lets the firmware go on.</summary>
    public int DeadlineMisses => _deadlineMisses + (Clock.WorldUs > _deadlineUs ? 1 : 0);

    public int SleptWithEnHigh { get; private set; }

    public int SleptWithLineOpen { get; private set; }

    /// <summary>
    /// Deep sleeps of no or negative duration. A chip might never wake from one; this board wakes at once.
    /// </summary>
    public int NonPositiveSleeps { get; private set; }

    /// <summary>Wakes that just ended, after which a chip would stay awake for ever.</summary>
    public int WakesWithoutSleep { get; private set; }

    /// <summary>Calls on the board after <see cref="DeepSleep"/>, which a chip would never reach.</summary>
    public int CallsWhileAsleep { get; private set; }

    /// <summary>The rules that the firmware has broken, by name; empty if none.</summary>
    public string Violations =>
        (Name(DeadlineMisses, nameof(DeadlineMisses))
        + Name(SleptWithEnHigh, nameof(SleptWithEnHigh))
        + Name(SleptWithLineOpen, nameof(SleptWithLineOpen))
        + Name(Radio.SleptWithRadioOn, nameof(Radio.SleptWithRadioOn))
        + Name(TxHighWhileEnLowMs, nameof(TxHighWhileEnLowMs))
        + Name(NonPositiveSleeps, nameof(NonPositiveSleeps))
        + Name(WakesWithoutSleep, nameof(WakesWithoutSleep))
        + Name(CallsWhileAsleep, nameof(CallsWhileAsleep))
        + Name(Line.OverlongWrites + Terminal.OverlongWrites, nameof(Line.OverlongWrites))).Trim();

    private long AwakeUs => _running.TotalUs(Clock.WorldUs) - Clock.LightSleepUs;

    private long LineUs => Line.BusyUs + Terminal.BusyUs;

    /// <summary>Lets the sleep and the boot pass, up to Main. After a cut, power first comes back at once.</summary>
    public void Boot()
    {
        if (PowerIsCut)
        {
            LosePower(0);
        }

        WakesWithoutSleep += _running.IsOn ? 1 : 0;
        WakeCause = IsAsleep ? SleepOut() : WakeCause.Reset;
        Halt();
        Clock.RestartUptime();
        Clock.Advance(BootMs);
        _running.Set(true, Clock.WorldUs);
        Wakes++;
    }

    /// <summary>
    /// Takes the supply from board and sensors now, for that long. The real-time clock restarts at 0.
    /// </summary>
    public void LosePower(long offMs)
    {
        Halt();
        Supply(false);
        Clock.Advance(offMs);
        Line.PowerCycleSensors();
        Supply(true);
        Clock.RestartRtc();
    }

    /// <summary>The sensors keep their supply; the real-time clock restarts at 0.</summary>
    public void PressReset()
    {
        Halt();
        Clock.RestartRtc();
    }

    /// <summary>A crash or a deployment, which the real-time clock outlasts.</summary>
    public void SoftReset() => Halt();

    /// <summary>
    /// Takes the place of <see cref="Boot"/> after a deployment that restarts only the runtime: the uptime goes on,
    /// and the wake cause stays.
    /// </summary>
    public void RestartRuntime()
    {
        Halt();
        Clock.LightSleepAllowed = false;
        Clock.Advance(BootMs);
        _running.Set(true, Clock.WorldUs);
        Wakes++;
    }

    public void Print(string line)
    {
        Act();
        Observer?.Printed(Clock.WorldMs, line);
        long durationUs = (line.Length + 2) * 10_000_000L / PrintBaud;
        _printUs += durationUs;
        Clock.AdvanceUs(durationUs);
    }

    public void SetDeadline(int withinMs, int sleepMs)
    {
        Clock.CheckPower();
        NonPositiveSleeps += sleepMs <= 0 ? 1 : 0;
        MoveDeadline(Clock.WorldUs + (withinMs * 1000L));
    }

    public void DeepSleep(int durationMs, int wakePin)
    {
        Act();
        SleptWithEnHigh += IsDrivenHigh(EnPin) ? 1 : 0;
        SleptWithLineOpen += AnyLineIsOpen ? 1 : 0;
        Radio.NoteSleep();
        NonPositiveSleeps += durationMs <= 0 ? 1 : 0;
        LastSleepMs = durationMs;
        LastWakePin = wakePin;
        Halt();
        _sleptAtUs = Clock.WorldUs;
        _asleep.Set(true, _sleptAtUs);
        Observer?.Slept(Clock.WorldMs, durationMs, true);
    }

    protected override void Act()
    {
        Clock.Step();
        CallsWhileAsleep += IsAsleep ? 1 : 0;
    }

    private static string Name(long count, string name) =>
        count == 0 ? string.Empty : name + "=" + count.ToString() + " ";

    private WakeCause SleepOut()
    {
        long timerUs = _sleptAtUs + Clock.TimerToWorldUs(LastSleepMs);
        long pinUs = CanWakeByPin && LastWakePin != Pin.None ? FirstLowUs(LastWakePin, _sleptAtUs) : long.MaxValue;
        Clock.AdvanceToUs(pinUs < timerUs ? pinUs : timerUs);
        return pinUs < timerUs ? WakeCause.Pin : WakeCause.Timer;
    }

    private void MoveDeadline(long worldUs)
    {
        _deadlineMisses = DeadlineMisses;
        _deadlineUs = worldUs;
    }

    /// <summary>Ends whatever the chip was doing.</summary>
    private void Halt()
    {
        Clock.RestorePower();
        MoveDeadline(NoDeadline);
        _running.Set(false, Clock.WorldUs);
        _asleep.Set(false, Clock.WorldUs);
        Radio.PowerOff();
        LetGo();
    }
}
