namespace Co2Node.Senseair.Registers;

/// <summary>IR1, as "ok" or the flags that a reading would get.</summary>
internal sealed class StatusRegister : FieldRegister
{
    public StatusRegister(string name, Field field)
        : base(name, field)
    {
    }

    public override string Format(long count)
    {
        Reading reading = new();
        reading.Flags = Field.Driver.FlagsOf((int)count, out reading.UnknownStatusBits);
        return count == 0 ? "ok" : reading.FlagNames;
    }
}
