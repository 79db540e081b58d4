using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Registers;

/// <summary>A quantity. It is read-only unless it is given a range.</summary>
internal class NumberRegister : FieldRegister
{
    private readonly int _decimals;
    private readonly int _step;
    private bool _isWritable;
    private int _leastCount;
    private int _mostCount;

    public NumberRegister(string name, Field field, string unit = "", int decimals = 0, int step = 1)
        : base(name, field, unit)
    {
        _decimals = decimals;
        _step = step;
    }

    public override bool IsWritable => _isWritable;

    public override bool IsNumber => true;

    public override string Allowed
    {
        get
        {
            string range = Numbers.Range(_leastCount * Step, _mostCount * Step, _decimals, Unit);
            return Step > 1 ? range + " in steps of " + Numbers.Format(Step, _decimals) : range;
        }
    }

    /// <summary>What one count is worth, in the last of the decimals.</summary>
    protected virtual int Step => _step;

    public NumberRegister Writable(int leastCount, int mostCount)
    {
        _isWritable = true;
        _leastCount = leastCount;
        _mostCount = mostCount;
        return this;
    }

    public bool Allows(int count) => _isWritable && count >= _leastCount && count <= _mostCount;

    public override bool TryParse(string text, out int count)
    {
        bool isNumber = Numbers.TryParse(text, _decimals, out int value);
        count = value / Step;
        return isNumber && value % Step == 0 && Allows(count);
    }

    public override string Format(long count) => Numbers.Format(count * Step, _decimals);
}
