using Co2Node.Senseair;

namespace Co2Node.Storage;

/// <summary>A reading with its sensor, its time and the battery's voltage.</summary>
internal sealed class LogEntry : Reading
{
    // The two flags that the drivers leave to the application.
    public const ReadingFlags LowBattery = (ReadingFlags)(1 << 4);

    /// <summary>The flash did not take this reading.</summary>
    public const ReadingFlags NotLogged = (ReadingFlags)(1 << 5);

    public int Address;

    /// <summary>The node's own count of time. It never jumps, and stands still while the power is off.</summary>
    public int NodeSeconds;

    /// <summary>Changes whenever time was lost, so differences of node time are true only within one era.</summary>
    public int Era;

    /// <summary>What turns node time into seconds since 1970. It means nothing unless <see cref="HasDate"/>.</summary>
    public long DateOffsetSeconds;

    /// <summary>Means nothing unless <see cref="HasBattery"/>.</summary>
    public int BatteryMv;

    public bool HasBattery => BatteryMv != 0;

    public bool HasDate => DateOffsetSeconds != 0;

    public long UnixSeconds => NodeSeconds + DateOffsetSeconds;

    internal override string NameOf(ReadingFlags flag) => flag switch
    {
        LowBattery => "low-battery",
        NotLogged => "not-logged",
        _ => base.NameOf(flag),
    };
}
