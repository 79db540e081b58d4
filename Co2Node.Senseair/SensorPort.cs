using Co2Node.Senseair.Modbus;

namespace Co2Node.Senseair;

/// <summary>
/// The line that one or more sensors are on. It opens, and powers a Sunrise, when a sensor is first used, and stays so
/// until <see cref="Close"/>. It is for one thread at a time.
/// </summary>
public sealed class SensorPort
{
    private readonly SensorWiring _wiring;
    private ISerialLine? _line;

    internal readonly IClock Clock;
    internal readonly ModbusMaster Master;
    internal bool IsOpen;

    /// <summary>Whether the sensor got its power when the port opened, and so holds nothing from before.</summary>
    internal bool DidPowerOn;

    /// <summary>The uptime at which a sensor was last powered or restarted.</summary>
    internal long StartedAtMs;

    /// <summary>All the time spent in <see cref="Doze"/>.</summary>
    internal int DozedMs;

    /// <summary>Touches no hardware yet.</summary>
    public SensorPort(SensorWiring wiring, IClock clock)
        : this(wiring, clock, new LineErrors())
    {
    }

    internal SensorPort(SensorWiring wiring, IClock clock, LineErrors errors)
    {
        _wiring = wiring;
        Clock = clock;
        Master = new ModbusMaster(clock, errors);
    }

    internal bool HasReadyPin => _wiring.HasReadyPin;

    internal bool ReadyPinIsHigh => _wiring.ReadyPinIsHigh;

    /// <summary>Closes the line and drives EN low, however far the opening got. The next use opens it again.</summary>
    public void Close()
    {
        ISerialLine? line = _line;
        bool wasPowered = DidPowerOn;
        _line = null;
        IsOpen = false;
        DidPowerOn = false;
        try
        {
            line?.Close();
        }
        finally
        {
            if (wasPowered)
            {
                _wiring.PowerOff();
            }
        }
    }

    /// <summary>Drives EN high, opens the line and lets the sensor start. Does nothing if the port is open.</summary>
    internal void Open(int stopBits, int startUpMs)
    {
        if (IsOpen)
        {
            return;
        }

        // EN comes first: a TX that is high would feed the unpowered sensor through its RX pin.
        DidPowerOn = _wiring.HasEnPin;
        if (DidPowerOn)
        {
            _wiring.PowerOn();
            StartedAtMs = Clock.UptimeMs;
        }

        _line = _wiring.OpenLine(stopBits);
        IsOpen = true;
        Master.Attach(_line);
        if (DidPowerOn && startUpMs > 0)
        {
            Doze(startUpMs);
        }

        // Powering up leaves junk on RX, which is no line error.
        Master.Drain();
    }

    internal void Doze(int durationMs)
    {
        Clock.Doze(durationMs);
        DozedMs += durationMs;
    }

    /// <summary>Tells a watchdog that another step of the usual length begins.</summary>
    internal void RenewDeadline() => _wiring.ExpectWait(0);

    internal void ExpectWait(int durationMs) => _wiring.ExpectWait(durationMs);
}
