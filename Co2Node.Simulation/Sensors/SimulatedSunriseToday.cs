namespace Co2Node.Simulation;

/// <summary>Today's Sunrise and Sunlight. Registers that Senseair's examples do not name are refused.</summary>
internal sealed class SimulatedSunriseToday : SimulatedSunrise
{
    private const int FactoryCommand = 0x7C02;
    private const int ForcedAbcCommand = 0x7C03;
    private const int NoMeasurementBit = 0x80;

    // HR19, in which a set bit turns the feature off.
    private const int ReadyOff = 0x01;
    private const int AbcOff = 0x02;
    private const int FiltersOff = 0x0C;
    private const int PressureOff = 0x10;
    private const int InversionOff = 0x20;
    private const int UnusedControlBits = 0xFFC0;

    private const int StandardDeciHpa = 10_133;

    // The reading moves by 1.6% a kPa, which is 160 millionths for 0.1 hPa.
    private const int MillionthsPerDeciHpa = 160;

    /// <summary>The holding registers as they were at the start-up, which is when the EEPROM takes effect.</summary>
    private readonly ushort[] _atStartUp = new ushort[21];
    private int _compensatedDeciHpa = StandardDeciHpa;
    private int _samples;
    private int _periodSeconds;

    public SimulatedSunriseToday(SimulatedClock clock, IRoom room)
        : base("sunrise", clock, room)
    {
        ReadableInputs = RegisterSet.Range(1, 5) | RegisterSet.Of(7) | RegisterSet.Of(9) | RegisterSet.Of(24)
            | RegisterSet.Range(29, 31);
        ReadableHoldings = WritableHoldings = RegisterSet.Range(1, 20) | RegisterSet.Range(34, 48);
        EepromHoldings |= RegisterSet.Range(16, 17) | RegisterSet.Range(19, 20);
        Registers[16] = FreshAirPpm;
        Registers[17] = 10;
        Registers[19] = UnusedControlBits | InversionOff | PressureOff;
        SampleMs = 180;
        Settle();
    }

    /// <summary>The texts are made up.</summary>
    public DeviceIdentity Identity { get; } = new DeviceIdentity("Senseair", "Sunrise", "4.08", false);

    /// <summary>What a write to EEPROM adds to the response time. The default is the most that is reported.</summary>
    public int EepromWriteMs { get; set; } = 107;

    /// <summary>Article 006-0-0008 takes 2.</summary>
    public int LeastSamples { get; set; } = 1;

    /// <summary>IR24.</summary>
    public int FirmwareType { get; set; }

    /// <summary>A setting in EEPROM reads as before until the next start-up.</summary>
    public bool ShowsSettingsAfterReset { get; set; }

    /// <summary>The true pressure. While this is 0, it is whatever the sensor compensates for.</summary>
    public int AirDeciHpa { get; set; }

    public bool AbcIsInForce => (_atStartUp[19] & AbcOff) == 0 && _atStartUp[14] != 0;

    /// <summary>The pressure that the host wrote last, in 0.1 hPa, or 0.</summary>
    public int LastPressureWritten { get; private set; }

    protected override int Samples => _samples > LeastSamples ? _samples : LeastSamples;

    protected override int PeriodSeconds => _periodSeconds;

    protected override long StateWords =>
        MadeUpState.CoreWords | MadeUpState.FilterWords | MadeUpState.PressureWord;

    protected override long NeededStateWords
    {
        get
        {
            bool filters = (Registers[19] & FiltersOff) != FiltersOff;
            bool abcWithPressure =
                (Registers[19] & (AbcOff | PressureOff)) == 0 && Registers[14] != 0 && Registers[47] != 0;
            return MadeUpState.CoreWords | (filters ? MadeUpState.FilterWords : 0)
                | (abcWithPressure ? MadeUpState.PressureWord : 0);
        }
    }

    protected override void Restart()
    {
        _samples = Registers[13];
        _periodSeconds = Registers[12];
        System.Array.Copy(Registers, _atStartUp, _atStartUp.Length);
        base.Restart();
    }

