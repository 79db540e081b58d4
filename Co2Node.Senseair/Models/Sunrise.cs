using System;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Registers;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Models;

/// <summary>
/// The Sunrise and Sunlight that are sold today, after Senseair's examples. <see cref="SunriseFamily"/> has the
/// registers that they share with the SE-11.
/// </summary>
internal sealed class Sunrise : SunriseFamily
{
    public const int MostSamples = 1024;

    // Input registers.
    private const int ChipTemperature = 5;
    private const int MeasurementCount = 7;
    private const int UnfilteredCo2Value = 9;
    private const int FirmwareType = 24;
    private const int FirmwareVersion = 29;

    // Holding registers. The state follows the start, so that one write carries both.
    private const int AbcTarget = 16;
    private const int StaticFilterStrength = 17;
    private const int SystemControl = 18;
    private const int MeterControl = 19;
    private const int OwnAddress = 20;
    private const int StartSingle = 34;
    public const int StateStart = 35;
    private const int FilterPar0 = 40;
    private const int Pressure = 47;
    private const int AbcPressure = 48;

    // Bits of MeterControl. A set bit turns the feature off.
    private const int ReadyPinBit = 0;
    private const int AbcBit = 1;
    private const int StaticFilterBit = 2;
    private const int DynamicFilterBit = 3;
    private const int PressureBit = 4;
    private const int ReadyInversionBit = 5;
    private const int BothFiltersOff = (1 << StaticFilterBit) | (1 << DynamicFilterBit);

    private const int TypicalSampleMs = 180;

    // Article 006-0-0008 takes two, whatever it is told.
    private const int LeastSamples = 2;
    private const int MostWaitDoublings = 2;

    // The S12 ignores a start for 158 ms after EN.
    private const int S12FirmwareType = 0xC2;
    private const int S12StartUpMs = 165;

    // The ready pin is watched from a little before the typical end, and less closely in a long measurement.
    private const int ReadyLeadMs = 30;
    private const int LeastReadyPollMs = 10;
    private const int SamplesPerPollMs = 8;

    private bool _hasPressure;
    private int _pressureDeciHpa;
    private bool _compensatesPressure;

    /// <summary>
    /// Whether the next measurement is held against the sensor's count of them. That takes two more exchanges, so it is
    /// done only after an inspection, and only for a sensor that has kept its power and so its last number.
    /// </summary>
    private bool _checksCount;
    private int _countBefore;
    private bool _resultIsOld;

    public Sunrise(SensorPort port, SunriseMemory memory)
        : base(port, memory)
    {
    }

    public override SensorKind Kind => SensorKind.Sunrise;

    public override bool HasSerialNumber => true;

    public override bool CompensatesPressure => _compensatesPressure;

    public override bool CanChangeAddress => true;

    public override bool TakesAddressAtRestart => true;

    public override NumberRegister SamplesRegister =>
        new NumberRegister(RegisterNames.Samples, Holding(MeasNum)) { NeedsRestart = true }.Writable(1, MostSamples);

    public override SwitchRegister AbcSwitch => Switch(RegisterNames.Abc, AbcBit);

    public override SwitchRegister StaticFilterSwitch => Switch(RegisterNames.StaticFilter, StaticFilterBit);

    public override SwitchRegister DynamicFilterSwitch => Switch(RegisterNames.DynamicFilter, DynamicFilterBit);

    public override SwitchRegister PressureSwitch => Switch(RegisterNames.PressureCompensation, PressureBit);

    public override NumberRegister PeriodRegister =>
        new EvenRegister(RegisterNames.Period, Holding(MeasPeriod), "s") { NeedsRestart = true }.Writable(2, 65534);

    protected override int UnfilteredCo2 => UnfilteredCo2Value;

    protected override int ResetRegister => SystemControl;

    protected override int MostMeasurementMs => Numbers.Max(Memory.Samples, LeastSamples) * MostSampleMs;

    /// <summary>The state is as short as the settings allow, since it crosses the line twice a measurement.</summary>
    private int StateWords
    {
        get
        {
            if (_hasPressure)
            {
                return AbcPressure + 1 - StateStart;
            }

            return (Memory.FiltersAreOff ? FilterPar0 : Pressure) - StateStart;
        }
    }

    public override void CompensateFor(int pressureDeciHpa)
    {
        _hasPressure = true;
        _pressureDeciHpa = pressureDeciHpa;
    }

