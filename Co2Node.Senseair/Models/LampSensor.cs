using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Registers;

namespace Co2Node.Senseair.Models;

/// <summary>
/// The sensors that are always on and measure by themselves, once a lamp cycle. Their manuals share IR1-IR4, HR1, HR2
/// and HR32, and write with function 06.
/// </summary>
internal abstract class LampSensor : Driver
{
    private const int AlarmStatus = 2;
    private const int AbcPeriod = 32;

    protected const int OutputStatus = 3;

    protected LampSensor(SensorPort port, int defaultAddress)
        : base(port, defaultAddress)
    {
    }

    public override NumberRegister AbcPeriodRegister =>
        new NumberRegister(RegisterNames.AbcPeriod, Holding(AbcPeriod), "h").Writable(0, ushort.MaxValue);

    /// <summary>The manuals' 2 s are one lamp cycle, and an S8 LP's takes 4 s.</summary>
    protected virtual int MostCalibrationMs => 14_000;

    /// <summary>The manuals' "read sensor status and CO2 value": IR1-IR4 in one request.</summary>
    public override Result Measure(Reading reading)
    {
        PowerUp();
        ModbusMaster master = Master;
        Result result = master.Read(Address, Function.ReadInput, Status, Co2 - Status + 1);
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        // The test for the usual status saves a call.
        int status = master.Word(0);
        int unknownBits = 0;
        ReadingFlags flags = status == 0 ? ReadingFlags.None : FlagsOf(status, out unknownBits);
        reading.TakeLevel((short)master.Word(Co2 - Status) * Scale, flags, unknownBits);
        return result;
    }

    public override void ListRegisters(RegisterHandler add)
    {
        base.ListRegisters(add);
        add(AbcPeriodRegister.Info());
    }

    public override Result Write(int number, int value) => Master.WriteSingle(Address, number, value & WholeWord);

    /// <summary>MeterStatus. The manuals count its bits from DI 1.</summary>
    protected override ReadingFlags MeaningOfStatusBit(int bit) => bit switch
    {
        0 => ReadingFlags.Fatal,
        1 => ReadingFlags.OffsetRegulation,
        2 => ReadingFlags.Algorithm,
        3 => ReadingFlags.Output,
        4 => ReadingFlags.SelfDiagnostics,
        5 => ReadingFlags.OutOfRange,
        6 => ReadingFlags.Memory,
        _ => ReadingFlags.UnknownStatus,
    };

    protected override int AcknowledgementOf(Calibration calibration) => calibration switch
    {
        Calibration.Background => 0x20,
        Calibration.Zero => 0x40,
        _ => 0,
    };

    protected override Result CompleteCalibration(int acknowledgement, Reading reading) =>
        AwaitAcknowledgement(acknowledgement, MostCalibrationMs, reading);

    protected void ListAlarmAndOutputStatus(RegisterHandler add)
    {
        add(new NumberRegister("alarm-status", Input(AlarmStatus)));
        add(new NumberRegister("output-status", Input(OutputStatus)));
    }
}
