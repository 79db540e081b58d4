namespace Co2Node.Senseair.Registers;

/// <summary>IR1, as "ok" or the flags that a reading would get.</summary>
internal sealed class StatusRegister : FieldRegister
{
    public StatusRegister(string name, Field field)
        : base(name, field)
    {
    }

    protected override string Format(long count) =>
        count == 0 ? "ok" : new Reading { Flags = Field.Driver.FlagsOf((int)count) }.FlagNames;
}
