using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>Sensors as ADDRESS[:MODEL[:SCALE]], or none.</summary>
internal sealed class BusKey : Key
{
    private readonly NodeSettings _settings;

    public BusKey(string name, NodeSettings settings)
        : base(name)
    {
        _settings = settings;
    }

    protected override string Allowed =>
        "up to 32 such as 104:vs18, 105:co2-engine:10, each with its own address from 1 to 247";

    protected override bool TryParse(string text, out int number)
    {
        number = 0;
        if (IsOff(text))
        {
            _settings.Bus = new BusSensor[0];
            return true;
        }

        string[] items = Words.Split(text, ",;");
        if (items.Length is 0 or > BusSensor.MostOnABus)
        {
            return false;
        }

        Names models = Catalog.Models;
        BusSensor[] bus = new BusSensor[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            if (Parse(items[i], models) is not { } sensor || HasAddress(bus, i, sensor.Address))
            {
                return false;
            }

            bus[i] = sensor;
        }

        _settings.Bus = bus;
        return true;
    }

    protected override string? Format(int number)
    {
        string text = string.Empty;
        foreach (BusSensor sensor in _settings.Bus)
        {
            string scale = sensor.HasScale ? ":" + Numbers.Format(sensor.Scale) : string.Empty;
            text = Words.Join(text, ", ", Numbers.Format(sensor.Address) + ":" + sensor.Kind.Name() + scale);
        }

        return _settings.IsBus ? text : null;
    }

    private static BusSensor? Parse(string item, Names models)
    {
        string[] parts = Words.Split(item, ": ");
        BusSensor sensor = new();
        int kind = (int)SensorKind.Auto;
        bool isGood = parts.Length is >= 1 and <= 3
            && Numbers.TryParse(parts[0], 1, ModbusMaster.LastAddress, out sensor.Address)
            && (parts.Length < 2 || models.TryFind(parts[1], out kind))
            && (parts.Length < 3 || ScaleKey.IsScale(parts[2], out sensor.Scale));
        sensor.Kind = (SensorKind)kind;
        return isGood ? sensor : null;
    }

    private static bool HasAddress(BusSensor[] bus, int count, int address)
    {
        for (int i = 0; i < count; i++)
        {
            if (bus[i].Address == address)
            {
                return true;
            }
        }

        return false;
    }
}
