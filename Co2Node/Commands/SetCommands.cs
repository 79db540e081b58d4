using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;

namespace Co2Node.Commands;

/// <summary><c>set</c>, and <c>abc</c> with a value, on a sensor that has been identified.</summary>
internal sealed class SetCommands
{
    private readonly AttachedSensor _sensor;
    private readonly Driver _driver;
    private readonly GetCommands _get;
    private readonly IReply _reply;

    public SetCommands(AttachedSensor sensor, IReply reply)
    {
        _sensor = sensor;
        _driver = sensor.Driver;
        _get = new GetCommands(sensor, reply);
        _reply = reply;
    }

    public int Set(string? name, string? text)
    {
        if (name == null || text == null)
        {
            return _reply.EndRefused("write set NAME VALUE; get lists the names");
        }

        if (new RegisterMap(_driver).Find(name) is not { } register)
        {
            return _get.RefuseName(name);
        }

        if (!register.IsWritable)
        {
            return _reply.EndRefused(register.Name + " is read-only");
        }

        if (!register.TryParse(text, out int count))
        {
            return _reply.EndRefused(register.Name + " cannot be '" + text + "'; write " + register.Allowed);
        }

        if (register is RawRegister
            && !_reply.Confirm("A raw write is not checked, and a wrong one can spoil the sensor's readings."))
        {
            return _reply.EndRefused("not written; add --yes to go ahead");
        }

        return register.IsAddress ? new SetAddressCommand(_sensor, _reply).Run(text) : Write(register, count);
    }

    public int Abc(string text)
    {
        Register period = _driver.AbcPeriodRegister;
        int hours = 0;
        if (text != "off" && !period.TryParse(text, out hours))
        {
            return _reply.EndRefused("abc cannot be '" + text + "'; write " + period.Allowed + ", or off");
        }

        Result result = Connect();
        if (result != Result.Ok)
        {
            return _reply.End(result, _sensor);
        }

        SensorEditor editor = new(_driver);
        editor.SetAbcHours(hours);
        result = editor.Finish();
        return End(result == Result.Ok ? _get.ShowAbc() : result);
    }

    private Result Connect()
    {
        _sensor.Connect();
        return _sensor.MakeSureOfAddress();
    }

    private int Write(Register register, int count)
    {
        Result result = Connect();
        if (result != Result.Ok)
        {
            return _reply.End(result, _sensor);
        }

        SensorEditor editor = new(_driver);
        editor.Set(register, count);
        if (editor.FindMisfit() is { } misfit)
        {
            return _reply.EndRefused(misfit.Text);
        }

        result = editor.Finish();
        if (result == Result.InvalidRequest)
        {
            return _reply.EndRefused(register.Name + " must be " + register.Allowed);
        }

        bool isAction = editor.Changes.Count == 0;
        if (result == Result.Ok && isAction)
        {
            _reply.NoteWhereWritten(_sensor);
            _reply.Word(register.Name, "done");
            return ExitCode.Done;
        }

        return End(result == Result.Ok ? _get.Show(register) : result);
    }

    private int End(Result result)
    {
        if (_driver.Stores > 0)
        {
            _reply.NoteWhereWritten(_sensor);
        }
        else if (result == Result.Ok)
        {
            _reply.Note("already so; nothing was written");
        }

        return result == Result.Unexpected
            ? _reply.EndFailed(
                "the write was acknowledged, but the value did not change; check the model and the wiring")
            : _reply.End(result, _sensor);
    }
}
