using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Registers;

namespace Co2Node.Senseair.Models;

/// <summary>
/// What all models share, and what each has to say about itself. Registers go by their numbers in the manuals.
/// </summary>
internal abstract class Driver
{
    /// <summary>IR4.</summary>
    public const int Co2 = 4;

    /// <summary>IR1.</summary>
    protected const int Status = 1;

    /// <summary>HR2.</summary>
    protected const int SpecialCommand = 2;

    protected const int WholeWord = 0xFFFF;

    /// <summary>HR1.</summary>
    private const int Acknowledgement = 1;

    private const int CalibrationCommand = 0x7C00;
    private const int AcknowledgementPollMs = 2000;

    public readonly SensorPort Port;
    public readonly ModbusMaster Master;
    public int Address;

    /// <summary>10 for the variants that send ppm / 10, otherwise 1.</summary>
    public int Scale = 1;

    /// <summary>Whether the user has named the scale, so that the sensor is not asked for it.</summary>
    public bool IsScaleNamed;

    /// <summary>How many writes <see cref="Store"/> has sent.</summary>
    public int Stores;

    /// <summary>
    /// A setting has been written that counts only after a restart, and none has been acknowledged since.
    /// </summary>
    public bool OwesRestart;

    protected Driver(SensorPort port, int defaultAddress)
    {
        Port = port;
        Master = port.Master;
        Address = defaultAddress;
    }

    public abstract SensorKind Kind { get; }

    public virtual int StopBits => 1;

    public virtual bool HasModes => false;

    /// <summary>Whether it measures only when told to.</summary>
    public virtual bool IsInSingleMode => false;

    /// <summary>What the host keeps for it while it is off, on a model that needs that.</summary>
    public virtual SunriseState? State => null;

    /// <summary>Whether the last <see cref="Inspect"/> found pressure compensation turned on.</summary>
    public virtual bool CompensatesPressure => false;

    /// <summary>Whether an error bit stays set until <see cref="ClearErrors"/> or <see cref="Restart"/>.</summary>
    public virtual bool KeepsErrors => false;

    public virtual bool HasSerialNumber => false;

    /// <summary>Whether <see cref="ChangeAddress"/> works.</summary>
    public virtual bool CanChangeAddress => false;

    /// <summary>Whether a new address is stored first and used only from the next restart on.</summary>
    public virtual bool TakesAddressAtRestart => false;

    public int MostTargetPpm => short.MaxValue * Scale;

    // The registers that a set-up may change. Each is null on a model that lacks it.
    public abstract NumberRegister AbcPeriodRegister { get; }

    public virtual SwitchRegister? AbcSwitch => null;

    public virtual Register? AbcTimeRegister => null;

    public virtual Register? ModeRegister => null;

    public virtual NumberRegister? PeriodRegister => null;

    public virtual NumberRegister? SamplesRegister => null;

    public virtual SwitchRegister? StaticFilterSwitch => null;

    public virtual SwitchRegister? DynamicFilterSwitch => null;

    public virtual SwitchRegister? PressureSwitch => null;

    /// <summary>From EN high until it listens.</summary>
    protected virtual int StartUpMs => 0;

    /// <summary>Drives EN high, opens the line and waits for the start-up, unless the port is open already.</summary>
    public void PowerUp()
    {
        if (!Port.IsOpen)
        {
            Port.Open(StopBits, StartUpMs);
        }
    }

    /// <summary>Has the air pressure written before each measurement, on a model that takes one.</summary>
    public virtual void CompensateFor(int pressureDeciHpa)
    {
    }

    /// <summary>Whether its <see cref="State"/> can have so many words.</summary>
    public virtual bool IsStateLength(int words) => false;

    /// <summary>Learns, with reads alone, what must be known before the sensor's numbers can be trusted.</summary>
    public virtual Result Inspect() => Result.Ok;

    /// <summary>Takes a reading, without allocating. A failure is in the reading as well as in the result.</summary>
    public abstract Result Measure(Reading reading);

    /// <summary>Hands over every named register, in the order in which they are shown.</summary>
    public virtual void ListRegisters(RegisterHandler add)
    {
        add(new StatusRegister("status", Input(Status)));
        add(new PpmRegister("co2", Input(Co2)));
        add(new NumberRegister("acknowledgement", Holding(Acknowledgement)).Writable(0, 0));
    }

    /// <summary>Translates IR1.</summary>
    public ReadingFlags FlagsOf(int status, out int unknownBits)
    {
        unknownBits = 0;
        ReadingFlags flags = ReadingFlags.None;
        for (int bit = 0; status >> bit != 0; bit++)
        {
            if (((status >> bit) & 1) != 0)
            {
                ReadingFlags flag = MeaningOfStatusBit(bit);
                flags |= flag;
                unknownBits |= flag == ReadingFlags.UnknownStatus ? 1 << bit : 0;
            }
        }

        return flags;
    }

    public bool CanCalibrate(Calibration calibration) => AcknowledgementOf(calibration) != 0;

    /// <summary>Whether the sensor can be given this level for a target calibration.</summary>
    public bool IsTarget(int ppm) => ppm >= 0 && ppm <= MostTargetPpm && ppm % Scale == 0;

    /// <summary>
    /// Calibrates and takes a reading. <see cref="Result.Unexpected"/> means that the sensor did not acknowledge it.
    /// </summary>
    public Result Calibrate(Calibration calibration, int targetPpm, Reading reading)
    {
        PowerUp();
        Result result = StartCalibration(calibration, targetPpm);
        result = result == Result.Ok
            ? CompleteCalibration(AcknowledgementOf(calibration), reading)
            : reading.Fail(result);
        reading.Flags |= result == Result.Ok ? ReadingFlags.Calibrated : ReadingFlags.CalibrationFailed;
        return result;
    }

