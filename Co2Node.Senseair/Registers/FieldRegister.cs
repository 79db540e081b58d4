namespace Co2Node.Senseair.Registers;

/// <summary>A register whose text follows from the count in one field.</summary>
internal abstract class FieldRegister : Register
{
    public readonly Field Field;

    protected FieldRegister(string name, Field field, string unit = "")
        : base(name, unit)
    {
        Field = field;
    }

    public override Result Read(out string text)
    {
        Result result = Field.Read(out long count);
        text = result == Result.Ok ? Format(count) : string.Empty;
        return result;
    }

    public override Result Write(SensorEditor editor, int count) => editor.Want(this, Field, count);

    public abstract string Format(long count);
}
