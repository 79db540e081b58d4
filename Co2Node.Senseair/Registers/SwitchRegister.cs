using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Registers;

/// <summary>A feature that a set bit turns off.</summary>
internal sealed class SwitchRegister : ChoiceRegister
{
    public const int On = 0;
    public const int Off = 1;

    public SwitchRegister(string name, Field field)
        : base(name, field, new Names(new("on", On), new("off", Off)))
    {
        NeedsRestart = true;
    }
}
