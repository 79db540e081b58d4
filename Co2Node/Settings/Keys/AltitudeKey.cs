namespace Co2Node.Settings;

/// <summary>Metres above the sea, kept as the standard atmosphere's pressure there in tenths of a hPa.</summary>
internal sealed class AltitudeKey : QuantityKey
{
    // The pressure is SeaLevel * (1 - altitude / ScaleHeight) ^ Exponent.
    private const long SeaLevelMilliPa = 101_325_000;
    private const int ScaleHeightM = 44_331;
    private const int Exponent = 525_588;
    private const int ExponentUnit = 100_000;

    // Of the binomial series, which is then within 0.1 hPa up to 8,000 m. CoreLibrary has no Math.Pow.
    private const int Terms = 5;
    private const int MilliPaPerDeciHpa = 10_000;

    public AltitudeKey(string name, int leastM, int mostM)
        : base(name, leastM, mostM, "m")
    {
    }

    protected override bool TryParse(string text, out int number)
    {
        number = 0;
        if (!base.TryParse(text, out int altitudeM))
        {
            return false;
        }

        long term = SeaLevelMilliPa;
        long milliPa = term;
        for (int n = 0; n < Terms; n++)
        {
            term = -term * (Exponent - (n * ExponentUnit)) / ExponentUnit * altitudeM / (ScaleHeightM * (n + 1));
            milliPa += term;
        }

        number = (int)((milliPa + (MilliPaPerDeciHpa / 2)) / MilliPaPerDeciHpa);
        return true;
    }

    /// <summary>It is shown as the pressure that it stands for.</summary>
    public override string? Show(NodeSettings settings) => null;
}
