using Co2Node.Hardware;
using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>GPIO numbers and ranges of them.</summary>
internal sealed class BoardPinsKey : Key
{
    private readonly NodeSettings _settings;

    public BoardPinsKey(string name, NodeSettings settings)
        : base(name)
    {
        _settings = settings;
    }

    protected override string Allowed => "GPIO numbers, such as 4, 13, 16-19";

    protected override bool TryParse(string text, out int number)
    {
        number = 0;
        PinSet pins = new();
        foreach (string item in Words.Split(text, ", "))
        {
            int dash = item.IndexOf('-');
            if (!Numbers.TryParse(dash < 0 ? item : item.Substring(0, dash), 0, Pin.Last, out int first)
                || !Numbers.TryParse(item.Substring(dash + 1), first, Pin.Last, out int last))
            {
                return false;
            }

            for (int pin = first; pin <= last; pin++)
            {
                pins.Add(pin);
            }
        }

        _settings.BoardPins = pins;
        return !pins.IsEmpty;
    }

    protected override string? Format(int number)
    {
        PinSet pins = _settings.BoardPins;
        string text = string.Empty;
        for (int pin = 0; pin <= Pin.Last; pin++)
        {
            bool followsOn = pin > 0 && pins.Has(pin - 1);
            if (pins.Has(pin) && !followsOn)
            {
                text = Words.Join(text, ", ", Numbers.Format(pin));
            }
            else if (pins.Has(pin) && !pins.Has(pin + 1))
            {
                text += "-" + Numbers.Format(pin);
            }
        }

        return pins.Bits == PinSet.AllBits ? null : text;
    }
}
