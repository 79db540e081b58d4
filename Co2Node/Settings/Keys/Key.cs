using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>A setting's name, and how its value is written.</summary>
internal abstract class Key
{
    /// <summary>The numbers of a switch, and of a quantity that is turned off.</summary>
    public const int Off = 0;
    public const int On = 1;

    /// <summary>The number of a key that is not set and has no default, and of a pin that is not wired.</summary>
    public const int NotNamed = -1;

    private bool _takesOff;

    public readonly string Name;

    /// <summary>Of its number in flash.</summary>
    public int Place;

    protected Key(string name)
    {
        Name = name;
    }

    /// <summary>Whether the value keeps its case, its quotes and the letters beyond ASCII.</summary>
    public virtual bool IsFreeText => false;

    /// <summary>Whether a message may show a bad value. Free text may be bad because it cannot be shown.</summary>
    protected virtual bool MayQuote => !IsFreeText;

    /// <summary>What can be written, for a message.</summary>
    protected abstract string Allowed { get; }

    /// <summary>Takes "off" too.</summary>
    public Key OrOff()
    {
        _takesOff = true;
        return this;
    }

    /// <summary>Returns null, or why the value is bad and what to write instead.</summary>
    public string? Set(NodeSettings settings, string text)
    {
        text = IsFreeText ? text.Trim() : text.Trim().ToLower();
        int number = Off;
        if (!(_takesOff && IsOff(text)) && !TryParse(text, out number))
        {
            string shown = MayQuote ? "'" + text + "'" : "that";
            return Name + " cannot be " + shown + "; write " + Allowed + (_takesOff ? ", or off" : string.Empty);
        }

        int[] numbers = SettingsPass.GetNumbers(settings);
        numbers[Place] = number;
        SettingsPass.SetNumbers(settings, numbers);
        return null;
    }

    /// <summary>The value as it could be written, or null if it is not set.</summary>
    public virtual string? Show(NodeSettings settings)
    {
        int number = SettingsPass.GetNumbers(settings)[Place];
        if (number == NotNamed)
        {
            return null;
        }

        return _takesOff && number == Off ? "off" : Format(number);
    }

    protected static bool IsOff(string text) => text is "off" or "none" or "no" or "false";

    /// <summary>The text is trimmed, and in lower case unless it is free text.</summary>
    protected abstract bool TryParse(string text, out int number);

    protected virtual string? Format(int number) => Numbers.Format(number);
}
