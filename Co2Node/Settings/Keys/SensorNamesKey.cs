using System.Collections;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Settings;

/// <summary>Items of ADDRESS: NAME with commas between them, or none.</summary>
internal sealed class SensorNamesKey : Key
{
    private readonly NodeSettings _settings;

    public SensorNamesKey(string name, NodeSettings settings)
        : base(name)
    {
        _settings = settings;
    }

    public override bool IsFreeText => true;

    protected override string Allowed => "up to 32 such as 104: Kitchen, 105: \"Hall, north\", with each address once"
        + " and names of 1 to 60 printable characters, in a line of up to 1000, and save the file as UTF-8";

    protected override bool TryParse(string text, out int number)
    {
        number = 0;
        bool isOff = IsOff(text.ToLower());
        char[] chars = text.ToCharArray();
        ArrayList names = new();
        for (int start = 0; start < chars.Length && !isOff;)
        {
            int end = FreeText.Find(chars, ',', start, chars.Length);
            if (Parse(chars, start, end) is not { } sensor || HasAddress(names, sensor.Address))
            {
                return false;
            }

            names.Add(sensor);
            start = end + 1;
        }

        _settings.SensorNames = (SensorName[])names.ToArray(typeof(SensorName));
        return isOff || names.Count is >= 1 and <= BusSensor.MostOnABus;
    }

    protected override string? Format(int number)
    {
        string text = string.Empty;
        foreach (SensorName sensor in _settings.SensorNames ?? new SensorName[0])
        {
            text = Words.Join(text, ", ", Numbers.Format(sensor.Address) + ": \"" + sensor.Name + "\"");
        }

        return text.Length > 0 ? text : null;
    }

    private static SensorName? Parse(char[] text, int start, int end)
    {
        int colon = FreeText.Find(text, ':', start, end);
        return colon > start && colon < end
            && Numbers.TryParse(
                new string(text, start, colon - start).Trim().ToLower(), 1, ModbusMaster.LastAddress, out int address)
            && FreeText.ToName(text, colon + 1, end) is { } name
                ? new SensorName(address, name)
                : null;
    }

    private static bool HasAddress(ArrayList names, int address)
    {
        foreach (SensorName sensor in names)
        {
            if (sensor.Address == address)
            {
                return true;
            }
        }

        return false;
    }
}
