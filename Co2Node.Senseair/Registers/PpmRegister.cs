namespace Co2Node.Senseair.Registers;

/// <summary>A level of CO2, which is signed and follows the sensor's scale.</summary>
internal sealed class PpmRegister : NumberRegister
{
    public PpmRegister(string name, Field field)
        : base(name, field.Signed(), "ppm")
    {
    }

    protected override int Step => Field.Driver.Scale;
}
