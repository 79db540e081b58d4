using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Registers;

/// <summary>The main revision in the high byte, and the sub-revision in the low one.</summary>
internal sealed class VersionRegister : FieldRegister
{
    public VersionRegister(string name, Field field)
        : base(name, field)
    {
    }

    public override string Format(long count) => Numbers.Format(count >> 8) + "." + Numbers.Format(count & 0xFF);
}
