using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;
using Co2Node.Senseair.Text;

namespace Co2Node.Commands;

/// <summary><c>info</c>, <c>get</c> and a bare <c>abc</c>, on a sensor that has been identified.</summary>
internal sealed class GetCommands
{
    private readonly AttachedSensor _sensor;
    private readonly Driver _driver;
    private readonly IReply _reply;

    /// <summary>The measurement that <c>get</c> has taken first, if it has.</summary>
    private Reading? _reading;

    public GetCommands(AttachedSensor sensor, IReply reply)
    {
        _sensor = sensor;
        _driver = sensor.Driver;
        _reply = reply;
    }

    public int Info()
    {
        // Nothing is said about a sensor that is not there.
        Result result = _sensor.Connect().Ping();
        if (result != Result.Ok)
        {
            return _reply.End(result, _sensor);
        }

        _reply.Word("model", _driver.Kind.Name());
        _reply.Number("address", _driver.Address);
        return _reply.End(ShowAll(onlyInfo: true), _sensor);
    }

    public int Get(string? name)
    {
        Register? register = name == null ? null : new RegisterMap(_driver).Find(name);
        if (name != null && register == null)
        {
            return RefuseName(name);
        }

        if (register is { IsReadable: false })
        {
            return _reply.EndRefused(name + " can only be set");
        }

        _sensor.Connect();
        Result result = register == null || register.IsLive ? MeasureFirst() : Result.Ok;

        // A register that the sensor lacks hides no other.
        if (result != Result.Ok && !result.IsUnsupported())
        {
            return _reply.End(result, _sensor);
        }

        if (register is null or PpmRegister { IsLive: true })
        {
            _reply.NoteIfUncompensated(_sensor);
        }

        return _reply.End(register == null ? ShowAll(onlyInfo: false) : Show(register), _sensor);
    }

    public int Abc()
    {
        _sensor.Connect();
        return _reply.End(ShowAbc(), _sensor);
    }

    public int RefuseName(string name) => _reply.EndRefused(
        "the " + _driver.Kind.Name() + " has no '" + name + "'; it has "
            + Words.Join(" ", new RegisterMap(_driver).Names()));

    public Result ShowAbc()
    {
        NumberRegister period = _driver.AbcPeriodRegister;
        Result result = period.Field.Read(out long hours);
        long switchCount = SwitchRegister.On;
        if (result == Result.Ok && _driver.AbcSwitch is { } abcSwitch)
        {
            result = abcSwitch.Field.Read(out switchCount);
        }

        if (result == Result.Ok)
        {
            _reply.Word(RegisterNames.Abc, hours != 0 && switchCount == SwitchRegister.On ? "on" : "off");
            _reply.Number(period.Name, hours, period.Unit);
        }

        return result;
    }

    public Result Show(Register register)
    {
        Result result = register.Read(out string text);
        if (result != Result.Ok)
        {
            return result;
        }

        if (register is PpmRegister { IsLive: true } && _reading is { WasAnswered: true, HasPpm: false })
        {
            _reply.Word(register.Name, _reading.State.Name());
            return result;
        }

        _reply.Value(register.Name, text, register.Unit, register.IsNumber);
        return result;
    }

    /// <summary>A Sunrise in single mode holds no values until it is made to measure.</summary>
    private Result MeasureFirst()
    {
        Result result = _sensor.Inspect();
        if (result != Result.Ok)
        {
            return result;
        }

        _reading = new Reading();
        return _driver.Measure(_reading);
    }

    private Result ShowAll(bool onlyInfo)
    {
        Result result = Result.Ok;
        _driver.ListRegisters(register =>
        {
            if (result == Result.Ok && (register.IsInfo || !onlyInfo))
            {
                result = ShowListed(register, showsMissing: !onlyInfo);
            }
        });
        return result;
    }

    /// <summary>
    /// Firmware revisions differ, so a register that is missing does not end the list. A line fault does.
    /// </summary>
    private Result ShowListed(Register register, bool showsMissing)
    {
        _driver.Port.RenewDeadline();
        Result result = Show(register);
        if (result.IsLineFault() && !_sensor.IsOnlySilentOnThat(result))
        {
            return result;
        }

        if (result != Result.Ok && showsMissing)
        {
            _reply.Value(register.Name, null, register.Unit, isNumber: false);
        }

        return Result.Ok;
    }
}
