using System;
using System.Diagnostics;
using System.Threading;
using Co2Node.Hardware;
using Co2Node.Senseair;
using nanoFramework.Hardware.Esp32;

namespace Co2Node.Esp32;

/// <summary>Any ESP32 board. Which pin does what comes from the settings.</summary>
internal sealed partial class Esp32Board : IBoard
{
    // A cable that is pulled in the middle of a session leaves the runtime believing in its debugger.
    private const int MostPostponements = 2 * 3_600_000 / Deadline.StepMs;

    private readonly Esp32Clock _clock = new();
    private readonly Esp32Files _files = new();
    private readonly Esp32Pins _pins = new();
    private readonly WakeCause _wakeCause;
    private readonly Timer _watchdog;
    private Esp32Line? _sensorLine;
    private int _deadlineSleepMs = Deadline.SleepMs;
    private int _postponements;

    public Esp32Board()
    {
        // Asked now, because a light sleep overwrites it.
        _wakeCause = Sleep.GetWakeupCause() switch
        {
            Sleep.WakeupCause.Undefined => WakeCause.Reset,
            Sleep.WakeupCause.Timer => WakeCause.Timer,
            _ => WakeCause.Pin,
        };

        // The platform has no watchdog, so a timer's thread stands in for one. It cannot interrupt native code.
        _watchdog = new Timer(OnDeadline, null, Deadline.StepMs, Timeout.Infinite);
        FitRadio();
    }

    public IBoardClock Clock => _clock;

    public IFiles Files => _files;

    public IRadio? Radio { get; private set; }

    public WakeCause WakeCause => _wakeCause;

    public bool DebuggerAttached => Debugger.IsAttached;

    /// <summary>The last resort, for when not even a board could be made. It does not return.</summary>
    public static void SleepNow(int durationMs)
    {
        Esp32Clock.ArmTimer(durationMs);
        Sleep.StartDeepSleep();
    }

    public ISerialLine OpenLine(LineSetup setup)
    {
        Esp32Line line = new(setup, _clock, _pins);
        _sensorLine = setup.IsConsole ? _sensorLine : line;
        return line;
    }

    public void Drive(int pin, bool high) => _pins.Drive(pin, high);

    public bool IsHigh(int pin) => _pins.IsHigh(pin);

    public int ReadMillivolts(int pin)
    {
        try
        {
            return Esp32Adc.ReadMillivolts(_pins.Count, pin);
        }
        catch (Exception)
        {
            return 0;
        }
    }

    public void Print(string line) => Console.WriteLine(line);

    public void SetDeadline(int withinMs, int sleepMs)
    {
        _deadlineSleepMs = sleepMs;
        _watchdog.Change(withinMs, Timeout.Infinite);
    }

    public void DeepSleep(int durationMs, int wakePin)
    {
        StopRadio();
        ReleaseInputs(exceptPin: wakePin);
        try
        {
            // The smaller chips would throw, and the runtime prints every exception, caught or not.
            if (Pin.IsWired(wakePin) && _pins.Count is not (PinCount.C3 or PinCount.C6))
            {
                Sleep.EnableWakeupByPin((Sleep.WakeupGpioPin)(1UL << wakePin), 0);
            }
        }
        catch (Exception)
        {
            // Without a wake by its pin, the button is seen at the next wake.
        }

        SleepNow(durationMs);
    }

    /// <summary>Sleeps from wherever the wake is stuck. No finally block will run to put the sensor away.</summary>
    public void Abort()
    {
        try
        {
            if (_sensorLine != null)
            {
                _sensorLine.Close();
                _pins.Drive(_sensorLine.TxPin, false);
            }

            _pins.DropOutputs();
        }
        catch (Exception)
        {
            // Deep sleep lets the pins go in any case, and EN's pull-down does the rest.
        }

        StopRadio();
        ReleaseInputs(exceptPin: Pin.None);
        SleepNow(_deadlineSleepMs);
    }

    /// <summary>Has a body only in the Bluetooth image.</summary>
    partial void FitRadio();

    private void StopRadio()
    {
        try
        {
            Radio?.Stop();
        }
        catch (Exception)
        {
            // Deep sleep takes its power all the same.
        }
    }

    private void ReleaseInputs(int exceptPin)
    {
        try
        {
            _pins.ReleaseInputs(exceptPin);
        }
        catch (Exception)
        {
            // A pull-up costs less than staying awake.
        }
    }

    private void OnDeadline(object? state)
    {
        if (DebuggerAttached && _postponements++ < MostPostponements)
        {
            // Most likely a breakpoint.
            _watchdog.Change(Deadline.StepMs, Timeout.Infinite);
            return;
        }

        Abort();
    }
}
