using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Settings;

/// <summary>
/// The settings. A member's initial value is its default, and its line in <see cref="Declare"/> has its place in flash,
/// its key and its range. docs/settings.md says what each means.
/// </summary>
internal sealed class NodeSettings
{
    /// <summary>How many places in flash <see cref="Declare"/> has given out.</summary>
    public const int Places = 47;

    public const int LogQuotaPlace = 24;

    private const int NotNamed = Key.NotNamed;

    // Null leaves the names in flash as they are. The copy of the settings has none: NodeIdentity keeps them.
    public string? Name;
    public SensorName[]? SensorNames;

    public int TxPin = Pin.None;
    public int RxPin = Pin.None;
    public int Rs485Pin = Pin.None;
    public int EnPin = Pin.None;
    public int ReadyPin = Pin.None;
    public int ConsoleTxPin = Pin.None;
    public int ConsoleRxPin = Pin.None;
    public int ServicePin = Pin.None;
    public int ButtonPin = Pin.None;
    public int LedPin = Pin.None;
    public int BatteryPin = Pin.None;
    public int BuzzerPin = Pin.None;

    public BusSensor[] Bus = new BusSensor[0];
    private int _sensor = (int)SensorKind.Auto;
    private int _address = NotNamed;
    private int _scale = NotNamed;
    private int _product = (int)Product.None;
    private int _mode = (int)MeasurementMode.Single;
    private int _abcHours = NotNamed;
    private int _periodSeconds = NotNamed;
    private int _samples = NotNamed;
    private int _filters = NotNamed;
    private int _pressureDeciHpa = Key.Off;

    public int IntervalSeconds = 300;
    private int _maxIntervalSeconds = Key.Off;
    private int _logQuotaKb = NotNamed;
    public int SettleSeconds = 300;
    public int StayAwakeSeconds = 60;
    private int _usbHistory = NotNamed;

    private int _alarmPpm = Key.Off;
    private int _broadcast = Key.Off;
    public int BroadcastChangePpm = 30;
    public int HeartbeatSeconds = 600;
    public int BroadcastMs = 500;
    private int _broadcastKey = Key.Off;
    private int _broadcastAddress = Key.Off;

    /// <summary>Of no use in settings that come from the short form.</summary>
    public BroadcastSecret? Secret;

    private int _chip = (int)Chip.Esp32;
    public int FlashKb = 256;
    public PinSet BoardPins = new(PinSet.AllBits);
    private int _lightSleep = NotNamed;
    private int _ledActive = Key.On;
    public int BatteryDividerPermille = 2000;

    // Either is 0 when it is off, which no battery is below.
    public int BatteryLowMv = 3500;
    public int BatteryEmptyMv = 3300;

    public bool IsBus => Bus.Length > 0;

    public int SensorCount => IsBus ? Bus.Length : 1;

    public Product Product => (Product)_product;

    /// <summary>Sunrises on a bus have one supply and no EN of their own, so they measure continuously.</summary>
    public MeasurementMode Mode => IsBus ? MeasurementMode.Continuous : (MeasurementMode)_mode;

    /// <summary>EN has to stay high through deep sleep in continuous mode, which no GPIO can do.</summary>
    public bool SwitchesEn => Mode == MeasurementMode.Single && Pin.IsWired(EnPin);

    public bool HasAddress => _address != NotNamed;

    /// <summary>Of a lone sensor; on a bus, the sensor that a command is for.</summary>
    public int Address => _address;

    public bool HasAbcHours => _abcHours != NotNamed;

    public int AbcHours => _abcHours;

    public bool HasPeriod => _periodSeconds != NotNamed;

    public int PeriodSeconds => _periodSeconds;

    public bool HasSamples => _samples != NotNamed;

    public int Samples => _samples;

    public bool HasFilters => _filters != NotNamed;

    public bool FiltersAreOn => _filters == Key.On;

    public bool HasPressure => _pressureDeciHpa != Key.Off;

    public int PressureDeciHpa => _pressureDeciHpa;

