using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Registers;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Models;

/// <summary>
/// What <see cref="SunriseSe11"/> and <see cref="Sunrise"/> share: HR1-HR15, the two modes, the ready pin, and a state
/// that the host keeps while EN is low.
/// </summary>
internal abstract class SunriseFamily : Driver
{
    // Holding registers, by their names in the SE-11 manual.
    public const int MeasMode = 11;
    protected const int AbcTime = 5;
    protected const int MeasPeriod = 12;
    protected const int MeasNum = 13;
    private const int CalcTarget = 3;
    private const int Co2ValueOverride = 4;
    private const int CalcPara0 = 6;
    private const int AbcPeriod = 14;
    private const int ClearErrorStatus = 15;

    /// <summary>IR30 and IR31 of <see cref="Sunrise"/>.</summary>
    protected const int SensorIdHigh = 30;

    /// <summary>The manual's 35 ms, and a margin for the RC oscillator that times light sleep.</summary>
    public const int StartUpTimeMs = 38;

    protected const int StartCommand = 1;
    protected const int ResetCommand = 0xFF;
    protected const int MostSampleMs = 300;

    private const int CalcParas = 4;
    private const int ResetMs = 75;

    // It may still be writing its EEPROM after it has answered, and a reset or EN low would spoil that.
    private const int EepromWriteMs = 110;

    // In single mode, for a sensor that is still busy when its measurement is over.
    private const int MostBusyMs = 10_000;
    private const int BusyPollMs = 1000;

    // In continuous mode a calibration gets two periods and this margin, up to a limit.
    private const int CalibrationMarginSeconds = 10;
    private const int MostCalibrationSeconds = 600;

    protected readonly SunriseMemory Memory;

    /// <summary>Room for a start command and the state behind it.</summary>
    protected readonly ushort[] Block = new ushort[1 + SunriseState.MostWords];

    private readonly ushort[] _oneWord = new ushort[1];

    /// <summary>Whether this driver has restarted the sensor, which may then have yet to measure.</summary>
    private bool _hasRestarted;
    private int _missesAtStart;

    protected SunriseFamily(SensorPort port, SunriseMemory memory)
        : base(port, Sensor.FactoryAddress)
    {
        Memory = memory;
    }

    public override bool HasModes => true;

    public override bool IsInSingleMode => Memory.IsSingle;

    /// <summary>EN low clears them.</summary>
    public override bool KeepsErrors => !Port.DidPowerOn;

    public override SunriseState State => Memory.State;

    public override NumberRegister AbcPeriodRegister =>
        new NumberRegister(RegisterNames.AbcPeriod, Holding(AbcPeriod), "h") { NeedsRestart = true }
            .Writable(0, ushort.MaxValue);

    public override Register AbcTimeRegister => new NumberRegister(RegisterNames.AbcTime, Holding(AbcTime), "h");

    public override Register ModeRegister =>
        new ChoiceRegister(RegisterNames.Mode, Holding(MeasMode), MeasurementModes.Names) { NeedsRestart = true };

    protected override int StartUpMs => StartUpTimeMs;

    /// <summary>The input register with the CO2 value before the filters.</summary>
    protected abstract int UnfilteredCo2 { get; }

    /// <summary>The holding register that takes <see cref="ResetCommand"/>.</summary>
    protected abstract int ResetRegister { get; }

    /// <summary>The longest that a measurement with the present settings may take.</summary>
    protected abstract int MostMeasurementMs { get; }

