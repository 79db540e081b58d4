namespace Co2Node.Senseair;

/// <summary>The wires to the sensors. Only the UART is needed; a Sunrise also has an EN pin and a ready pin.</summary>
public abstract class SensorWiring
{
    /// <summary>Whether <see cref="PowerOn"/> and <see cref="PowerOff"/> work. If not, EN is tied high.</summary>
    public virtual bool HasEnPin => false;

    /// <summary>Whether <see cref="ReadyPinIsHigh"/> works. It is used only together with an EN pin.</summary>
    public virtual bool HasReadyPin => false;

    /// <summary>The level of nRDY, which needs a pull-up and is high while a Sunrise measures.</summary>
    public virtual bool ReadyPinIsHigh => false;

    /// <summary>Opens the UART at 9600 baud, with 8 data bits, no parity and 1 or 2 stop bits.</summary>
    public abstract ISerialLine OpenLine(int stopBits);

    /// <summary>Drives EN high. It comes before <see cref="OpenLine"/>.</summary>
    public virtual void PowerOn()
    {
    }

    /// <summary>
    /// Drives EN low, after the line has been closed. Take TX low first: it would feed the unpowered sensor.
    /// </summary>
    public virtual void PowerOff()
    {
    }

    /// <summary>Tells a watchdog that the driver is about to wait for up to that long.</summary>
    public virtual void ExpectWait(int durationMs)
    {
    }
}
