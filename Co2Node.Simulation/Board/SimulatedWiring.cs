using System;
using System.Collections;
using Co2Node.Commands;
using Co2Node.Hardware;
using Co2Node.Senseair;

namespace Co2Node.Simulation;

/// <summary>The pins of a simulated board, and what they lead to.</summary>
internal abstract class SimulatedWiring
{
    private const int PinLimit = 64;

    private readonly ArrayList _holds = new();
    private readonly TimeMeter _sensorOn = new();
    private readonly TimeMeter _txLeak = new();
    private long _driven;
    private long _high;
    private int _enPin = Pin.None;
    private bool _readyWasHigh = true;
    private bool _txIdlesHigh;
    private bool _supplied = true;
    private bool _sensorLineOpen;
    private bool _terminalOpen;
    private BorrowedLine? _borrowed;

    protected SimulatedWiring(SimulatedClock clock, SimulatedLine line)
    {
        Clock = clock;
        Line = line;
        Terminal = new SimulatedTerminal(clock);
        ConsoleLine = Terminal;
        Led = new Indicator(clock);
        Buzzer = new Indicator(clock);
        line.Closed = () => _sensorLineOpen = false;
        Terminal.Closed = () => _terminalOpen = false;
        clock.LightSleepBegins += FloatUntil;
        Propagate(clock.WorldUs, false);
    }

    public SimulatedClock Clock { get; }

    public SimulatedLine Line { get; }

    public SimulatedTerminal Terminal { get; }

    /// <summary>
    /// What the console's UART leads to. Another line than <see cref="Terminal"/> is never closed, and moves the
    /// clock by itself while it waits.
    /// </summary>
    public ISerialLine ConsoleLine { get; set; }

    public int TxPin { get; set; } = 17;

    public int RxPin { get; set; } = 16;

    /// <summary>If wired, the sensors are reached only by a UART that turns the driver around with this pin.</summary>
    public int DirectionPin { get; set; } = Pin.None;

    /// <summary>EN of the Sunrises, with a pull-down. <see cref="Pin.None"/> ties it high.</summary>
    public int EnPin
    {
        get => _enPin;
        set
        {
            _enPin = value;
            Propagate(Clock.WorldUs, false);
        }
    }

    public int ReadyPin { get; set; } = Pin.None;

    public Indicator Led { get; }

    public Indicator Buzzer { get; }

    public int BatteryPin { get; set; } = Pin.None;

    /// <summary>While this is <see cref="Pin.None"/>, a console on any pins is reached.</summary>
    public int ConsoleTxPin { get; set; } = Pin.None;

    public int ConsoleRxPin { get; set; } = Pin.None;

    /// <summary>False lets the outputs float in light sleep, which drops EN.</summary>
    public bool KeepsPinsInLightSleep { get; set; } = true;

    /// <summary>The battery's voltage. Its pin sees half.</summary>
    public int BatteryMillivolts { get; set; } = 3900;

    public bool EnIsHigh => _sensorOn.IsOn;

    /// <summary>Time with EN high.</summary>
    public long SensorOnMs => _sensorOn.TotalUs(Clock.WorldUs) / 1000;

    /// <summary>Time for which TX fed an unpowered sensor, rounded up.</summary>
    public long TxHighWhileEnLowMs => (_txLeak.TotalUs(Clock.WorldUs) + 999) / 1000;

    protected bool AnyLineIsOpen => _sensorLineOpen || ConsoleIsOpen;

    private bool ConsoleIsOpen => _terminalOpen || (_borrowed != null && _borrowed.IsOpen);

    /// <summary>Holds a button or a service pin.</summary>
    public void HoldLow(int pin, long fromWorldMs, long durationMs) =>
        _holds.Add(new PinHold(pin, fromWorldMs * 1000, (fromWorldMs + durationMs) * 1000));

    public bool IsDrivenHigh(int pin) => pin != Pin.None && (_high & Bit(pin)) != 0;

    public ISerialLine OpenLine(LineSetup setup)
    {
        Act();
        if (setup.IsConsole ? ConsoleIsOpen : _sensorLineOpen)
        {
            throw new InvalidOperationException("The simulated UART is already open.");
        }

        if (setup.TxPin != Pin.None)
        {
            _driven &= ~Bit(setup.TxPin);
            _high &= ~Bit(setup.TxPin);
        }

        return setup.IsConsole ? OpenConsole(setup) : OpenSensorLine(setup);
    }

