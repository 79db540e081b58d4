namespace Co2Node.Senseair.Registers;

/// <summary>A count that a field is to have, and what it had.</summary>
internal sealed class SettingChange
{
    private int _oldBits;

    public readonly FieldRegister Register;
    public readonly Field Field;
    public readonly int Count;

    /// <summary>Whether the sensor's own value has been seen.</summary>
    public bool IsCompared;

    /// <summary>Whether the sensor had another value, so that a write was sent.</summary>
    public bool Differs;

    public SettingChange(FieldRegister register, Field field, int count)
    {
        Register = register;
        Field = field;
        Count = count;
    }

    public string OldText => Register.Format(Field.CountIn(_oldBits));

    public string NewText => Register.Format(Count);

    /// <summary>Takes the whole register as the sensor has it.</summary>
    public void Compare(int word)
    {
        _oldBits = word & Field.Mask;
        IsCompared = true;
        Differs = Field.Place(Count) != _oldBits;
    }

    public Result Verify() => Field.Driver.Expect(Field.Number, Field.Mask, Field.Place(Count));
}
