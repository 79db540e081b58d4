using Co2Node.Hardware;
using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>What a pin has to be able to do.</summary>
internal enum PinUse
{
    Input,
    PulledUp,
    Analog,
    Output,
}

/// <summary>A GPIO number, also as "gpio25", or none.</summary>
internal sealed class PinKey : Key
{
    private const string Prefix = "gpio";

    public readonly PinUse Use;

    public PinKey(string name, PinUse use)
        : base(name)
    {
        Use = use;
    }

    protected override string Allowed => "a GPIO number, or none";

    protected override bool TryParse(string text, out int number)
    {
        number = Pin.None;
        string digits = text.StartsWith(Prefix) ? text.Substring(Prefix.Length).Trim() : text;
        return IsOff(text) || Numbers.TryParse(digits, 0, Pin.Last, out number);
    }
}
