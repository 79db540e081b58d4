using System;
using Co2Node.Hardware;
using Co2Node.Storage;

namespace Co2Node.Simulation;

/// <summary>
/// AES-128 of one block. nanoFramework's core has no cipher, so whoever runs the simulation brings it.
/// </summary>
internal delegate byte[] BlockCipher(byte[] key, byte[] block);

/// <summary>A Bluetooth radio in virtual time.</summary>
internal sealed class SimulatedRadio : IRadio
{
    public const int MostPacketBytes = 31;

    // Assumed.
    private const int StartMs = 120;
    private const int StopMs = 30;

    private const int FlagsType = 0x01;
    private const int NameType = 0x09;
    private const int ServiceDataType = 0x16;
    private const byte DiscoverableLowEnergyOnly = 0x06;

    private readonly SimulatedClock _clock;
    private readonly TimeMeter _on = new();

    public SimulatedRadio(SimulatedClock clock)
    {
        _clock = clock;
        clock.LightSleepBegins += _ => NoteSleep();
    }

    public BlockCipher? Cipher { get; set; }

    /// <summary>The stack starts, and then will not advertise.</summary>
    public bool Refuses { get; set; }

    public int Broadcasts { get; private set; }

    /// <summary>With starting and stopping.</summary>
    public long OnMs => _on.TotalUs(_clock.WorldUs) / 1000;

    public int SleptWithRadioOn { get; private set; }

    public void Start(byte[] serviceData, string name)
    {
        byte[] letters = new byte[name.Length];
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = (byte)name[i];
        }

        // A packet that is too long overruns the buffer.
        ByteWriter packet = new(new byte[MostPacketBytes]);
        AddSection(packet, FlagsType, new[] { DiscoverableLowEnergyOnly });
        AddSection(packet, ServiceDataType, serviceData);
        AddSection(packet, NameType, letters);
        StartStack();
        if (!Advertise(packet.ToArray()))
        {
            throw new InvalidOperationException("it refused to advertise");
        }
    }

    public void StartStack()
    {
        _clock.Step();
        _on.Set(true, _clock.WorldUs);
        _clock.Advance(StartMs);
    }

    public bool Advertise(byte[] packet)
    {
        if (Refuses)
        {
            return false;
        }

        _clock.Step();
        Broadcasts++;
        _clock.Observer?.Broadcast(_clock.WorldMs, packet);
        return true;
    }

    public void Stop()
    {
        _clock.Step();
        _clock.Advance(_on.IsOn ? StopMs : 0);
        PowerOff();
    }

    public byte[] Encrypt(byte[] key, byte[] block) =>
        Cipher == null ? throw new NotSupportedException("there is no cipher") : Cipher(key, block);

    public void NoteSleep() => SleptWithRadioOn += _on.IsOn ? 1 : 0;

    public void PowerOff() => _on.Set(false, _clock.WorldUs);

    private static void AddSection(ByteWriter packet, int type, byte[] content)
    {
        if (content.Length > 0)
        {
            packet.Byte(1 + content.Length);
            packet.Byte(type);
            packet.Copy(content, 0, content.Length);
        }
    }
}
