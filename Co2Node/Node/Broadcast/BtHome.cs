using Co2Node.Senseair;
using Co2Node.Senseair.Text;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>A reading as the service data of BTHome v2. What an object cannot hold is left out.</summary>
internal static class BtHome
{
    /// <summary>The service's UUID and the info byte.</summary>
    public const int HeadBytes = 3;

    /// <summary>Home Assistant gives up on a device that has been silent for this long.</summary>
    private const int PatienceSeconds = 900;

    private const int ServiceUuid = 0xFCD2;

    // The info byte. A device that is trigger-based is never taken for dead.
    private const int Version2 = 0x40;
    private const int TriggerBased = 0x04;
    private const int Encrypted = 0x01;

    // The objects, which have to be sent in this order.
    private const int PacketId = 0x00;
    private const int BatteryPercent = 0x01;
    private const int TemperatureCentiC = 0x02;
    private const int VoltageMv = 0x0C;
    private const int Co2Ppm = 0x12;
    private const int Problem = 0x26;

    private const int MostBytes = 18;

    /// <summary>Whether the node is heard often enough for Home Assistant to tell when it is dead.</summary>
    public static bool ShowsDeath(NodeSettings settings) =>
        Numbers.Max(settings.HeartbeatSeconds, settings.MaxIntervalSeconds) < PatienceSeconds;

    public static bool HasCo2(Reading reading) => reading.HasPpm && reading.Ppm is >= 0 and <= ushort.MaxValue;

    /// <summary>A receiver keeps the last CO2 when one is left out, so only this tells that it is old.</summary>
    public static bool HasProblem(Reading reading) => reading.State != ReadingState.Ok || !HasCo2(reading);

    /// <summary>If the settings have a key, this is what <see cref="BtHomeCipher"/> has yet to seal.</summary>
    public static byte[] ServiceData(Reading reading, Battery battery, NodeSettings settings, int packetId)
    {
        ByteWriter data = new(new byte[MostBytes]);
        Word(data, ServiceUuid);
        data.Byte(Version2 | (ShowsDeath(settings) ? 0 : TriggerBased) | (settings.HasBroadcastKey ? Encrypted : 0));

        // An encrypted packet has its counter instead, and no room for both.
        if (!settings.HasBroadcastKey)
        {
            data.Byte(PacketId);
            data.Byte(packetId);
        }

        if (battery.TryGetPercent(out int percent))
        {
            data.Byte(BatteryPercent);
            data.Byte(percent);
        }

        if (reading.HasTemperature && reading.TemperatureCentiC is >= short.MinValue and <= short.MaxValue)
        {
            data.Byte(TemperatureCentiC);
            Word(data, reading.TemperatureCentiC);
        }

        if (battery.IsMeasured && battery.Mv <= ushort.MaxValue)
        {
            data.Byte(VoltageMv);
            Word(data, battery.Mv);
        }

        if (HasCo2(reading))
        {
            data.Byte(Co2Ppm);
            Word(data, reading.Ppm);
        }

        data.Byte(Problem);
        data.Byte(HasProblem(reading) ? 1 : 0);
        return data.ToArray();
    }

    /// <summary>The low 16 bits, lowest first.</summary>
    public static void Word(ByteWriter data, int value)
    {
        data.Byte(value);
        data.Byte(value >> 8);
    }
}
