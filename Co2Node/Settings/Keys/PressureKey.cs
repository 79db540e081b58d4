namespace Co2Node.Settings;

/// <summary>Kept in the tenths of a hPa that the sensor takes, though people know the standard as 1013.25.</summary>
internal sealed class PressureKey : QuantityKey
{
    public PressureKey(string name, int leastHpa, int mostHpa)
        : base(name, leastHpa, mostHpa, "hPa", decimals: 2)
    {
    }

    protected override bool TryParse(string text, out int number)
    {
        bool isGood = base.TryParse(text, out int centiHpa);
        number = (centiHpa + 5) / 10;
        return isGood;
    }

    protected override string? Format(int number) => base.Format(number * 10);
}
