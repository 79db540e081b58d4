using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>A number, which its unit may follow. It is kept times 10 for each of its decimals.</summary>
internal class QuantityKey : Key
{
    private readonly int _least;
    private readonly int _most;
    private readonly int _decimals;
    private readonly string _unit;

    /// <summary>The range is in whole units.</summary>
    public QuantityKey(string name, int least, int most, string unit = "", int decimals = 0)
        : base(name)
    {
        _least = least;
        _most = most;
        _unit = unit;
        _decimals = decimals;
        for (int i = 0; i < decimals; i++)
        {
            _least *= 10;
            _most *= 10;
        }
    }

    protected override string Allowed => Numbers.Range(_least, _most, _decimals, _unit);

    /// <summary>Splits "5 min" into its number and its unit, which may be empty.</summary>
    public static bool TrySplit(string text, int decimals, out int number, out string unit)
    {
        int end = text.Length;
        while (end > 0 && text[end - 1] is >= 'a' and <= 'z' && !text.StartsWith("0x"))
        {
            end--;
        }

        unit = text.Substring(end);
        return Numbers.TryParse(text.Substring(0, end).Trim(), decimals, out number);
    }

    protected override bool TryParse(string text, out int number) =>
        TrySplit(text, _decimals, out number, out string unit)
        && _unit.ToLower().StartsWith(unit) && number >= _least && number <= _most;

    protected override string? Format(int number)
    {
        int decimals = _decimals;
        for (; decimals > 0 && number % 10 == 0; decimals--)
        {
            number /= 10;
        }

        return Numbers.Format(number, decimals) + (_unit.Length > 0 ? " " + _unit : string.Empty);
    }
}