    public void Drive(int pin, bool high)
    {
        Act();
        long bit = Bit(pin);
        if ((_driven & bit) == 0 || IsDrivenHigh(pin) != high)
        {
            Clock.Observer?.PinChanged(Clock.WorldMs, pin, high);
        }

        _driven |= bit;
        _high = high ? _high | bit : _high & ~bit;
        Led.Follow(pin, high);
        Buzzer.Follow(pin, high);
        if (pin == TxPin)
        {
            // The pin is taken from the UART, open or not.
            _txIdlesHigh = false;
            Line.IsWired &= !_sensorLineOpen;
        }

        Propagate(Clock.WorldUs, false);
    }

    public bool IsHigh(int pin)
    {
        Clock.CheckPower();
        if ((_driven & Bit(pin)) != 0 || pin == EnPin)
        {
            return IsDrivenHigh(pin);
        }

        if (pin != ReadyPin)
        {
            return FirstLowUs(pin, Clock.WorldUs) > Clock.WorldUs;
        }

        if (Line.ReadyIsHigh != _readyWasHigh)
        {
            _readyWasHigh = !_readyWasHigh;
            Clock.Observer?.PinChanged(Clock.WorldMs, pin, _readyWasHigh);
        }

        return _readyWasHigh;
    }

    public int ReadMillivolts(int pin)
    {
        Clock.CheckPower();
        return pin != Pin.None && pin == BatteryPin ? BatteryMillivolts / 2 : 0;
    }

    /// <summary>Marks a step at which the firmware acts on the world.</summary>
    protected abstract void Act();

    /// <summary>The first time from then on at which someone holds the pin low.</summary>
    protected long FirstLowUs(int pin, long fromUs)
    {
        long firstUs = long.MaxValue;
        for (int i = 0; i < _holds.Count; i++)
        {
            var hold = (PinHold)_holds[i]!;
            if (hold.Pin == pin && hold.UntilUs > fromUs && hold.FromUs < firstUs)
            {
                firstUs = hold.FromUs;
            }
        }

        return firstUs < fromUs ? fromUs : firstUs;
    }

    /// <summary>Lets the outputs float and closes the UARTs.</summary>
    protected void LetGo()
    {
        Announce(Clock.WorldUs, false);
        _driven = _high = 0;
        _txIdlesHigh = _sensorLineOpen = _terminalOpen = false;
        _borrowed = null;
        Led.LetGo();
        Buzzer.LetGo();
        Line.Abort();
        Terminal.Abort();
        Propagate(Clock.WorldUs, false);
    }

    protected void Supply(bool on)
    {
        _supplied = on;
        Propagate(Clock.WorldUs, false);
    }

    private static long Bit(int pin) =>
        pin >= 0 && pin < PinLimit ? 1L << pin : throw new ArgumentException("There is no pin " + pin.ToString() + ".");

    private SimulatedLine OpenSensorLine(LineSetup setup)
    {
        Line.Open(setup.Baud, setup.StopBits);
        Line.IsWired = setup.TxPin == TxPin && setup.RxPin == RxPin
            && (DirectionPin == Pin.None || setup.DirectionPin == DirectionPin);
        _sensorLineOpen = true;
        _txIdlesHigh |= setup.TxPin == TxPin;
        Propagate(Clock.WorldUs, false);
        return Line;
    }

    private ISerialLine OpenConsole(LineSetup setup)
    {
        bool wired = ConsoleTxPin == Pin.None || (setup.TxPin == ConsoleTxPin && setup.RxPin == ConsoleRxPin);
        if (wired && ConsoleLine != Terminal)
        {
            _borrowed = new BorrowedLine(Clock, ConsoleLine);
            return _borrowed;
        }

        Terminal.Open(setup.Baud, setup.StopBits);
        Terminal.IsWired = wired;
        _terminalOpen = true;
        return Terminal;
    }

    private void FloatUntil(long untilUs)
    {
        if (!KeepsPinsInLightSleep)
        {
            Announce(Clock.WorldUs, false);
            Propagate(Clock.WorldUs, true);
            Announce(untilUs, true);
            Propagate(untilUs, false);
        }
    }

    /// <summary>Tells the observer that the pins which are driven high have gone to that level.</summary>
    private void Announce(long worldUs, bool high)
    {
        for (int pin = 0; Clock.Observer != null && pin < PinLimit && (_high >> pin) != 0; pin++)
        {
            if (IsDrivenHigh(pin))
            {
                Clock.Observer.PinChanged(worldUs / 1000, pin, high);
            }
        }
    }

    private void Propagate(long worldUs, bool floating)
    {
        bool enabled = _supplied && (_enPin == Pin.None || (!floating && IsDrivenHigh(_enPin)));
        _sensorOn.Set(enabled, worldUs);
        _txLeak.Set(!enabled && !floating && (_txIdlesHigh || IsDrivenHigh(TxPin)), worldUs);
        Line.SetEnabled(enabled, worldUs);
    }
}
