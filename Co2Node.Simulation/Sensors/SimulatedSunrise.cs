namespace Co2Node.Simulation;

/// <summary>
/// What both generations of the Sunrise share: the EN and nRDY pins, the two modes, and state kept by the host.
/// </summary>
internal abstract class SimulatedSunrise : SimulatedSensor
{
    protected const int TargetCommand = 0x7C05;
    protected const int BackgroundCommand = 0x7C06;
    protected const int ZeroCommand = 0x7C07;
    protected const int ResetCommand = 0x00FF;

    private const int StartUpUs = 35_000;
    private const int ResetUs = 70_000;
    private const int CalibrationErrorBit = 0x08;
    private const long Never = long.MaxValue;

    // Assumed: HR4 holds this while nothing is overridden.
    private const int NoOverride = 32767;

    private long _doneUs = Never;
    private long _startUs;
    private long _restartedUs;
    private long _stateInRam;
    private long _justWritten;
    private int _command;
    private int _measuredPpm;
    private long _measuredUs;
    private int _latchedStatus;
    private bool _resetDue;

    protected SimulatedSunrise(string model, SimulatedClock clock, IRoom room)
        : base(model, clock, room)
    {
        WriteFunction = 16;
        MaxQuantity = 32;
        EepromHoldings = RegisterSet.Range(11, 14);
        Registers[12] = 16;
        Registers[13] = 8;
        Registers[14] = 180;
    }

    /// <summary>The level of EN.</summary>
    public bool Enabled { get; private set; } = true;

    /// <summary>The mode in effect, which HR11 sets at the next start-up.</summary>
    public bool InSingleMode { get; private set; }

    public int SampleMs { get; set; }

    public int MeasureMs => Samples * SampleMs;

    /// <summary>How long nRDY stays low after a start command. The default is assumed.</summary>
    public int ReadyLagMs { get; set; } = 80;

    public ReadyPinFault ReadyFault { get; set; }

    public bool AcknowledgesReset { get; set; } = true;

    /// <summary>Errors that it has again with every measurement, as a broken sensor does.</summary>
    public int RecurringErrors { get; set; }

    /// <summary>Errors that HR15 does not clear, and a restart does.</summary>
    public int StuckErrors { get; set; }

    /// <summary>For how long after its start-up it acknowledges a start and does nothing.</summary>
    public int IgnoresStartMs { get; set; }

    /// <summary>Single measurements that were completed.</summary>
    public int Measurements { get; private set; }

    /// <summary>Writes of state that this sensor never gave out.</summary>
    public int WrongStateWrites { get; private set; }

    /// <summary>Writes of its own state, but not of its latest measurement's.</summary>
    public int StaleStateWrites { get; private set; }

    /// <summary>Single measurements started with some of the state missing.</summary>
    public int MeasurementsWithoutState { get; private set; }

    /// <summary>The ABC time that the host wrote last, or -1.</summary>
    public int LastAbcHoursWritten { get; private set; } = -1;

    /// <summary>
    /// Unless -1, the next measurement sets the ABC time to this, as a real one does after an ABC run.
    /// </summary>
    public int AbcHoursAfterNextMeasurement { get; set; } = -1;

    /// <summary>The level of nRDY with a pull-up.</summary>
    public bool ReadyIsHigh
    {
        get
        {
            CatchUp();
            if (ReadyFault != ReadyPinFault.None)
            {
                return ReadyFault == ReadyPinFault.StuckHigh;
            }

            long fromUs = InSingleMode ? _startUs + (ReadyLagMs * 1000L) : _doneUs - (MeasureMs * 1000L);
            return !Enabled || Dead || ReadyLevel(_doneUs != Never && NowUs >= fromUs);
        }
    }

    /// <summary>Measurements since the start-up.</summary>
    protected long MeasurementCount { get; private set; }

    protected int Status => StatusBits | _latchedStatus | StuckErrors;

    /// <summary>When the air was as the registers show it.</summary>
    protected long ReadingUs => InSingleMode ? _measuredUs : NowUs;

    protected int Co2 => MeasurementCount == 0 ? 0 : InSingleMode ? _measuredPpm : Co2At(NowUs);

    protected abstract int Samples { get; }

    protected abstract int PeriodSeconds { get; }

    /// <summary>The registers of the state, without the ABC time.</summary>
    protected virtual long StateWords => MadeUpState.CoreWords;

    /// <summary>Those of them that a measurement needs with the present settings.</summary>
    protected virtual long NeededStateWords => MadeUpState.CoreWords;

    /// <summary>Stores single mode and settles, as on a sensor that was set up earlier.</summary>
    public void UseSingleMode()
    {
        SetHolding(11, 1);
        Settle();
    }

    /// <summary>Sets error bits that stay until they are cleared or it restarts.</summary>
    public void LatchErrors(int bits)
    {
        CatchUp();
        _latchedStatus |= bits;
    }

    /// <summary>Changes the level of EN at that world time.</summary>
    public void SetEnabled(bool enabled, long worldUs)
    {
        if (enabled != Enabled)
        {
            CatchUp(worldUs);
            Enabled = enabled;
            Restart();
        }
    }

    protected virtual bool ReadyLevel(bool measuring) => measuring;

    /// <summary>The bit in HR1 for a calibration command, or 0 if the model has no such command.</summary>
    protected abstract int AcknowledgementOf(int command);