    public bool HasMaxInterval => _maxIntervalSeconds != Key.Off;

    public int MaxIntervalSeconds => HasMaxInterval ? _maxIntervalSeconds : IntervalSeconds;

    public bool HasLogQuota => _logQuotaKb != NotNamed;

    public int LogQuotaKb
    {
        get => HasLogQuota ? _logQuotaKb : LogQuota.UsualKb(FlashKb);
        set => _logQuotaKb = value;
    }

    public bool HasConsole => Pin.IsWired(ConsoleTxPin);

    public bool PrintsHistory => _usbHistory == NotNamed ? !HasConsole : _usbHistory == Key.On;

    public bool HasAlarm => _alarmPpm != Key.Off;

    public int AlarmPpm => _alarmPpm;

    public bool Broadcasts => _broadcast == Key.On;

    public bool HasBroadcastKey => _broadcastKey == Key.On;

    public bool HasBroadcastAddress => _broadcastAddress == Key.On;

    public Chip Chip => (Chip)_chip;

    public bool UsesLightSleep => _lightSleep == NotNamed ? Chip.KeepsPinsInLightSleep() : _lightSleep == Key.On;

    public bool LedIsActiveHigh => _ledActive == Key.On;

    /// <summary>Names the values that follow from others, so that they can be shown. None changes by that.</summary>
    public void SpellOut()
    {
        _mode = (int)Mode;
        _logQuotaKb = LogQuotaKb;
        _lightSleep = UsesLightSleep ? Key.On : Key.Off;
        _usbHistory = PrintsHistory ? Key.On : Key.Off;
    }

    public SensorKind KindOf(int index) => IsBus ? Bus[index].Kind : (SensorKind)_sensor;

    public bool TryGetAddress(int index, out int address)
    {
        address = IsBus ? Bus[index].Address : _address;
        return IsBus || HasAddress;
    }

    /// <summary>The scale that is named, or that follows from the product if the sensor is of that kind.</summary>
    public bool TryGetScale(int index, SensorKind kind, out int scale)
    {
        scale = IsBus && Bus[index].HasScale ? Bus[index].Scale : _scale;
        if (scale == NotNamed && Catalog.SendsTensOfPpm(kind, Product))
        {
            scale = 10;
        }

        return scale != NotNamed;
    }

