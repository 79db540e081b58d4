namespace Co2Node.Settings;

/// <summary>Some GPIOs.</summary>
internal sealed class PinSet
{
    public const long AllBits = -1;

    /// <summary>A bit for each, by its number.</summary>
    public long Bits;

    public PinSet(long bits = 0)
    {
        Bits = bits;
    }

    public bool IsEmpty => Bits == 0;

    public bool Has(int pin) => ((Bits >> pin) & 1) != 0;

    public void Add(int pin) => Bits |= 1L << pin;
}
