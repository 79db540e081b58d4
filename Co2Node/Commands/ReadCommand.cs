using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Commands;

/// <summary><c>read</c>. It takes the sensor in the mode that it is in, and shows a failed reading too.</summary>
internal sealed class ReadCommand
{
    private readonly AttachedSensor _sensor;
    private readonly Timeline _timeline;
    private readonly IReply _reply;

    public ReadCommand(AttachedSensor sensor, Timeline timeline, IReply reply)
    {
        _sensor = sensor;
        _timeline = timeline;
        _reply = reply;
    }

    public int Run()
    {
        LogEntry entry = _timeline.NewEntry(_timeline.NowSeconds);
        Result result = Measure(entry);
        entry.Address = _sensor.Known.Address;
        _reply.Show(entry);
        if (entry.HasPpm)
        {
            _reply.NoteIfUncompensated(_sensor);
        }

        if (entry.WasAnswered)
        {
            FaultRemedy.Follow(_sensor, entry, untilNextSeconds: 0, _reply);
        }

        return entry.State switch
        {
            ReadingState.WarmingUp => _reply.EndFailed("the sensor has not measured yet; try again in a minute"),
            ReadingState.SensorFault =>
                _reply.EndFailed(
                    "the sensor reports a fault (" + entry.FlagNames + "); check its supply and restart it"),
            _ => _reply.End(result, _sensor),
        };
    }

    private Result Measure(Reading reading)
    {
        Result result = _sensor.Identify();
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        _sensor.Connect();
        result = _sensor.Inspect();
        return result == Result.Ok ? _sensor.Driver.Measure(reading) : reading.Fail(result);
    }
}