    /// <summary>
    /// Every key: its place in the list of numbers in flash, its member, its name and its range. What follows
    /// <c>?.</c> is made only when text is read, so a timer wake pays nothing for it. To add a key, add a member and a
    /// line with the next place, and raise <see cref="Places"/>. A place is never given to another key.
    /// </summary>
    public void Declare(SettingsPass pass)
    {
        pass.At(0, ref TxPin)?.Is(new PinKey("tx-pin", PinUse.Output));
        pass.At(1, ref RxPin)?.Is(new PinKey("rx-pin", PinUse.Input));
        pass.At(2, ref Rs485Pin)?.Is(new PinKey("rs485-pin", PinUse.Output));
        pass.At(3, ref EnPin)?.Is(new PinKey("en-pin", PinUse.Output));
        pass.At(4, ref ReadyPin)?.Is(new PinKey("ready-pin", PinUse.PulledUp));
        pass.At(5, ref ConsoleTxPin)?.Is(new PinKey("console-tx-pin", PinUse.Output));
        pass.At(6, ref ConsoleRxPin)?.Is(new PinKey("console-rx-pin", PinUse.Input));
        pass.At(7, ref ServicePin)?.Is(new PinKey("service-pin", PinUse.PulledUp));
        pass.At(8, ref ButtonPin)?.Is(new PinKey("button-pin", PinUse.Input));
        pass.At(9, ref LedPin)?.Is(new PinKey("led-pin", PinUse.Output));
        pass.At(10, ref BatteryPin)?.Is(new PinKey("battery-pin", PinUse.Analog));
        pass.At(11, ref _sensor)?.Is(new ChoiceKey("sensor", Catalog.Models));
        pass.At(12, ref _address)?.Is(new AddressKey("address"));
        pass.At(13, ref _scale)?.Is(new ScaleKey("scale"));
        pass.At(14, ref _product)?.Is(new ChoiceKey("product", Catalog.Products));
        pass.At(15)?.Is(new BusKey("bus", this));
        pass.At(16, ref IntervalSeconds)?.Is(new DurationKey("interval", 2, Seconds.PerDay));
        pass.At(17, ref _maxIntervalSeconds)?.Is(new DurationKey("max-interval", 2, Seconds.PerDay).OrOff());
        pass.At(18, ref _mode)?.Is(new ChoiceKey("mode", MeasurementModes.Names));
        pass.At(19, ref _abcHours)?.Is(new QuantityKey("abc", 0, 65535, "hours").OrOff());
        pass.At(20, ref _samples)?.Is(new QuantityKey("samples", 1, 32767));
        pass.At(21, ref _filters)?.Is(new SwitchKey("filters"));

        // Two ways to say one thing. Place 23 is retired.
        pass.At(22, ref _pressureDeciHpa)?.Is(new PressureKey("pressure", 300, 1300).OrOff());
        pass.At(22, ref _pressureDeciHpa)?.Is(new AltitudeKey("altitude", -500, 8000).OrOff());

        pass.At(LogQuotaPlace, ref _logQuotaKb)?.Is(new QuantityKey("log-quota", 8, 16384, "KB"));
        pass.At(25, ref SettleSeconds)?.Is(new DurationKey("settle", 0, Seconds.PerHour));
        pass.At(26, ref StayAwakeSeconds)?.Is(new DurationKey("stay-awake", 15, Seconds.PerHour));
        pass.At(27, ref _chip)?.Is(new ChoiceKey("chip", Chips.Names));
        pass.At(28, ref FlashKb)?.Is(new QuantityKey("flash-size", 128, 16384, "KB"));
        pass.At(29)?.Is(new BoardPinsKey("board-pins", this));
        pass.At(30, ref _ledActive)?.Is(new ChoiceKey("led-active", new(new("low", Key.Off), new("high", Key.On))));
        pass.At(31, ref BatteryDividerPermille)?.Is(new QuantityKey("battery-divider", 1, 20, decimals: 3));
        pass.At(32, ref BatteryLowMv)?.Is(new QuantityKey("battery-low", 2, 30, "V", decimals: 3).OrOff());
        pass.At(33, ref BatteryEmptyMv)?.Is(new QuantityKey("battery-empty", 2, 30, "V", decimals: 3).OrOff());
        pass.At(34, ref _lightSleep)?.Is(new SwitchKey("light-sleep"));
        pass.At(35, ref _usbHistory)?.Is(new SwitchKey("usb-history"));
        pass.At(36, ref _periodSeconds)?.Is(new DurationKey("period", 2, 65534));
        pass.At(37, ref _alarmPpm)?.Is(new QuantityKey("alarm", 500, 200_000, "ppm").OrOff());
        pass.At(38, ref BuzzerPin)?.Is(new PinKey("buzzer-pin", PinUse.Output));
        pass.At(39, ref _broadcast)?.Is(new SwitchKey("broadcast"));
        pass.At(40, ref BroadcastChangePpm)?.Is(new QuantityKey("broadcast-change", 1, 10_000, "ppm"));
        pass.At(41, ref HeartbeatSeconds)?.Is(new DurationKey("broadcast-heartbeat", 2, Seconds.PerDay));
        pass.At(42, ref BroadcastMs)?.Is(new QuantityKey("broadcast-duration", 200, 10_000, "ms"));
        pass.At(43, ref _broadcastKey)?.Is(new HexKey("broadcast-key", (Secret ??= new()).Key).OrOff());
        pass.At(44, ref _broadcastAddress)?.Is(new HexKey("broadcast-address", (Secret ??= new()).Address).OrOff());

        pass.At(45)?.Is(new NameKey("name", this));
        pass.At(46)?.Is(new SensorNamesKey("sensor-names", this));
    }
}
