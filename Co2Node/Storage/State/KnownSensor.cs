using Co2Node.Senseair;

namespace Co2Node.Storage;

/// <summary>What the node has found out about one of its sensors.</summary>
internal sealed class KnownSensor
{
    // In flash the first four fields are one number.
    private const int AddressMask = 0xFF;
    private const int ScaledBit = 1 << 8;
    private const int ReadyBit = 1 << 9;
    private const int KindShift = 10;

    private const int NoCount = short.MinValue;

    /// <summary>The last reading as the sensor sent it, which is shorter in flash than its ppm.</summary>
    private int _lastCount = NoCount;

    public int Address;
    public SensorKind Kind;
    public int Scale = 1;

    /// <summary>Detected and set up. Cleared by a reset or a failure: the sensor may have been swapped.</summary>
    public bool IsReady;

    /// <summary>Whether the last reading had a number.</summary>
    public bool HadPpm => _lastCount != NoCount;

    public int LastPpm => _lastCount * Scale;

    public void Remember(Reading reading) => _lastCount = reading.HasPpm ? reading.Ppm / Scale : NoCount;

    public void Write(ByteWriter writer)
    {
        writer.Int(Address | (Scale == 10 ? ScaledBit : 0) | (IsReady ? ReadyBit : 0) | ((int)Kind << KindShift));
        writer.Int(_lastCount);
    }

    public void Read(ByteReader reader)
    {
        int packed = reader.Int();
        Address = packed & AddressMask;
        Scale = (packed & ScaledBit) != 0 ? 10 : 1;
        IsReady = (packed & ReadyBit) != 0;
        Kind = (SensorKind)(packed >> KindShift);
        _lastCount = reader.Int();
    }
}