    protected override void TakeConditions() =>
        _compensatedDeciHpa = (_atStartUp[19] & PressureOff) == 0 && Registers[47] != 0
            ? Registers[47]
            : StandardDeciHpa;

    protected override int SensedPpmAt(long worldUs) => AirDeciHpa == 0
        ? base.SensedPpmAt(worldUs)
        : (int)(base.SensedPpmAt(worldUs) * Response(AirDeciHpa) / Response(_compensatedDeciHpa));

    protected override bool ReadyLevel(bool measuring) =>
        (_atStartUp[19] & ReadyOff) != 0 || measuring == ((_atStartUp[19] & InversionOff) != 0);

    protected override int AcknowledgementOf(int command) => command switch
    {
        FactoryCommand => 0x04,
        ForcedAbcCommand => 0x08,
        TargetCommand => 0x10,
        BackgroundCommand => 0x20,
        ZeroCommand => 0x40,
        _ => 0,
    };

    // The ABC algorithm is unpublished, so a forced run changes nothing.
    protected override int OffsetAfter(int command, int airPpm) => command switch
    {
        FactoryCommand => 0,
        ForcedAbcCommand => OffsetPpm,
        BackgroundCommand => _atStartUp[16] - airPpm,
        _ => base.OffsetAfter(command, airPpm),
    };

    protected override int LiveInput(int number) => number switch
    {
        1 => Status | (MeasurementCount == 0 ? NoMeasurementBit : 0),
        4 or 9 => Co2,
        5 => MeasurementCount == 0 ? 0 : Room.TemperatureCentiCAt(ReadingUs / 1000),
        7 => (int)(MeasurementCount & 0xFF),
        24 => FirmwareType,
        29 => 0x0408,
        30 => (int)(Serial >> 16),
        31 => (int)(Serial & 0xFFFF),
        _ => 0,
    };

    protected override int ReadHolding(int number)
    {
        if (number == 20)
        {
            return ShowsSettingsAfterReset ? ActiveAddress : StoredAddress;
        }

        bool isHidden = ShowsSettingsAfterReset && RegisterSet.Has(EepromHoldings, number);
        return isHidden ? _atStartUp[number] : Registers[Unmirror(number)];
    }

    /// <summary>Becomes an S12.</summary>
    public void BeS12()
    {
        FirmwareType = 0xC2;
        IgnoresStartMs = 158;
    }

    protected override void Store(int number, int value)
    {
        if (number == 20)
        {
            StoredAddress = value;
        }
        else
        {
            base.Store(Unmirror(number), number == 19 ? value | UnusedControlBits : value);
        }
    }

    protected override bool Accepts(int number, int value) => number switch
    {
        12 => value >= 2 && value <= 65534,
        13 => value >= 1 && value <= 1024,
        17 => value >= 2 && value <= 10,
        18 => value == ResetCommand,
        20 => value >= 1 && value <= 247,
        47 => value >= 3000 && value <= 13000,
        _ => base.Accepts(Unmirror(number), value),
    };

    protected override void WriteHolding(int number, int value)
    {
        if (number == 18)
        {
            RequestReset();
            return;
        }

        if (number == 47)
        {
            LastPressureWritten = value;
        }

        if (RegisterSet.Has(EepromHoldings, number))
        {
            LastResponseMs = ResponseMs + EepromWriteMs;
        }

        base.WriteHolding(Unmirror(number), number == 12 ? value + (value % 2) : value);
    }

    protected override int ServeOther(byte[] request, int count, byte[] reply) =>
        request[1] == DeviceIdentity.Function
            ? Identity.Serve(request, count, reply, Serial)
            : base.ServeOther(request, count, reply);

    // The straight line would reach 0 at 388 hPa, so it is kept from falling below a tenth.
    private static long Response(int deciHpa) =>
        Clamp(1_000_000 + ((deciHpa - StandardDeciHpa) * MillionthsPerDeciHpa), 100_000, int.MaxValue);

    private static int Unmirror(int number) => number == 34 ? 10 : number >= 35 && number <= 39 ? number - 30 : number;
}
