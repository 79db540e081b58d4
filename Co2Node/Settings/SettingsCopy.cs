using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Settings;

/// <summary>Checked settings as bytes. docs/formats.md has the layout.</summary>
internal static class SettingsCopy
{
    /// <summary>Room for every setting at its longest, with its place, beside a bus of 32.</summary>
    public const int MostBytes = 512;

    // A sensor of the bus is one number.
    private const int AddressMask = 0xFF;
    private const int KindShift = 8;
    private const int KindMask = 0xF;
    private const int ScaleShift = 12;

    public static void Write(ByteWriter writer, NodeSettings settings)
    {
        int[] numbers = SettingsPass.GetNumbers(settings);

        // Release 1.0 would take a quota that is not set for no room at all, and delete the log.
        numbers[NodeSettings.LogQuotaPlace] = settings.LogQuotaKb;
        writer.Int(numbers.Length);
        foreach (int number in numbers)
        {
            writer.Int(number);
        }

        WriteLists(writer, settings);
        if (settings is { HasBroadcastKey: true, Secret: { } secret })
        {
            writer.Copy(secret.Key, 0, secret.Key.Length);
            writer.Copy(secret.Address, 0, secret.Address.Length);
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
        ReadLists(reader, settings);
        if (settings.HasBroadcastKey)
        {
            BroadcastSecret secret = settings.Secret = new();
            reader.Copy(secret.Key, 0, secret.Key.Length);
            reader.Copy(secret.Address, 0, secret.Address.Length);
        }

        return settings;
    }

    /// <summary>
    /// The short form, which every commit of the state carries: only what is not at its default, and no secret.
    /// </summary>
    public static byte[] Pack(NodeSettings settings)
    {
        ByteWriter writer = new(new byte[MostBytes]);
        WriteLists(writer, settings);
        int[] numbers = SettingsPass.GetNumbers(settings);
        int[] defaults = SettingsPass.GetNumbers(new NodeSettings());
        for (int place = 0; place < numbers.Length; place++)
        {
            if (numbers[place] != defaults[place])
            {
                writer.Byte(place);
                writer.Int(numbers[place]);
            }
        }

        return writer.ToArray();
    }

    public static NodeSettings Unpack(byte[] packed)
    {
        NodeSettings settings = new();
        ByteReader reader = new(packed);
        ReadLists(reader, settings);
        int[] numbers = SettingsPass.GetNumbers(settings);
        while (reader.Position < packed.Length)
        {
            int place = reader.Byte();
            int number = reader.Int();
            if (place < numbers.Length)
            {
                numbers[place] = number;
            }
        }

        SettingsPass.SetNumbers(settings, numbers);
        return settings;
    }

    /// <summary>The settings that are more than a number.</summary>
    private static void WriteLists(ByteWriter writer, NodeSettings settings)
    {
        writer.Long(settings.BoardPins.Bits);
        writer.Int(settings.Bus.Length);
        foreach (BusSensor sensor in settings.Bus)
        {
            writer.Int(sensor.Address | ((int)sensor.Kind << KindShift) | (sensor.Scale << ScaleShift));
        }
    }

    private static void ReadLists(ByteReader reader, NodeSettings settings)
    {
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
    }
}