    /// <summary>The offset after a calibration in air of that concentration.</summary>
    protected virtual int OffsetAfter(int command, int airPpm) => command switch
    {
        TargetCommand => ((short)Registers[3] * Scale) - airPpm,
        ZeroCommand => -airPpm,
        _ => FreshAirPpm - airPpm,
    };

    /// <summary>Called as a measurement ends: what is written later does not change its result.</summary>
    protected virtual void TakeConditions()
    {
    }

    protected void RequestReset() => _resetDue = true;

    protected override void Restart()
    {
        base.Restart();
        Registers[4] = NoOverride;
        InSingleMode = Registers[11] == 1;
        ListensFromUs = Enabled ? NowUs + StartUpUs : Never;
        _doneUs = Enabled && !InSingleMode ? ListensFromUs + (MeasureMs * 1000L) : Never;
        MeasurementCount = 0;
        _stateInRam = 0;
        _command = 0;
        _latchedStatus = StuckErrors = 0;
        _restartedUs = NowUs;
    }

    protected override void Run()
    {
        if (NowUs < _doneUs)
        {
            return;
        }

        // What earlier calibrations did is gone unless the state has come back.
        if ((_stateInRam & MadeUpState.CoreWords) == 0)
        {
            VolatileOffsetPpm = 0;
        }

        TakeConditions();
        Calibrate();
        long count = 1;
        if (InSingleMode)
        {
            _measuredUs = _doneUs;
            _measuredPpm = Co2At(_doneUs);
            _doneUs = Never;
            Measurements++;
        }
        else
        {
            long periodUs = PeriodSeconds > 0 ? PeriodSeconds * 1_000_000L : 1_000_000;
            count += (NowUs - _doneUs) / periodUs;
            _doneUs += count * periodUs;
        }

        MeasurementCount += count;
        _latchedStatus |= RecurringErrors;
        RenewState();
    }

    protected override bool Accepts(int number, int value) => number switch
    {
        2 => AcknowledgementOf(value) != 0,
        10 or 11 => value <= 1,
        12 => value >= 2,
        13 => value >= 1 && value <= 32767,
        _ => true,
    };

    protected override void WriteHolding(int number, int value)
    {
        if (number == 2)
        {
            _command = value;
        }
        else if (number == 15)
        {
            StatusBits = _latchedStatus = 0;
        }
        else if (number != 10)
        {
            Store(number, value);
        }

        if (number != 10 || value == 1)
        {
            _justWritten |= RegisterSet.Of(number);
        }
    }

    protected override bool FinishWrite()
    {
        long written = _justWritten;
        _justWritten = 0;
        for (long eeprom = written & EepromHoldings; eeprom != 0; eeprom &= eeprom - 1)
        {
            EepromWrites++;
        }

        TakeState(written);

        // The start register comes before the state in one frame, and still starts with that state.
        if (RegisterSet.Has(written, 10) && InSingleMode && NowUs - _restartedUs >= IgnoresStartMs * 1000L)
        {
            MeasurementsWithoutState += (NeededStateWords & ~_stateInRam) != 0 ? 1 : 0;
            _startUs = NowUs;
            _doneUs = NowUs + (MeasureMs * 1000L);
        }

        if (!_resetDue)
        {
            return true;
        }

        _resetDue = false;
        Resets++;
        Restart();
        ListensFromUs = NowUs + (ResponseMs * 1000L) + ResetUs;
        return AcknowledgesReset;
    }

    private int Co2At(long worldUs) => Registers[4] == NoOverride ? ToCo2Register(PpmAt(worldUs)) : Registers[4];

    private void Calibrate()
    {
        if (_command == 0)
        {
            return;
        }

        _latchedStatus = SkipsCalibration ? CalibrationErrorBit : 0;
        if (!SkipsCalibration)
        {
            int offsetPpm = OffsetAfter(_command, SensedPpmAt(_doneUs));
            VolatileOffsetPpm = InSingleMode ? offsetPpm - StoredOffsetPpm : 0;
            OffsetPpm = offsetPpm;
            Acknowledge(AcknowledgementOf(_command));
        }

        _command = 0;
    }

    private void RenewState()
    {
        StateSequence = (StateSequence + 1) & MadeUpState.SequenceMask;
        MadeUpState.Put(Registers, StateWords, Serial, StateSequence, VolatileOffsetPpm);
        _stateInRam = StateWords;
        if (AbcHoursAfterNextMeasurement >= 0)
        {
            Registers[5] = (ushort)AbcHoursAfterNextMeasurement;
            AbcHoursAfterNextMeasurement = -1;
        }
    }

    private void TakeState(long written)
    {
        if (RegisterSet.Has(written, 5))
        {
            LastAbcHoursWritten = Registers[5];
        }

        written &= StateWords;
        if (written == 0)
        {
            return;
        }

        _stateInRam |= written;
        bool genuine = MadeUpState.IsGenuine(Registers, written, Serial);
        int sequence = MadeUpState.Sequence(Registers);
        VolatileOffsetPpm = genuine ? MadeUpState.OffsetPpm(Registers) : 0;
        if (!genuine || sequence > StateSequence)
        {
            WrongStateWrites++;
        }
        else if (sequence < StateSequence)
        {
            StaleStateWrites++;
        }
    }
}
