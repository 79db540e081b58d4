using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Settings;

/// <summary>Checked settings as bytes. docs/formats.md has the layout.</summary>
internal static class SettingsCopy
{
    // A sensor of the bus is one number.
    private const int AddressMask = 0xFF;
    private const int KindShift = 8;
    private const int KindMask = 0xF;
    private const int ScaleShift = 12;

    public static void Write(ByteWriter writer, NodeSettings settings)
    {
        int[] numbers = SettingsPass.GetNumbers(settings);
        writer.Int(numbers.Length);
        foreach (int number in numbers)
        {
            writer.Int(number);
        }

        writer.Long(settings.BoardPins.Bits);
        writer.Int(settings.Bus.Length);
        foreach (BusSensor sensor in settings.Bus)
        {
            writer.Int(sensor.Address | ((int)sensor.Kind << KindShift) | (sensor.Scale << ScaleShift));
        }
    }

    public static NodeSettings Read(ByteReader reader)
    {
        NodeSettings settings = new();
        int[] numbers = new int[reader.Int()];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = reader.Int();
        }

        SettingsPass.SetNumbers(settings, numbers);
        settings.BoardPins.Bits = reader.Long();
        settings.Bus = new BusSensor[reader.Int()];
        for (int i = 0; i < settings.Bus.Length; i++)
        {
            int packed = reader.Int();
            settings.Bus[i] = new BusSensor
            {
                Address = packed & AddressMask,
                Kind = (SensorKind)((packed >> KindShift) & KindMask),
                Scale = packed >> ScaleShift,
            };
        }

        return settings;
    }
}
