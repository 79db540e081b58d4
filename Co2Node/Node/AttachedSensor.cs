using Co2Node.Senseair;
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

    /// <summary>Only once it is identified. The port may still be closed.</summary>
    public Driver Driver => _driver ??= MakeDriver();

    /// <summary>Finds its model and address. It sends nothing if they are known or named.</summary>
    public Result Identify()
    {
        if (Known.IsReady)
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
        bool isAddressNamed = _settings.TryGetAddress(_index, out _);
        if (!result.IsLineFault() || isAddressNamed)
        {
            return result;
        }

        Result anywhere = DetectAt(Sensor.AnyAddress);

        // It may only have been slow to start, and its readings should not change their address for that.
        if (anywhere == Result.Ok && Detector.Probe(_station.Port.Master, address) == Result.Ok)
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

    /// <summary>Reads what must be known before its numbers can be trusted.</summary>
    public Result Inspect()
    {
        Result result = Driver.Inspect();
        Known.Scale = Driver.Scale;
        CountAbcHours();
        return result;
    }

    private Driver MakeDriver()
    {
        // Only a lone Sunrise can be in single mode, so only it has a claim on the saved state.
        Driver driver = Catalog.Driver(Known.Kind, _station.Port, _settings.Product, _settings.IsBus ? null : _sunrise);
        driver.Address = Known.Address;
        driver.Scale = Known.Scale;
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
