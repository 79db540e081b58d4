using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>
/// One of the node's sensors while it is in use: it joins a driver to the settings and the saved state.
/// </summary>
internal sealed class AttachedSensor
{
    private readonly Station _station;
    private readonly int _index;
    private readonly NodeSettings _settings;
    private readonly SunriseMemory _sunrise;
    private readonly Timeline _timeline;
    private Driver? _driver;
    private bool _isSureOfAddress;

    public readonly KnownSensor Known;

    public AttachedSensor(Station station, int index, NodeSettings settings, SunriseMemory sunrise, Timeline timeline)
    {
        _station = station;
        _index = index;
        _settings = settings;
        _sunrise = sunrise;
        _timeline = timeline;
        Known = station.Known[index];
    }

    public bool IsIdentified => Known.Kind != SensorKind.Auto;

    public bool IsAddressNamed => _settings.TryGetAddress(_index, out _);

    /// <summary>Whether the settings have a pressure that the sensor, as it was inspected, does not use.</summary>
    public bool IgnoresPressure => _settings.HasPressure && !Driver.CompensatesPressure;

    /// <summary>The other way round: it would use a pressure, and the settings have none.</summary>
    public bool LacksPressure => !_settings.HasPressure && Driver.CompensatesPressure;

    /// <summary>Only once it is identified. The port may still be closed.</summary>
    public Driver Driver => _driver ??= MakeDriver();

    /// <summary>Where the requests go.</summary>
    public int Address => _driver == null ? Known.Address : _driver.Address;

    private ModbusMaster Master => _station.Port.Master;

    /// <summary>Finds its model and address. It sends nothing if they are known or named.</summary>
    public Result Identify()
    {
        if (Known.IsSetUp)
        {
            return Result.Ok;
        }

        int address = _station.FirstAddressOf(_index);
        SetKind(_settings.KindOf(_index));
        if (IsIdentified)
        {
            Known.Address = address;
            return Result.Ok;
        }

        Result result = DetectAt(address);
        if (!result.IsLineFault() || IsAddressNamed)
        {
            return result;
        }

        Result anywhere = DetectAt(Sensor.AnyAddress);

        // It may only have been slow to start, and its readings should not change their address for that.
        if (anywhere == Result.Ok && Detector.Probe(Master, address) == Result.Ok)
        {
            Known.Address = address;
        }

        return anywhere == Result.NoReply ? result : anywhere;
    }

    /// <summary>Powers it and opens the line.</summary>
    public Driver Connect()
    {
        _station.PowerUp(Driver);
        CountAbcHours();
        return Driver;
    }

    /// <summary>
    /// Comes before any write. Every sensor on the line obeys one to 254, so unless the user has named that address,
    /// the write goes to the factory address if a sensor is there, and otherwise only to a sensor that is alone.
    /// </summary>
    public Result MakeSureOfAddress()
    {
        if (_isSureOfAddress || Driver.Address != Sensor.AnyAddress || IsAddressNamed)
        {
            return Result.Ok;
        }

        Result result = Detector.Probe(Master, Sensor.FactoryAddress);
        if (!result.IsLineFault())
        {
            Driver.Address = Sensor.FactoryAddress;
            return Result.Ok;
        }

        result = result == Result.BadReply ? Result.SeveralSensors : Detector.CheckAlone(Master);
        _isSureOfAddress = result == Result.Ok;
        return result;
    }

    /// <summary>Reads what must be known before its numbers can be trusted.</summary>
    public Result Inspect()
    {
        // Even to measure, a Sunrise may have to be written to.
        Result result = Driver.HasModes ? MakeSureOfAddress() : Result.Ok;
        if (result != Result.Ok)
        {
            return result;
        }

        result = Driver.Inspect();
        Known.Scale = Driver.Scale;
        CountAbcHours();
        return result;
    }

    public SensorSetup NewSetup(INodeOutput output) => new(this, _settings, output);

    public void ForgetSavedState() => _sunrise.State.Forget();

    /// <summary>Keeps what the driver has left undone, for the next one.</summary>
    public void Leave()
    {
        if (_driver != null)
        {
            Known.OwesRestart = _driver.OwesRestart;
        }
    }

    /// <summary>Whether silence came from a sensor that is there. It asks once more to find out.</summary>
    public bool IsOnlySilentOnThat(Result result) =>
        result == Result.NoReply && _station.Port.IsOpen && Detector.AnswersAtOnce(Master, Address);

    /// <summary>What the failure means, by all that was seen of it.</summary>
    public string Explain(Result result)
    {
        if (IsIdentified && !Master.HeardLateReply && IsOnlySilentOnThat(result))
        {
            return Advice.At(Address, Advice.SilentOnSome);
        }

        return Advice.At(Address, result.IsLineFault() && Master.HeardLateReply ? Advice.Late : Advice.Cause(result));
    }

    private Driver MakeDriver()
    {
        // Only a lone Sunrise can be in single mode, so only it has a claim on the saved state.
        Driver driver = Catalog.Driver(Known.Kind, _station.Port, _settings.Product, _settings.IsBus ? null : _sunrise);
        driver.Address = Known.Address;
        driver.Scale = Known.Scale;
        driver.OwesRestart = Known.OwesRestart;
        driver.IsScaleNamed = _settings.TryGetScale(_index, Known.Kind, out _);
        if (_settings.HasPressure)
        {
            driver.CompensateFor(_settings.PressureDeciHpa);
        }

        return driver;
    }

    private void CountAbcHours()
    {
        if (Driver.State != null)
        {
            _sunrise.State.CountHours(_timeline.NowSeconds);
        }
    }

    private void SetKind(SensorKind kind)
    {
        Known.Kind = kind;
        Known.Scale = _settings.TryGetScale(_index, kind, out int scale) ? scale : 1;
    }

    private Result DetectAt(int address)
    {
        Result result = Detector.Detect(_station.Port, address, out SensorKind kind);
        SetKind(kind);
        if (!result.IsLineFault())
        {
            Known.Address = address;
        }

        return result;
    }
}