    /// <summary>Makes the changed settings count, on a model that needs a reset for that.</summary>
    public virtual Result Restart() => Result.Ok;

    /// <summary><see cref="Result.Unexpected"/> means that an error is still there afterwards.</summary>
    public virtual Result ClearErrors() => Result.InvalidRequest;

    /// <summary>Whether a reading that is taken this long from now comes from a new measurement.</summary>
    public virtual bool MeasuresWithin(int seconds) => true;

    /// <summary>Finds out, with reads alone, why the editor's changes would not work together.</summary>
    public virtual Result CheckFit(SensorEditor editor, out Misfit? misfit)
    {
        misfit = null;
        return Result.Ok;
    }

    /// <summary>Gives the sensor another address. Returns whether that is stored, as far as the replies tell.</summary>
    public virtual bool ChangeAddress(int newAddress) => false;

    /// <summary>Reads the status, to see whether the sensor is there.</summary>
    public Result Ping() => ReadInput(Status);

    /// <summary>Reads one input register into <c>Master.Word(0)</c>.</summary>
    public Result ReadInput(int number) => Master.Read(Address, Function.ReadInput, number, 1);

    /// <summary>Reads one holding register into <c>Master.Word(0)</c>.</summary>
    public Result ReadHolding(int number) => Master.Read(Address, Function.ReadHolding, number, 1);

    /// <summary>Writes one holding register, with the function that the model has.</summary>
    public abstract Result Write(int number, int value);

    /// <summary>Writes a register that may be in EEPROM.</summary>
    public Result Store(int number, int value)
    {
        Stores++;
        Result result = Write(number, value);
        AwaitEeprom();
        return result;
    }

    /// <summary>Reads a holding register. <see cref="Result.Unexpected"/> means that the bits differ.</summary>
    public Result Expect(int number, int mask, int bits)
    {
        Result result = ReadHolding(number);
        return result == Result.Ok && ((Master.Word(0) ^ bits) & mask) != 0 ? Result.Unexpected : result;
    }

    /// <summary>Writes a register that takes effect at once, unless it has the value, and reads it back.</summary>
    public Result Update(int number, int value)
    {
        Result result = Expect(number, WholeWord, value);
        if (result != Result.Unexpected)
        {
            return result;
        }

        result = Store(number, value);
        return result == Result.Ok ? Expect(number, WholeWord, value) : result;
    }

    /// <summary>One bit of IR1, counted from 0.</summary>
    protected abstract ReadingFlags MeaningOfStatusBit(int bit);

    /// <summary>The bits of HR1 that acknowledge the calibration: none if the model cannot do it.</summary>
    protected abstract int AcknowledgementOf(Calibration calibration);

    /// <summary>Writes what the sensor must have before the command.</summary>
    protected virtual Result PrepareCalibration(Calibration calibration, int targetPpm) => Result.Ok;

    /// <summary>Sees a calibration through whose command has been written, and fills in the reading.</summary>
    protected abstract Result CompleteCalibration(int acknowledgement, Reading reading);

    protected virtual void AwaitEeprom()
    {
    }

    /// <summary>For a sensor that measures by itself: polls HR1, and then takes a reading.</summary>
    protected Result AwaitAcknowledgement(int acknowledgement, int limitMs, Reading reading)
    {
        Port.ExpectWait(limitMs);
        long endMs = Port.Clock.UptimeMs + limitMs;
        Result result;
        do
        {
            // A sensor that is busy calibrating may say so or miss a request, and neither ends the wait.
            Port.Doze(AcknowledgementPollMs);
            result = CheckAcknowledgement(acknowledgement);
        }
        while ((result == Result.Unexpected || result.MayPass()) && Port.Clock.UptimeMs < endMs);

        Measure(reading);
        return result;
    }

    protected Result CheckAcknowledgement(int acknowledgement) =>
        Expect(Acknowledgement, acknowledgement, acknowledgement);

    protected Field Input(int number) => new(this, Function.ReadInput, number);

    protected Field Holding(int number) => new(this, Function.ReadHolding, number);

    /// <summary>An object of function 0x2B.</summary>
    protected Field Identification(int objectId) => new(this, Function.ReadIdentification, objectId);

    /// <summary>The three objects that the Modbus standard defines.</summary>
    protected void ListBasicIdentification(RegisterHandler add)
    {
        add(new TextRegister("vendor", Identification(BasicObject.VendorName)).Info());
        add(new TextRegister(RegisterNames.Product, Identification(BasicObject.ProductCode)).Info());
        add(new TextRegister("revision", Identification(BasicObject.Revision)).Info());
    }

    private Result StartCalibration(Calibration calibration, int targetPpm)
    {
        Result result = ClearAcknowledgement(AcknowledgementOf(calibration));
        if (result != Result.Ok)
        {
            return result;
        }

        result = PrepareCalibration(calibration, targetPpm);
        return result == Result.Ok ? Write(SpecialCommand, CalibrationCommand | (int)calibration) : result;
    }

    /// <summary>An acknowledgement left from an earlier calibration must not pass for the next one's.</summary>
    private Result ClearAcknowledgement(int acknowledgement)
    {
        Result result = Write(Acknowledgement, 0);
        return result == Result.Ok ? Expect(Acknowledgement, acknowledgement, 0) : result;
    }
}
