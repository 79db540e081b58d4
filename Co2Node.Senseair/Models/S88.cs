namespace Co2Node.Senseair.Models;

/// <summary>The S88. There is no manual to go by, so all but its warm-up bit is taken to be as on the S8.</summary>
internal sealed class S88 : LampSensor
{
    public S88(SensorPort port)
        : base(port, Sensor.AnyAddress)
    {
    }

    public override SensorKind Kind => SensorKind.S88;

    protected override ReadingFlags MeaningOfStatusBit(int bit) => bit switch
    {
        7 => ReadingFlags.WarmUp,
        _ => base.MeaningOfStatusBit(bit),
    };
}
