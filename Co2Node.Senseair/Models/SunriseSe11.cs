using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Registers;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Models;

/// <summary>
/// The Sunrise of "Modbus on Sunrise SE-11". <see cref="SunriseFamily"/> has the registers that its successor kept.
/// </summary>
internal sealed class SunriseSe11 : SunriseFamily
{
    public const int MostSamples = 32767;

    /// <summary>IR5.</summary>
    private const int UnfilteredCo2Value = 5;

    /// <summary>In HR1, for every calibration but ABC.</summary>
    private const int OtherCalibrationsBit = 0x04;

    /// <summary>HR10.</summary>
    private const int StartMeas = 10;

    /// <summary>HR5-HR9: ABC Time, and Calc Para0 to Calc Para3.</summary>
    private const int StateWords = 5;

    private const int DefaultMeasurementMs = 6000;
    private const int ReadyPollMs = 100;

    public SunriseSe11(SensorPort port, SunriseMemory memory)
        : base(port, memory)
    {
    }

    public override SensorKind Kind => SensorKind.SunriseSe11;

    public override NumberRegister SamplesRegister =>
        new NumberRegister(RegisterNames.Samples, Holding(MeasNum)).Writable(1, MostSamples);

    public override NumberRegister PeriodRegister =>
        new NumberRegister(RegisterNames.Period, Holding(MeasPeriod), "s").Writable(2, 65535);

    protected override int UnfilteredCo2 => UnfilteredCo2Value;

    protected override int ResetRegister => SpecialCommand;

    protected override int MostMeasurementMs => Numbers.Max(DefaultMeasurementMs, Memory.Samples * MostSampleMs);

    public override bool IsStateLength(int words) => words == StateWords;

    /// <summary>The manual's "Single measurement sequence".</summary>
    protected override Result MeasureSingle(Reading reading)
    {
        // 1 and 2: drive EN high, and wait 35 ms for the start-up, unless an earlier request has done that.
        PowerUp();

        // 3 and 4: write the stored state to HR5-HR9, and 1 to HR10.
        Result result = RestoreStateAndStart();
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        // 5: wait until the ready pin goes low, or 6 s.
        bool pinSaidReady = AwaitMeasurement();

        // 6: read the CO2 value.
        result = CollectResult(reading, mayBeEarly: pinSaidReady);

        // 7: read the state from HR5-HR9. If that fails the reading stands, and so does the old state.
        if (reading.HasPpm)
        {
            SaveState();
        }

        // 8, EN low, is SensorPort.Close: the caller may have more to ask first.
        return result;
    }

    protected override Result RestoreStateAndStart()
    {
        if (State.IsEmpty)
        {
            return Start();
        }

        // A start that had to be repeated may have met a restart, which loses the state written before it.
        for (int round = 0; round < ModbusLink.DefaultAttempts; round++)
        {
            Result result = Master.WriteMultiple(Address, AbcTime, State.Words, StateWords);
            if (result != Result.Ok)
            {
                return result;
            }

            int missesBefore = Master.Misses;
            result = Start();
            if (result != Result.Ok || Master.Misses == missesBefore)
            {
                return result;
            }
        }

        // It may be measuring without its calibration, and that must be neither shown nor saved.
        return Result.NoReply;
    }

    /// <summary>The manual gives no usual time, so the pin is watched from the start.</summary>
    protected override bool AwaitMeasurement() => AwaitReadyPin(likelyMs: 0, ReadyPollMs);

    /// <summary>IR4 and IR1 apart, since the reserved registers between them may be refused.</summary>
    protected override Result ReadResult(Reading reading)
    {
        // CO2 before status: a stray copy of the first reply could then spoil the flags, but never the number.
        Result result = ReadInput(Co2);
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        int ppm = (short)Master.Word(0) * Scale;
        result = ReadInput(Status);
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        // This model has no bit for "not measured yet".
        ReadingFlags flags = FlagsOf(Master.Word(0), out int unknownBits);
        reading.TakeLevel(ppm, ppm == 0 ? flags | ReadingFlags.WarmUp : flags, unknownBits);
        return result;
    }

    protected override Result SaveState() => ReadState(AbcTime, StateWords);

    /// <summary>ErrorStatus0.</summary>
    protected override ReadingFlags MeaningOfStatusBit(int bit) => bit switch
    {
        0 => ReadingFlags.Fatal,
        1 => ReadingFlags.Communication,
        2 => ReadingFlags.InternalI2c,
        3 => ReadingFlags.Calibration,
        4 => ReadingFlags.SelfDiagnostics,
        5 => ReadingFlags.OutOfRange,
        6 => ReadingFlags.Memory,
        7 => ReadingFlags.ExternalI2c,
        _ => ReadingFlags.UnknownStatus,
    };

    protected override int AcknowledgementOf(Calibration calibration) =>
        calibration is Calibration.Target or Calibration.Background or Calibration.Zero ? OtherCalibrationsBit : 0;

    private Result Start() => Write(StartMeas, StartCommand);
}
