using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;

namespace Co2Node.Senseair;

/// <summary>
/// Tells the models apart by which registers they refuse. It only reads, because the same holding register means
/// different things on different models.
/// </summary>
internal sealed class Detector
{
    private const SensorKind Unknown = SensorKind.Auto;

    // The input registers that give a model away.
    private const int TemperatureOrUnfilteredCo2 = 5;
    private const int Output4 = 25;
    private const int SensorTypeIdLow = 27;
    private const int SensorIdHigh = 30;

    private readonly ModbusMaster _master;
    private readonly int _address;
    private Result _failure = Result.Ok;
    private bool _hasAsked;

    private Detector(ModbusMaster master, int address)
    {
        _master = master;
        _address = address;
    }

    /// <summary>Opens the port to suit any model: to all but the aSENSE, a second stop bit is idle time.</summary>
    public static void OpenForAnyModel(SensorPort port) => port.Open(stopBits: 2, SunriseFamily.StartUpTimeMs);

    /// <summary>Reads the one register that every model has, to see whether anything is at the address.</summary>
    public static Result Probe(ModbusMaster master, int address) =>
        master.Read(address, Function.ReadInput, Driver.Co2, 1);

    /// <summary>A single attempt, for when the silence has had its retries.</summary>
    public static bool AnswersAtOnce(ModbusMaster master, int address)
    {
        int attempts = master.Attempts;
        try
        {
            master.Attempts = 1;
            return !Probe(master, address).IsLineFault();
        }
        finally
        {
            master.Attempts = attempts;
        }
    }

    /// <summary>Whether exactly one sensor is on the line, as far as listening can tell.</summary>
    public static Result CheckAlone(ModbusMaster master)
    {
        Result result = Result.NoReply;
        for (int attempt = 0; attempt < ModbusLink.DefaultAttempts && result == Result.NoReply; attempt++)
        {
            result = master.ListenToAll(Driver.Co2, 1);
        }

        // Equal replies at the same moment can pass for one, and serial numbers differ. Not every model has one.
        bool serialsDiffer = result == Result.Ok && master.ListenToAll(SensorIdHigh, 2) == Result.SeveralSensors;
        return serialsDiffer ? Result.SeveralSensors : result;
    }

    /// <summary>
    /// A VS18 passes for an S8. <see cref="Result.Unexpected"/> is a device that is none of the models.
    /// </summary>
    public static Result Detect(SensorPort port, int address, out SensorKind kind)
    {
        OpenForAnyModel(port);
        Detector detector = new(port.Master, address);
        kind = detector.FindKind();
        if (detector._failure != Result.Ok)
        {
            return detector._failure;
        }

        return kind == Unknown ? Result.Unexpected : Result.Ok;
    }

    private SensorKind FindKind()
    {
        if (!HasInput(TemperatureOrUnfilteredCo2))
        {
            if (HasInput(SensorTypeIdLow))
            {
                return SensorKind.S8;
            }

            return HasObject(BasicObject.ProductCode) ? SensorKind.Co2Engine : Unknown;
        }

        if (HasHolding(Sunrise.StateStart) && HasObject(BasicObject.VendorName))
        {
            return SensorKind.Sunrise;
        }

        if (HasInput(SensorTypeIdLow))
        {
            return SensorKind.S88;
        }

        if (HasInput(Output4))
        {
            return SensorKind.Asense;
        }

        bool hasMode = HasHolding(SunriseFamily.MeasMode)
            && (MeasurementMode)_master.Word(0) is MeasurementMode.Continuous or MeasurementMode.Single;
        return hasMode ? SensorKind.SunriseSe11 : Unknown;
    }

    private bool HasInput(int number) => Has(Function.ReadInput, number);

    private bool HasHolding(int number) => Has(Function.ReadHolding, number);

    private bool HasObject(int objectId) => Has(Function.ReadIdentification, objectId);

    /// <summary>
    /// Silence proves nothing, nor does a device that is failing, so after either nothing more is asked.
    /// </summary>
    private bool Has(int function, int number)
    {
        if (_failure != Result.Ok)
        {
            return false;
        }

        // At first the probe takes the place of an attempt, so that a missing sensor costs no more than elsewhere.
        Result result = _hasAsked ? Ask(function, number) : AskWithOneAttemptLess(function, number);
        _hasAsked = true;
        if (result.MayPass() && AnswersAtOnce(_master, _address))
        {
            // Either the line was down, or it keeps silent about a register that it lacks and cannot be told apart.
            result = Ask(function, number);
            result = result == Result.NoReply && AnswersAtOnce(_master, _address) ? Result.Unexpected : result;
        }

        if (!result.IsUnsupported())
        {
            _failure = result;
        }

        return result == Result.Ok;
    }

    private Result AskWithOneAttemptLess(int function, int number)
    {
        int attempts = _master.Attempts;
        try
        {
            _master.Attempts = attempts - 1;
            return Ask(function, number);
        }
        finally
        {
            _master.Attempts = attempts;
        }
    }

    private Result Ask(int function, int number) => function == Function.ReadIdentification
        ? _master.ReadObject(_address, number)
        : _master.Read(_address, function, number, 1);
}
