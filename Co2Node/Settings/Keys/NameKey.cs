namespace Co2Node.Settings;

/// <summary>The node's name, or none.</summary>
internal sealed class NameKey : Key
{
    private readonly NodeSettings _settings;

    public NameKey(string name, NodeSettings settings)
        : base(name)
    {
        _settings = settings;
    }

    public override bool IsFreeText => true;

    protected override string Allowed => "1 to 60 printable characters, or none, and save the file as UTF-8";

    protected override bool TryParse(string text, out int number)
    {
        number = 0;
        char[] chars = text.ToCharArray();
        _settings.Name = text.ToLower() == "none" ? string.Empty : FreeText.ToName(chars, 0, chars.Length);
        return _settings.Name != null;
    }

    protected override string? Format(int number) => _settings.Name is { Length: > 0 } name ? name : null;
}
