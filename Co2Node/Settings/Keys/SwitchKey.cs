namespace Co2Node.Settings;

/// <summary>On or off, in the usual words for them.</summary>
internal sealed class SwitchKey : Key
{
    public SwitchKey(string name)
        : base(name)
    {
    }

    protected override string Allowed => "on or off";

    protected override bool TryParse(string text, out int number)
    {
        number = text is "on" or "yes" or "true" or "1" ? On : Off;
        return number == On || IsOff(text) || text == "0";
    }

    protected override string Format(int number) => number == On ? "on" : "off";
}
