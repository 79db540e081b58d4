using Co2Node.Senseair;

namespace Co2Node.Storage;

/// <summary>What the node has found out about one of its sensors.</summary>
internal sealed class KnownSensor
{
    // In flash all but the last reading is one number.
    private const int AddressMask = 0xFF;
    private const int ScaledBit = 1 << 8;
    private const int SetUpBit = 1 << 9;
    private const int KindShift = 10;
    private const int KindMask = 0xF;
    private const int OwesRestartBit = 1 << 14;
    private const int FaultsShift = 15;

    private const int NoCount = short.MinValue;

    /// <summary>The last reading as the sensor sent it, which is shorter in flash than its ppm.</summary>
    private int _lastCount = NoCount;

    public int Address;
    public SensorKind Kind;
    public int Scale = 1;

    /// <summary>Detected and set up. Cleared by a reset or a failure: the sensor may have been swapped.</summary>
    public bool IsSetUp;

    /// <summary>A change of its settings broke off before the restart that puts it in force.</summary>
    public bool OwesRestart;

    /// <summary>Readings with an error bit since the last one without.</summary>
    public int FaultsInARow;

    /// <summary>Whether the last reading had a number.</summary>
    public bool HadPpm => _lastCount != NoCount;

    public int LastPpm => _lastCount * Scale;

    public void Remember(Reading reading) => _lastCount = reading.HasPpm ? reading.Ppm / Scale : NoCount;

    public void Write(ByteWriter writer)
    {
        int bits = (Scale == 10 ? ScaledBit : 0) | (IsSetUp ? SetUpBit : 0) | (OwesRestart ? OwesRestartBit : 0);
        writer.Int(Address | bits | ((int)Kind << KindShift) | (FaultsInARow << FaultsShift));
        writer.Int(_lastCount);
    }

    public void Read(ByteReader reader)
    {
        int packed = reader.Int();
        Address = packed & AddressMask;
        Scale = (packed & ScaledBit) != 0 ? 10 : 1;
        IsSetUp = (packed & SetUpBit) != 0;
        Kind = (SensorKind)((packed >> KindShift) & KindMask);
        OwesRestart = (packed & OwesRestartBit) != 0;
        FaultsInARow = packed >> FaultsShift;
        _lastCount = reader.Int();
    }
}