    public override Result Inspect()
    {
        // Asked of an SE-11 too, which refuses: a newer sensor under the old name then shows up as another one.
        // A sensor that is only busy must not, or it would lose its state.
        Result result = ReadSerialNumber(out int id);
        if (result == Result.NoReply && !HasSerialNumber && State.OwnerKind == Kind)
        {
            // Some keep silent about a register that they lack. That is no sign of another sensor.
            id = State.OwnerId;
        }
        else if (result.IsUnsupported() || (result == Result.NoReply && !HasSerialNumber))
        {
            id = Address == Sensor.AnyAddress ? Sensor.FactoryAddress : Address;
        }
        else if (result != Result.Ok)
        {
            return result;
        }

        result = Master.Read(Address, Function.ReadHolding, MeasMode, MeasNum - MeasMode + 1);
        if (result != Result.Ok)
        {
            return result;
        }

        Memory.IsSingle = Master.Word(0) == (int)MeasurementMode.Single;
        Memory.PeriodSeconds = Master.Word(MeasPeriod - MeasMode);
        Memory.Samples = Master.Word(MeasNum - MeasMode);
        Memory.FiltersAreOff = false;
        State.Claim(Kind, id);
        if (!Memory.IsSingle)
        {
            // In continuous mode the sensor keeps its own state, and ours would only grow stale.
            State.Forget();
        }

        return result;
    }

    public override Result Measure(Reading reading) =>
        Memory.IsSingle ? MeasureSingle(reading) : MeasureContinuous(reading);

    public override void ListRegisters(RegisterHandler add)
    {
        base.ListRegisters(add);
        add(new PpmRegister("co2-unfiltered", Input(UnfilteredCo2)));
        add(new PpmRegister("calibration-target", Holding(CalcTarget)).Writable(0, short.MaxValue));
        add(new PpmRegister("co2-override", Holding(Co2ValueOverride)).Writable(short.MinValue, short.MaxValue));
        add(AbcTimeRegister);
        for (int i = 0; i < CalcParas; i++)
        {
            add(new NumberRegister("calibration-parameter-" + Numbers.Format(i), Holding(CalcPara0 + i)));
        }

        add(ModeRegister.Info());
        add(PeriodRegister!.Info());
        add(SamplesRegister!.Info());
        add(AbcPeriodRegister.Info());
        add(new ActionRegister("clear-errors", WriteClearErrors));
        add(new ActionRegister("reset", RestartAndPing));
    }

    public override Result Write(int number, int value)
    {
        _oneWord[0] = (ushort)value;
        return Master.WriteMultiple(Address, number, _oneWord, 1);
    }

    public override Result Restart()
    {
        Result result = Reset();
        if (result.IsLineFault())
        {
            // It may have reset without answering, or never heard the command. Once it is seen to listen, say it again.
            result = ReadInput(Co2);
            if (result == Result.Ok)
            {
                Reset();
            }
        }

        OwesRestart &= result.MayPass();
        return result;
    }

    public override Result ClearErrors()
    {
        Result result = WriteClearErrors();
        if (result != Result.Ok)
        {
            return result;
        }

        result = ReadInput(Status);
        return result == Result.Ok && Master.Word(0) != 0 ? Result.Unexpected : result;
    }

    /// <summary>It asks for the period, since that of a Sunrise on a bus is not remembered.</summary>
    public override bool MeasuresWithin(int seconds) => Memory.IsSingle
        || (ReadHolding(MeasPeriod) == Result.Ok && 2 * Master.Word(0) <= seconds);

    public override Result CheckFit(SensorEditor editor, out Misfit? misfit)
    {
        misfit = null;
        if (!editor.Touches(MeasMode) && !editor.Touches(MeasPeriod) && !editor.Touches(MeasNum))
        {
            return Result.Ok;
        }

        Result result = Master.Read(Address, Function.ReadHolding, MeasMode, MeasNum - MeasMode + 1);
        if (result != Result.Ok)
        {
            return result;
        }

        if (editor.WordAfter(MeasMode, Master.Word(0)) != (int)MeasurementMode.Single)
        {
            misfit = Misfit.Find(
                editor.WordAfter(MeasNum, Master.Word(MeasNum - MeasMode)),
                editor.WordAfter(MeasPeriod, Master.Word(MeasPeriod - MeasMode)));
        }

        return result;
    }

    protected abstract Result MeasureSingle(Reading reading);

    protected virtual Result MeasureContinuous(Reading reading)
    {
        PowerUp();
        return CollectResult(reading, mayBeEarly: Port.DidPowerOn || _hasRestarted);
    }

