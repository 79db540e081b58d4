using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Registers;

/// <summary>An aSENSE's CO2 set point: steps in the high byte, times the ppm of one step in the low byte.</summary>
internal sealed class SetPointRegister : NumberRegister
{
    private string? _allowedBySensor;

    public SetPointRegister(string name, Field field)
        : base(name, field, "ppm")
    {
        Writable(0, byte.MaxValue * byte.MaxValue);
    }

    public override string Allowed => _allowedBySensor ?? base.Allowed;

    public override Result Write(SensorEditor editor, int count)
    {
        Result result = Field.Read(out long word);
        if (result != Result.Ok)
        {
            return result;
        }

        int stepPpm = (int)word & 0xFF;
        if (stepPpm == 0 || count % stepPpm != 0 || count / stepPpm > byte.MaxValue)
        {
            _allowedBySensor = "up to 255 steps of the sensor's resolution, " + Numbers.Format(stepPpm) + " ppm";
            return Result.InvalidRequest;
        }

        return editor.Want(
            this, new Field(Field.Driver, Function.ReadHolding, Field.Number).HighByte(), count / stepPpm);
    }

    public override string Format(long count) => base.Format((count >> 8) * (count & 0xFF));
}
