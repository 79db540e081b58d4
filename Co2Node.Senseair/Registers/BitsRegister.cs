using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Registers;

/// <summary>A status, as "ok" or the names of the bits that are set.</summary>
internal sealed class BitsRegister : FieldRegister
{
    private readonly Names _bitNames;

    public BitsRegister(string name, Field field, Names bitNames)
        : base(name, field)
    {
        _bitNames = bitNames;
    }

    public override string Format(long count) => count == 0 ? "ok" : _bitNames.OfBits((int)count);
}