    /// <summary>Writes the saved state, if there is one, and the start command.</summary>
    protected abstract Result RestoreStateAndStart();

    /// <summary>Returns whether it was the ready pin that ended the wait.</summary>
    protected abstract bool AwaitMeasurement();

    /// <summary>Reads CO2 and status as they stand.</summary>
    protected abstract Result ReadResult(Reading reading);

    /// <summary>Only after a good measurement: a sensor that has restarted would hand over its defaults.</summary>
    protected abstract Result SaveState();

    /// <summary>Reads the result. If there is none yet and it may be too early, it waits and reads again.</summary>
    protected Result CollectResult(Reading reading, bool mayBeEarly)
    {
        Result result = ReadResult(reading);
        if (reading.State != ReadingState.WarmingUp || !mayBeEarly)
        {
            return result;
        }

        Port.ExpectWait(MostMeasurementMs);
        Port.Doze(MostMeasurementMs);
        return ReadResult(reading);
    }

    /// <summary>Follows the start. Returns whether it was the pin that ended the wait.</summary>
    protected bool AwaitReadyPin(int likelyMs, int pollMs)
    {
        _missesAtStart = Master.Misses;
        return ReadyPin.Await(Port, likelyMs, pollMs, MostMeasurementMs);
    }

    /// <summary>
    /// Reads the state's registers, and keeps them unless the sensor may have restarted since the start.
    /// </summary>
    protected Result ReadState(int firstNumber, int count)
    {
        Result result = Master.Read(Address, Function.ReadHolding, firstNumber, count);
        if (result != Result.Ok)
        {
            return result;
        }

        for (int i = 0; i < count; i++)
        {
            Block[i] = (ushort)Master.Word(i);
        }

        // Silence since the start may have been a restart, and then the measurement is gone too.
        if (Master.Misses != _missesAtStart && (ReadInput(Co2) != Result.Ok || Master.Word(0) == 0))
        {
            return Result.NoReply;
        }

        State.TryTake(Block, count);
        return result;
    }

    protected Result ReadSerialNumber(out int serialNumber)
    {
        Result result = Master.Read(Address, Function.ReadInput, SensorIdHigh, 2);
        serialNumber = (Master.Word(0) << 16) | Master.Word(1);
        return result;
    }

    protected override Result PrepareCalibration(Calibration calibration, int targetPpm) =>
        calibration == Calibration.Target ? Update(CalcTarget, targetPpm / Scale) : Result.Ok;

    protected override Result CompleteCalibration(int acknowledgement, Reading reading)
    {
        if (!Memory.IsSingle)
        {
            int limitSeconds =
                Numbers.Min((2 * Memory.PeriodSeconds) + CalibrationMarginSeconds, MostCalibrationSeconds);
            return AwaitAcknowledgement(acknowledgement, limitSeconds * 1000, reading);
        }

        // The command acts on the next measurement, and what it changes lives only in the state.
        Result result = RestoreStateAndStart();
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        bool pinSaidReady = AwaitMeasurement();
        result = CollectResult(reading, mayBeEarly: pinSaidReady);
        for (int waitedMs = 0; result == Result.Busy && waitedMs < MostBusyMs; waitedMs += BusyPollMs)
        {
            Port.Doze(BusyPollMs);
            result = CollectResult(reading, mayBeEarly: pinSaidReady);
        }

        if (result != Result.Ok)
        {
            return result;
        }

        result = CheckAcknowledgement(acknowledgement);
        return result == Result.Ok ? SaveState() : result;
    }

    protected override void AwaitEeprom() => Port.Doze(EepromWriteMs);

    private Result WriteClearErrors() => Write(ClearErrorStatus, 1);

    private Result RestartAndPing()
    {
        Result result = Restart();
        return result == Result.Ok ? Ping() : result;
    }

    private Result Reset()
    {
        Result result = Write(ResetRegister, ResetCommand);
        Port.Doze(ResetMs);
        Port.StartedAtMs = Port.Clock.UptimeMs;
        _hasRestarted = true;
        Master.Drain();
        return result;
    }
}
