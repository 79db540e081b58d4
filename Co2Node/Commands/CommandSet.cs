using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Registers;

namespace Co2Node.Commands;

/// <summary>The sensor commands, the same on the device's console and in the PC tool.</summary>
internal sealed class CommandSet
{
    private readonly Station _station;
    private readonly Recorder _recorder;
    private readonly Timeline _timeline;
    private readonly Battery _battery;
    private readonly IReply _reply;

    public CommandSet(Station station, Recorder recorder, Timeline timeline, Battery battery, IReply reply)
    {
        _station = station;
        _recorder = recorder;
        _timeline = timeline;
        _battery = battery;
        _reply = reply;
    }

    public static CommandSet Of(NodeParts node, IReply reply) =>
        new(node.Station, node.Recorder, node.Timeline, node.Battery, reply);

    /// <summary>Runs one command and leaves the sensor off. Returns an <see cref="ExitCode"/>.</summary>
    /// <param name="index">Which sensor, on a bus; otherwise 0.</param>
    /// <param name="verb">One of the <see cref="Verbs"/> about a sensor.</param>
    /// <param name="first">The first argument, or null.</param>
    /// <param name="second">The second argument, or null.</param>
    public int Run(int index, string verb, string? first = null, string? second = null)
    {
        if (_battery.IsEmpty)
        {
            return _reply.EndFailed("the battery is too low for the sensor; charge it");
        }

        AttachedSensor sensor = _station.At(index);
        _station.Port.Master.HeardLateReply = false;
        int exitCode;
        try
        {
            exitCode = verb switch
            {
                Verbs.Scan => new ScanCommand(_station.Port, _reply).Run(first, second),
                Verbs.Read => new ReadCommand(sensor, _timeline, _reply).Run(),
                _ => RunIdentified(sensor, verb, first?.ToLower(), second),
            };
        }
        finally
        {
            sensor.Leave();
            _station.Port.Close();
        }

        // After a change or a failure the next cycle sets the sensor up again. A Sunrise's state may have moved on.
        bool mayHaveChanged = verb is Verbs.Set or Verbs.SetAddress || (verb == Verbs.Abc && first != null);
        sensor.Known.IsSetUp &= exitCode != ExitCode.Failed && !mayHaveChanged;
        _recorder.Commit();
        return exitCode;
    }

    private int RunIdentified(AttachedSensor sensor, string verb, string? first, string? second)
    {
        Result result = sensor.Identify();
        if (result != Result.Ok)
        {
            return _reply.End(result, sensor);
        }

        return verb switch
        {
            Verbs.Info => new GetCommands(sensor, _reply).Info(),
            Verbs.Get => new GetCommands(sensor, _reply).Get(first),
            Verbs.Set when first == RegisterNames.Address => new SetAddressCommand(sensor, _reply).Run(second),
            Verbs.Set => new SetCommands(sensor, _reply).Set(first, second),
            Verbs.Abc when first == null => new GetCommands(sensor, _reply).Abc(),
            Verbs.Abc => new SetCommands(sensor, _reply).Abc(first),
            Verbs.Calibrate => new CalibrateCommand(sensor, _timeline, _recorder, _reply).Run(first, second),
            _ => new SetAddressCommand(sensor, _reply).Run(first),
        };
    }
}