    public override bool IsStateLength(int words) => StateStart + words is FilterPar0 or Pressure or AbcPressure + 1;

    public override Result Inspect()
    {
        Result result = base.Inspect();
        if (result != Result.Ok)
        {
            return result;
        }

        result = ReadHolding(MeterControl);
        if (result != Result.Ok)
        {
            return result;
        }

        Memory.FiltersAreOff = (Master.Word(0) & BothFiltersOff) == BothFiltersOff;
        _compensatesPressure = (Master.Word(0) & (1 << PressureBit)) == 0;
        _checksCount = !Port.DidPowerOn;
        if (Memory.IsSingle)
        {
            // One that does not tell is given the time too.
            Memory.IsSlowToStart = ReadInput(FirmwareType) != Result.Ok || Master.Word(0) == S12FirmwareType;
        }

        return result;
    }

    public override bool ChangeAddress(int newAddress)
    {
        // Whatever the replies said, the restart shows what the EEPROM holds.
        if (Expect(OwnAddress, WholeWord, newAddress) == Result.Unexpected)
        {
            Store(OwnAddress, newAddress);
        }

        Restart();
        return true;
    }

    public override void ListRegisters(RegisterHandler add)
    {
        base.ListRegisters(add);
        add(new NumberRegister("temperature", Input(ChipTemperature).Signed(), "C", decimals: 2));
        add(new NumberRegister("measurement-count", Input(MeasurementCount)));
        add(new NumberRegister("firmware-type", Input(FirmwareType)).Info());
        add(new VersionRegister("firmware", Input(FirmwareVersion)).Info());
        add(new NumberRegister(RegisterNames.Serial, Input(SensorIdHigh).Bytes(4)).Info());
        ListBasicIdentification(add);
        add(new PpmRegister("abc-target", Holding(AbcTarget)) { NeedsRestart = true }
            .Writable(0, short.MaxValue).Info());
        add(new NumberRegister("static-filter-strength", Holding(StaticFilterStrength)) { NeedsRestart = true }
            .Writable(2, 10));
        add(Switch(RegisterNames.ReadyPin, ReadyPinBit).Info());
        add(AbcSwitch.Info());
        add(StaticFilterSwitch.Info());
        add(DynamicFilterSwitch.Info());
        add(PressureSwitch.Info());
        add(Switch("ready-inversion", ReadyInversionBit).Info());
        add(new NumberRegister(RegisterNames.Address, Holding(OwnAddress)) { IsAddress = true }
            .Writable(1, ModbusMaster.LastAddress));
        for (int number = FilterPar0; number < Pressure; number++)
        {
            add(new NumberRegister("filter-parameter-" + Numbers.Format(number - FilterPar0), Holding(number)));
        }

        add(new NumberRegister(RegisterNames.Pressure, Holding(Pressure), "hPa", decimals: 1).Writable(3000, 13000));
        add(new NumberRegister("abc-pressure", Holding(AbcPressure), "hPa", decimals: 1));
    }

    /// <summary>The SE-11's sequence, with one request for the state and the start, and one for the result.</summary>
    protected override Result MeasureSingle(Reading reading)
    {
        PowerUp();
        Result result = IsAnotherSensor() ? Result.Unexpected : RestoreStateAndStart();
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        result = CollectResult(reading, mayBeEarly: AwaitMeasurement());
        if (reading.HasPpm)
        {
            SaveState();
        }

        return result;
    }

    protected override Result MeasureContinuous(Reading reading)
    {
        PowerUp();
        Result result = _hasPressure ? PutPressureInForce() : Result.Ok;
        return result == Result.Ok ? base.MeasureContinuous(reading) : reading.Fail(result);
    }

    protected override Result PrepareCalibration(Calibration calibration, int targetPpm)
    {
        // In single mode the pressure goes with the start.
        Result result = _hasPressure && !Memory.IsSingle ? Update(Pressure, _pressureDeciHpa) : Result.Ok;
        return result == Result.Ok ? base.PrepareCalibration(calibration, targetPpm) : result;
    }

