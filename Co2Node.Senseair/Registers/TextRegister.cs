namespace Co2Node.Senseair.Registers;

/// <summary>An identification object that holds text.</summary>
internal sealed class TextRegister : Register
{
    private readonly Field _field;

    public TextRegister(string name, Field field)
        : base(name)
    {
        _field = field;
    }

    public override Result Read(out string text) => _field.ReadText(out text);
}
