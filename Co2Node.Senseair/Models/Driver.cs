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

    /// <summary>How many registers <see cref="Update"/> has had to write.</summary>
    public int Changes;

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

    public virtual bool HasSerialNumber => false;

    /// <summary>Whether <see cref="MoveTo"/> works.</summary>
    public virtual bool CanMove => false;

    /// <summary>Whether a new address is stored first and used only from the next restart on.</summary>
    public virtual bool MovesAtRestart => false;

    public int MostTargetPpm => short.MaxValue * Scale;

    // The registers that a set-up may change. Each is null on a model that lacks it.
    public abstract NumberRegister AbcPeriodRegister { get; }

    public virtual SwitchRegister? AbcSwitch => null;

    public virtual Register? AbcTimeRegister => null;

    public virtual Register? ModeRegister => null;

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
    public ReadingFlags FlagsOf(int status)
    {
        ReadingFlags flags = ReadingFlags.None;
        for (int bit = 0; status >> bit != 0; bit++)
        {
            if (((status >> bit) & 1) != 0)
            {
                flags |= MeaningOfStatusBit(bit);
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

    /// <summary>Gives the sensor another address. Returns whether that is stored, as far as the replies tell.</summary>
    public virtual bool MoveTo(int newAddress) => false;

    /// <summary>Reads the status, to see whether the sensor is there.</summary>
    public Result Ping() => ReadInput(Status);

    /// <summary>Reads one input register into <c>Master.Word(0)</c>.</summary>
    public Result ReadInput(int number) => Master.Read(Address, Function.ReadInput, number, 1);

    /// <summary>Reads one holding register into <c>Master.Word(0)</c>.</summary>
    public Result ReadHolding(int number) => Master.Read(Address, Function.ReadHolding, number, 1);

    /// <summary>Writes one holding register, with the function that the model has.</summary>
    public abstract Result Write(int number, int value);

    /// <summary>
    /// Gives some bits of a register a value and keeps the rest. It writes only if they differ, because most settings
    /// are EEPROM, and then reads them back.
    /// </summary>
    public Result Update(int number, int mask, int bits)
    {
        Result result = Expect(number, mask, bits);
        if (result != Result.Unexpected)
        {
            return result;
        }

        Changes++;
        result = Write(number, (Master.Word(0) & ~mask) | (bits & mask));
        AwaitEeprom();
        return result == Result.Ok ? Expect(number, mask, bits) : result;
    }

    /// <summary>One bit of IR1, counted from 0.</summary>
    protected abstract ReadingFlags MeaningOfStatusBit(int bit);

    /// <summary>The bits of HR1 that acknowledge the calibration: none if the model cannot do it.</summary>
    protected abstract int AcknowledgementOf(Calibration calibration);

    protected virtual Result WriteCalibrationTarget(int ppm) => Result.InvalidRequest;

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
            // A sensor that is busy calibrating may miss a request, so silence does not end the wait.
            Port.Doze(AcknowledgementPollMs);
            result = CheckAcknowledgement(acknowledgement);
        }
        while ((result == Result.Unexpected || result.IsLineFault()) && Port.Clock.UptimeMs < endMs);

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
        add(new TextRegister("product", Identification(BasicObject.ProductCode)).Info());
        add(new TextRegister("revision", Identification(BasicObject.Revision)).Info());
    }

    private Result StartCalibration(Calibration calibration, int targetPpm)
    {
        Result result = ClearAcknowledgement(AcknowledgementOf(calibration));
        if (result == Result.Ok && calibration == Calibration.Target)
        {
            result = WriteCalibrationTarget(targetPpm);
        }

        return result == Result.Ok ? Write(SpecialCommand, CalibrationCommand | (int)calibration) : result;
    }

    /// <summary>An acknowledgement left from an earlier calibration must not pass for the next one's.</summary>
    private Result ClearAcknowledgement(int acknowledgement)
    {
        Result result = Write(Acknowledgement, 0);
        return result == Result.Ok ? Expect(Acknowledgement, acknowledgement, 0) : result;
    }

    /// <summary>Reads a holding register. <see cref="Result.Unexpected"/> means that the bits differ.</summary>
    private Result Expect(int number, int mask, int bits)
    {
        Result result = ReadHolding(number);
        return result == Result.Ok && ((Master.Word(0) ^ bits) & mask) != 0 ? Result.Unexpected : result;
    }
}
