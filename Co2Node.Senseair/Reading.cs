using Co2Node.Senseair.Text;

namespace Co2Node.Senseair;

/// <summary>One attempt to measure. The caller owns it and a sensor fills it in, so nothing is allocated.</summary>
public class Reading
{
    /// <summary>With any of these the sensor's number is not passed on.</summary>
    private const ReadingFlags Faults = ReadingFlags.Fatal | ReadingFlags.OffsetRegulation | ReadingFlags.Algorithm
        | ReadingFlags.Output | ReadingFlags.SelfDiagnostics | ReadingFlags.Memory | ReadingFlags.Communication
        | ReadingFlags.InternalI2c | ReadingFlags.ExternalI2c | ReadingFlags.LowVoltage
        | ReadingFlags.MeasurementTimeout | ReadingFlags.AbnormalSignal | ReadingFlags.ScaleFactor
        | ReadingFlags.ChannelFault;

    // Below absolute zero.
    private const int NoTemperature = short.MinValue;

    // TakeLevel sets these fields itself, because on an interpreter each setter is a call.
    private ReadingState _state = ReadingState.WarmingUp;
    private ReadingFlags _flags;
    private int _ppm;
    private int _temperatureCentiC = NoTemperature;

    /// <summary>The bits of the status that the model's manual calls reserved.</summary>
    internal int UnknownStatusBits;

    /// <summary>How it turned out. A new reading is warming up.</summary>
    public ReadingState State { get => _state; internal set => _state = value; }

    /// <summary>What there is to say beside the state.</summary>
    public ReadingFlags Flags { get => _flags; internal set => _flags = value; }

    /// <summary>Whether the state is ok or suspect.</summary>
    public bool HasPpm => _state is ReadingState.Ok or ReadingState.Suspect;

    /// <summary>The sensor's own number, never clamped. It means nothing unless <see cref="HasPpm"/>.</summary>
    public int Ppm { get => _ppm; internal set => _ppm = value; }

    /// <summary>Whether the model has a temperature, and this reading has it.</summary>
    public bool HasTemperature => _temperatureCentiC != NoTemperature;

    /// <summary>In 0.01 °C. It means nothing unless <see cref="HasTemperature"/>.</summary>
    public int TemperatureCentiC { get => _temperatureCentiC; internal set => _temperatureCentiC = value; }

    /// <summary>Whether the sensor gave its status, good or bad.</summary>
    internal bool WasAnswered => HasPpm || _state is ReadingState.WarmingUp or ReadingState.SensorFault;

    /// <summary>The flags' names with spaces between, and then one for each unknown status bit.</summary>
    internal string FlagNames
    {
        get
        {
            string text = string.Empty;
            for (int rest = (int)_flags; rest != 0; rest &= rest - 1)
            {
                int lowestBit = rest & -rest;
                text = Words.Join(text, " ", NameOf((ReadingFlags)lowestBit));
            }

            for (int bit = 0; UnknownStatusBits >> bit != 0; bit++)
            {
                if (((UnknownStatusBits >> bit) & 1) != 0)
                {
                    text = text + " status-bit-" + Numbers.Format(bit);
                }
            }

            return text;
        }
    }

    /// <summary>For people, such as "612 ppm ok 21.50 C" or "sensor-fault (memory)".</summary>
    public override string ToString()
    {
        string text = HasPpm ? Numbers.Format(_ppm) + " ppm " + _state.Name() : _state.Name();
        if (HasTemperature)
        {
            text = text + " " + Numbers.Format(_temperatureCentiC, 2) + " C";
        }

        return _flags == ReadingFlags.None ? text : text + " (" + FlagNames + ")";
    }

    internal bool Has(ReadingFlags flag) => (_flags & flag) != 0;

    internal virtual string NameOf(ReadingFlags flag) => flag.Name();

    internal void DropTemperature() => _temperatureCentiC = NoTemperature;

    /// <summary>Takes the sensor's number, unless the flags speak against it. It leaves no temperature.</summary>
    internal void TakeLevel(int ppm, ReadingFlags flags, int unknownStatusBits = 0)
    {
        UnknownStatusBits = unknownStatusBits;
        _temperatureCentiC = NoTemperature;

        // A sensor that has just been powered says 0 ppm and out of range, or sets a later model's warm-up bit.
        if (ppm == 0 && (flags & (ReadingFlags.OutOfRange | ReadingFlags.UnknownStatus)) != 0)
        {
            flags |= ReadingFlags.WarmUp;
        }

        if ((flags & (Faults | ReadingFlags.WarmUp)) != 0)
        {
            _state = (flags & Faults) != 0 ? ReadingState.SensorFault : ReadingState.WarmingUp;
            _flags = flags;
            _ppm = 0;
            return;
        }

        if (ppm <= 0)
        {
            flags |= ppm < 0 ? ReadingFlags.Negative : ReadingFlags.Zero;
        }

        _state = flags == ReadingFlags.None ? ReadingState.Ok : ReadingState.Suspect;
        _flags = flags;
        _ppm = ppm;
    }

    /// <summary>Records why there is no reading, forgets the one before, and hands the result back.</summary>
    internal Result Fail(Result result)
    {
        _ppm = 0;
        _temperatureCentiC = NoTemperature;
        UnknownStatusBits = 0;
        _flags = result.Flag();
        _state = StateAfter(result);
        return result;
    }

    private static ReadingState StateAfter(Result failure)
    {
        if (failure == Result.NoReply)
        {
            return ReadingState.NoReply;
        }

        return failure.IsRefusal() ? ReadingState.Refused : ReadingState.BadReply;
    }
}
