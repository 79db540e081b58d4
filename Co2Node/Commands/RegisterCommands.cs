using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;
using Co2Node.Senseair.Text;

namespace Co2Node.Commands;

/// <summary><c>info</c>, <c>get</c>, <c>set</c> and <c>abc</c>, on a sensor that has been identified.</summary>
internal sealed class RegisterCommands
{
    private readonly AttachedSensor _sensor;
    private readonly Driver _driver;
    private readonly RegisterMap _map;
    private readonly IReply _reply;

    /// <summary>The measurement that <c>get</c> has taken first, if it has.</summary>
    private Reading? _reading;

    public RegisterCommands(AttachedSensor sensor, IReply reply)
    {
        _sensor = sensor;
        _driver = sensor.Driver;
        _map = new RegisterMap(_driver);
        _reply = reply;
    }

    public int Info()
    {
        // Nothing is said about a sensor that is not there.
        Result result = _sensor.Connect().Ping();
        if (result != Result.Ok)
        {
            return End(result);
        }

        _reply.Word("model", _driver.Kind.Name());
        _reply.Number("address", _driver.Address);
        return End(ShowAll(onlyInfo: true));
    }

    public int Get(string? name)
    {
        Register? register = name == null ? null : _map.Find(name);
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
            return End(result);
        }

        return End(register == null ? ShowAll(onlyInfo: false) : Show(register));
    }

    public int Set(string? name, string? text)
    {
        if (name == null || text == null)
        {
            return _reply.EndRefused("write set NAME VALUE; get lists the names");
        }

        if (_map.Find(name) is not { } register)
        {
            return RefuseName(name);
        }

        if (!register.IsWritable)
        {
            return _reply.EndRefused(name + " is read-only");
        }

        if (!register.TryParse(text, out int count))
        {
            return _reply.EndRefused(name + " cannot be '" + text + "'; write " + register.Allowed);
        }

        SensorEditor editor = new(_sensor.Connect());
        editor.Set(register, count);
        Result result = editor.Finish();
        if (result == Result.InvalidRequest)
        {
            return _reply.EndRefused(name + " must be " + register.Allowed);
        }

        if (result == Result.Ok && !register.IsReadable)
        {
            _reply.Word(name, "done");
            return ExitCode.Done;
        }

        return EndWrite(result == Result.Ok ? Show(register) : result);
    }

    public int Abc(string? text)
    {
        if (text == null)
        {
            _sensor.Connect();
            return End(ShowAbc());
        }

        Register period = _driver.AbcPeriodRegister;
        int hours = 0;
        if (text != "off" && !period.TryParse(text, out hours))
        {
            return _reply.EndRefused("abc cannot be '" + text + "'; write " + period.Allowed + ", or off");
        }

        SensorEditor editor = new(_sensor.Connect());
        editor.SetAbcHours(hours);
        Result result = editor.Finish();
        return EndWrite(result == Result.Ok ? ShowAbc() : result);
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

    private Result ShowAbc()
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
    /// Firmware revisions differ, so a register that is refused does not end the list. A line fault does.
    /// </summary>
    private Result ShowListed(Register register, bool showsMissing)
    {
        _driver.Port.ExpectWait(0);
        Result result = Show(register);
        if (result.IsLineFault())
        {
            return result;
        }

        if (result != Result.Ok && showsMissing)
        {
            _reply.Value(register.Name, null, register.Unit, isNumber: false);
        }

        return Result.Ok;
    }

    private Result Show(Register register)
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

    private int End(Result result) => _reply.End(result, _driver.Address);

    private int EndWrite(Result result)
    {
        if (result == Result.Ok && _driver.Changes == 0)
        {
            _reply.Note("already so; nothing was written");
        }

        return result == Result.Unexpected
            ? _reply.EndFailed(
                "the write was acknowledged, but the value did not change; check the model and the wiring")
            : End(result);
    }

    private int RefuseName(string name) =>
        _reply.EndRefused(
            "the " + _driver.Kind.Name() + " has no '" + name + "'; it has " + Words.Join(" ", _map.Names()));
}
