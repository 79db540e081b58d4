namespace Co2Node.Simulation;

/// <summary>
/// What all simulated sensors share. Nothing runs in the background: a sensor catches up with the clock whenever it
/// is asked something.
/// </summary>
internal abstract class SimulatedSensor : SimulatedSlave
{
    public const int Baud = 9600;

    protected const int FreshAirPpm = 400;
    protected const int FullOutput = 0x3FFF;

    private const int DefaultAddress = 104;
    private const int RegisterLimit = 49;

    private readonly SimulatedClock _clock;
    private readonly ushort[] _pinnedInputs = new ushort[RegisterLimit];
    private long _pinned;
    private long _busyUntilUs;
    private long _lastTrafficUs = long.MinValue / 2;

    protected SimulatedSensor(string model, SimulatedClock clock, IRoom room)
    {
        Model = model;
        Room = room;
        _clock = clock;
        NowUs = clock.WorldUs;
        Address = DefaultAddress;
    }

    /// <summary>The name that <see cref="SimulatedSensors.Create"/> takes.</summary>
    public string Model { get; }

    public IRoom Room { get; set; }

    /// <summary>The address that it answers, besides 254. Setting it also stores it.</summary>
    public int Address
    {
        get => ActiveAddress;
        set => ActiveAddress = StoredAddress = value;
    }

    /// <summary>Faults to show in IR1. They outlast a power cycle.</summary>
    public int StatusBits { get; set; }

    /// <summary>How much too high it reads. A calibration changes this.</summary>
    public int OffsetPpm
    {
        get => StoredOffsetPpm + VolatileOffsetPpm;
        set => StoredOffsetPpm = value - VolatileOffsetPpm;
    }

    /// <summary>Takes calibration commands but does not calibrate, as in unstable air.</summary>
    public bool SkipsCalibration { get; set; }

    public bool Dead { get; set; }

    /// <summary>Unless 0, it dozes off this long after the last traffic, and loses the frame that wakes it.</summary>
    public int DozesAfterMs { get; set; }

    /// <summary>How long it is busy after it has calibrated.</summary>
    public int BusyAfterCalibrationMs { get; set; }

    public uint Serial { get; set; } = 0x0712A4C5;

    /// <summary>CO2 is sent divided by this, rounded towards zero.</summary>
    public int Scale { get; set; } = 1;

    /// <summary>From a request's end to its reply's start. The default is assumed.</summary>
    public int ResponseMs { get; set; } = 10;

    /// <summary><see cref="ResponseMs"/> and what the latest request took on top of it.</summary>
    public int LastResponseMs { get; protected set; }

    /// <summary>It hears nothing from a host that sends fewer.</summary>
    public int MinStopBits { get; protected set; } = 1;

    public int ReplyStopBits { get; protected set; } = 1;

    /// <summary>Registers written to EEPROM, changed or not.</summary>
    public int EepromWrites { get; protected set; }

    /// <summary>Resets by command.</summary>
    public int Resets { get; protected set; }

    /// <summary>Calibrations carried out.</summary>
    public int Calibrations { get; private set; }

    /// <summary>The sensor's present, which is ahead of the clock while a request is still on the wire.</summary>
    protected long NowUs { get; private set; }

    protected sealed override bool IsBusy => NowUs < _busyUntilUs;

    protected long ListensFromUs { get; set; }

    protected int StoredAddress { get; set; }

    protected int StoredOffsetPpm { get; set; }

    /// <summary>The part of the offset that the EEPROM does not keep.</summary>
    protected int VolatileOffsetPpm { get; set; }

    /// <summary>The holding registers, by number.</summary>
    protected ushort[] Registers { get; } = new ushort[RegisterLimit];

    protected long EepromHoldings { get; set; }

    /// <summary>A count that the simulation keeps with the EEPROM, to know a sensor's latest state.</summary>
    protected int StateSequence { get; set; }

    /// <summary>
    /// Handles a whole frame that has just arrived. Returns the length of the reply, for which 256 bytes are enough,
    /// or 0 for silence.
    /// </summary>
    public int Answer(byte[] request, int count, byte[] reply) =>
        AnswerAt(_clock.WorldUs, _clock.WorldUs, request, count, reply);

    /// <summary>The same for a frame that is on the wire between two world times.</summary>
    public int AnswerAt(long startUs, long endUs, byte[] request, int count, byte[] reply)
    {
        CatchUp(endUs);
        LastResponseMs = ResponseMs;
        bool wasDozing = DozesAfterMs > 0 && startUs - _lastTrafficUs > DozesAfterMs * 1000L;
        _lastTrafficUs = endUs;
        return Dead || wasDozing || startUs < ListensFromUs ? 0 : Serve(request, count, reply);
    }

