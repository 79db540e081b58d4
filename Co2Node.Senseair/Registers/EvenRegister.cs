namespace Co2Node.Senseair.Registers;

/// <summary>The sensor rounds an odd value up. Doing so first keeps it from being written again and again.</summary>
internal sealed class EvenRegister : NumberRegister
{
    public EvenRegister(string name, Field field, string unit)
        : base(name, field, unit)
    {
    }

    public override Result Write(SensorEditor editor, int count) => base.Write(editor, count + (count % 2));
}