    protected override Result RestoreStateAndStart()
    {
        _checksCount = _checksCount && ReadInput(MeasurementCount) == Result.Ok;
        _countBefore = Master.Word(0);
        int earlyMs = Memory.IsSlowToStart ? (int)(Port.StartedAtMs + S12StartUpMs - Port.Clock.UptimeMs) : 0;
        if (earlyMs > 0)
        {
            Port.Doze(earlyMs);
        }

        int stateWords = Numbers.Min(State.Count, StateWords);
        bool reachesPressure = StateStart + stateWords > Pressure;
        Result result = _hasPressure && !reachesPressure ? Write(Pressure, _pressureDeciHpa) : Result.Ok;
        if (result != Result.Ok)
        {
            return result;
        }

        Block[0] = StartCommand;
        Array.Copy(State.Words, 0, Block, StateStart - StartSingle, stateWords);
        Block[Pressure - StartSingle] = (ushort)_pressureDeciHpa;
        return Master.WriteMultiple(Address, StartSingle, Block, 1 + stateWords);
    }

    protected override bool AwaitMeasurement()
    {
        bool pinSaidReady = AwaitReadyPin(
            likelyMs: (Memory.Samples * TypicalSampleMs) - ReadyLeadMs,
            pollMs: LeastReadyPollMs + (Memory.Samples / SamplesPerPollMs));
        _resultIsOld = _checksCount && !AwaitNewCount();
        return pinSaidReady;
    }

    /// <summary>IR1-IR5 in one request.</summary>
    protected override Result ReadResult(Reading reading)
    {
        Result result = Master.Read(Address, Function.ReadInput, Status, ChipTemperature - Status + 1);
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        ReadingFlags flags = FlagsOf(Master.Word(0), out int unknownBits);
        int ppm = (short)Master.Word(Co2 - Status) * Scale;
        reading.TakeLevel(ppm, _resultIsOld ? flags | ReadingFlags.WarmUp : flags, unknownBits);
        if (reading.HasPpm)
        {
            reading.TemperatureCentiC = (short)Master.Word(ChipTemperature - Status);
        }

        return result;
    }

    protected override Result SaveState() => ReadState(StateStart, StateWords);

    protected override ReadingFlags MeaningOfStatusBit(int bit) => bit switch
    {
        0 => ReadingFlags.Fatal,
        1 => ReadingFlags.Communication,
        2 => ReadingFlags.Algorithm,
        3 => ReadingFlags.Calibration,
        4 => ReadingFlags.SelfDiagnostics,
        5 => ReadingFlags.OutOfRange,
        6 => ReadingFlags.Memory,
        7 => ReadingFlags.WarmUp,
        8 => ReadingFlags.LowVoltage,
        9 => ReadingFlags.MeasurementTimeout,
        10 => ReadingFlags.AbnormalSignal,
        15 => ReadingFlags.ScaleFactor,
        _ => ReadingFlags.UnknownStatus,
    };

    protected override int AcknowledgementOf(Calibration calibration) => calibration switch
    {
        Calibration.Factory => 0x04,
        Calibration.ForcedAbc => 0x08,
        Calibration.Target => 0x10,
        Calibration.Background => 0x20,
        Calibration.Zero => 0x40,
        _ => 0,
    };

    /// <summary>A sensor may be swapped in a sleep. Asking every time would cost a fourth exchange.</summary>
    private bool IsAnotherSensor() =>
        State.HasNewHour && ReadSerialNumber(out int serialNumber) == Result.Ok && serialNumber != State.OwnerId;

    /// <summary>The pressure is in RAM, and the sensor may have lost power since the last reading.</summary>
    private Result PutPressureInForce()
    {
        int stores = Stores;
        Result result = Update(Pressure, _pressureDeciHpa);
        if (result != Result.Ok || Stores == stores)
        {
            return result;
        }

        // The number that it holds is from before. A restart brings the next at once, whatever the period.
        result = Restart();
        return result == Result.Ok ? Write(Pressure, _pressureDeciHpa) : result;
    }

    /// <summary>A sensor that turns out to be slower than its samples say is given that time from now on.</summary>
    private bool AwaitNewCount()
    {
        for (int doublings = 0; ReadInput(MeasurementCount) == Result.Ok && Master.Word(0) == _countBefore; doublings++)
        {
            if (doublings == MostWaitDoublings)
            {
                return false;
            }

            Port.ExpectWait(MostMeasurementMs);
            Port.Doze(MostMeasurementMs);
            Memory.Samples = 2 * Numbers.Max(Memory.Samples, LeastSamples);
        }

        return true;
    }

    private SwitchRegister Switch(string name, int bit) => new(name, Holding(MeterControl).Bit(bit));
}