    public void BeBusy(int durationMs) => _busyUntilUs = _clock.WorldUs + (durationMs * 1000L);

    public int Holding(int number)
    {
        CatchUp();
        return ReadHolding(number) & 0xFFFF;
    }

    /// <summary>Changes a register with no check, count or command.</summary>
    public void SetHolding(int number, int value)
    {
        CatchUp();
        Store(number, value);
    }

    public int Input(int number)
    {
        CatchUp();
        return ReadInput(number) & 0xFFFF;
    }

    /// <summary>Makes an input register read this from now on.</summary>
    public void SetInput(int number, int value)
    {
        _pinnedInputs[number] = (ushort)value;
        _pinned |= RegisterSet.Of(number);
    }

    /// <summary>Takes the supply away and gives it back now.</summary>
    public void PowerCycle()
    {
        CatchUp();
        Restart();
    }

    /// <summary>Restarts as if long ago: stored settings are in effect, and it listens and has warmed up.</summary>
    public void Settle()
    {
        const long DayUs = 86_400_000_000;
        CatchUp();
        long nowUs = NowUs;
        NowUs -= DayUs;
        Restart();
        CatchUp(nowUs);
    }

    /// <summary>All that outlasts a power-off.</summary>
    public ushort[] SaveEeprom()
    {
        CatchUp();
        var words = new ushort[RegisterLimit + 6];
        for (int number = 1; number < RegisterLimit; number++)
        {
            words[number] = RegisterSet.Has(EepromHoldings, number) ? Registers[number] : (ushort)0;
        }

        words[0] = ModelTag();
        words[RegisterLimit] = (ushort)StoredAddress;
        words[RegisterLimit + 1] = (ushort)StoredOffsetPpm;
        words[RegisterLimit + 2] = (ushort)(Serial >> 16);
        words[RegisterLimit + 3] = (ushort)Serial;
        words[RegisterLimit + 4] = (ushort)(StateSequence >> 16);
        words[RegisterLimit + 5] = (ushort)StateSequence;
        return words;
    }

    /// <summary>Becomes the sensor that was saved, settled. False, with no change, for another model's words.</summary>
    public bool LoadEeprom(ushort[] words)
    {
        if (words.Length != RegisterLimit + 6 || words[0] != ModelTag())
        {
            return false;
        }

        CatchUp();
        for (int number = 1; number < RegisterLimit; number++)
        {
            Registers[number] = words[number];
        }

        StoredAddress = words[RegisterLimit];
        StoredOffsetPpm = (short)words[RegisterLimit + 1];
        Serial = ((uint)words[RegisterLimit + 2] << 16) | words[RegisterLimit + 3];
        StateSequence = (words[RegisterLimit + 4] << 16) | words[RegisterLimit + 5];
        Settle();
        return true;
    }

    protected static int Clamp(int value, int min, int max) => value < min ? min : value > max ? max : value;

    protected void CatchUp() => CatchUp(_clock.WorldUs);

    protected void CatchUp(long worldUs)
    {
        if (worldUs > NowUs)
        {
            NowUs = worldUs;
        }

        Run();
    }

    /// <summary>Does what has fallen due by <see cref="NowUs"/>.</summary>
    protected abstract void Run();

    /// <summary>Forgets the RAM and starts up.</summary>
    protected virtual void Restart()
    {
        ActiveAddress = StoredAddress;
        long ram = ~EepromHoldings;
        for (int number = 1; number < RegisterLimit; number++)
        {
            if (((ram >> number) & 1) != 0)
            {
                Registers[number] = 0;
            }
        }
    }

    protected abstract int LiveInput(int number);

    protected sealed override int ReadInput(int number) =>
        RegisterSet.Has(_pinned, number) ? _pinnedInputs[number] : LiveInput(number);

    protected override int ReadHolding(int number) => Registers[number];

    protected virtual void Store(int number, int value) => Registers[number] = (ushort)value;

    /// <summary>What a sensor with no offset would make of the air.</summary>
    protected virtual int SensedPpmAt(long worldUs) => Room.PpmAt(worldUs / 1000);

    protected int PpmAt(long worldUs) => SensedPpmAt(worldUs) + OffsetPpm;

    protected int ToCo2Register(int ppm) => Clamp(ppm / Scale, short.MinValue, short.MaxValue);

    /// <summary>Counts a calibration and shows it in HR1.</summary>
    protected void Acknowledge(int bit)
    {
        Registers[1] |= (ushort)bit;
        Calibrations++;
        _busyUntilUs = NowUs + (BusyAfterCalibrationMs * 1000L);
    }

    private ushort ModelTag()
    {
        uint tag = 0;
        for (int i = 0; i < Model.Length; i++)
        {
            tag = Noise.Mix(tag + Model[i]);
        }

        return (ushort)tag;
    }
}
