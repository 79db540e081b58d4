using Co2Node.Senseair.Registers;

namespace Co2Node.Senseair.Models;

/// <summary>The S8 and S8 LP. <see cref="LampSensor"/> has their status bits, reading and calibration.</summary>
internal class S8 : LampSensor
{
    // Input registers.
    private const int PwmOutput = 22;
    private const int SensorTypeIdHigh = 26;
    private const int MemoryMapVersion = 28;
    private const int FirmwareVersion = 29;
    private const int SensorIdHigh = 30;

    public S8(SensorPort port, int defaultAddress = Sensor.AnyAddress)
        : base(port, defaultAddress)
    {
    }

    public override SensorKind Kind => SensorKind.S8;

    public override void ListRegisters(RegisterHandler add)
    {
        base.ListRegisters(add);
        ListAlarmAndOutputStatus(add);
        add(new NumberRegister("alarm-output", Input(OutputStatus).Bit(0)));
        add(new NumberRegister("pwm-full", Input(OutputStatus).Bit(1)));
        add(new PercentRegister("pwm-output", Input(PwmOutput)));
        add(new NumberRegister("type", Input(SensorTypeIdHigh).Bytes(3)).Info());
        add(new NumberRegister("map-version", Input(MemoryMapVersion)).Info());
        add(new VersionRegister("firmware", Input(FirmwareVersion)).Info());
        add(new NumberRegister(RegisterNames.Serial, Input(SensorIdHigh).Bytes(4)).Info());
    }
}
