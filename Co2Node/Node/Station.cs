using System;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>The node's sensors, on their port.</summary>
internal sealed class Station
{
    private const string PortFailed = "the sensor's port failed: ";

    private readonly NodeSettings _settings;
    private readonly NodeState _state;
    private readonly Timeline _timeline;
    private readonly INodeOutput _output;

    public readonly SensorPort Port;

    public Station(SensorPort port, NodeSettings settings, NodeState state, Timeline timeline, INodeOutput output)
    {
        Port = port;
        _settings = settings;
        _state = state;
        _timeline = timeline;
        _output = output;
    }

    public KnownSensor[] Known => _state.Sensors;

    /// <summary>Whether a calibration would be lost with the node's state.</summary>
    public bool HoldsSensorState => !_state.Sunrise.State.IsEmpty;

    /// <summary>The time that the chip has spent in light sleep while it waited for a sensor.</summary>
    public int LightSleepMs => _settings.UsesLightSleep ? Port.DozedMs : 0;

    public AttachedSensor At(int index) => new(this, index, _settings, _state.Sunrise, _timeline);

    /// <summary>Has every sensor detected and set up again when it is next used.</summary>
    public void Forget()
    {
        _state.Sensors = new KnownSensor[_settings.SensorCount];
        for (int i = 0; i < Known.Length; i++)
        {
            Known[i] = new KnownSensor { Address = FirstAddressOf(i) };
        }
    }

    /// <summary>Where to look for a sensor: at the address that is named, or else at its model's usual one.</summary>
    public int FirstAddressOf(int index)
    {
        if (_settings.TryGetAddress(index, out int address))
        {
            return address;
        }

        SensorKind kind = _settings.KindOf(index);
        return kind == SensorKind.Auto ? Sensor.FactoryAddress : Catalog.Driver(kind, Port).Address;
    }

    /// <summary>Opens the port for this sensor, in a way that suits the others on a bus too.</summary>
    public void PowerUp(Driver driver)
    {
        if (_settings.IsBus && !Port.IsOpen && AnyMayNeedTwoStopBits())
        {
            Detector.OpenForAnyModel(Port);
        }

        driver.PowerUp();
    }

    /// <summary>
    /// Reads every sensor, or calibrates it first, and puts them away. A failure becomes a reading too.
    /// </summary>
    public LogEntry[] ReadAll(int nodeSeconds, bool calibrates)
    {
        LogEntry[] entries = new LogEntry[Known.Length];
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = _timeline.NewEntry(nodeSeconds);
            Read(i, entries[i], calibrates);
        }

        try
        {
            Port.Close();
        }
        catch (Exception exception)
        {
            _output.Note(PortFailed + exception.Message);
        }

        return entries;
    }

    private void Read(int index, LogEntry entry, bool calibrates)
    {
        AttachedSensor sensor = At(index);
        try
        {
            Port.RenewDeadline();
            Result result = SetUpAndRead(sensor, entry, calibrates);
            NoteCause(sensor, result);
        }
        catch (Exception exception)
        {
            entry.Fail(Result.NoReply);
            _output.Note(PortFailed + exception.Message);
        }

        sensor.Leave();
        entry.Address = Known[index].Address;
        Known[index].IsSetUp = entry.WasAnswered;
        _state.Counters.Refusals += entry.State == ReadingState.Refused ? 1 : 0;
    }

    private Result SetUpAndRead(AttachedSensor sensor, LogEntry entry, bool calibrates)
    {
        Result result = sensor.Identify();
        if (result != Result.Ok)
        {
            return entry.Fail(result);
        }

        Driver driver = sensor.Connect();
        result = sensor.Known.IsSetUp ? result : sensor.NewSetup(_output).Apply();
        if (result == Result.Ok && calibrates)
        {
            result = sensor.MakeSureOfAddress();
        }

        if (result != Result.Ok)
        {
            return entry.Fail(result);
        }

        result = calibrates ? driver.Calibrate(Calibration.Background, 0, entry) : driver.Measure(entry);
        FaultRemedy.Follow(sensor, entry, _settings.IntervalSeconds, _output);
        return result;
    }

    /// <summary>Only where the reading's state would send the user the wrong way.</summary>
    private void NoteCause(AttachedSensor sensor, Result result)
    {
        if (result.IsLineFault() && Port.Master.HeardLateReply)
        {
            _output.Note(Advice.At(sensor.Address, Advice.Late));
        }
        else if (result == Result.SeveralSensors || (result == Result.Unexpected && !sensor.IsIdentified))
        {
            _output.Note(Advice.At(sensor.Address, Advice.Cause(result)));
        }

        Port.Master.HeardLateReply = false;
    }

    private bool AnyMayNeedTwoStopBits()
    {
        for (int i = 0; i < Known.Length; i++)
        {
            SensorKind kind = Known[i].IsSetUp ? Known[i].Kind : _settings.KindOf(i);
            if (kind == SensorKind.Auto || Catalog.Driver(kind, Port, memory: _state.Sunrise).StopBits == 2)
            {
                return true;
            }
        }

        return false;
    }
}
