using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;

namespace Co2Node.Storage;

/// <summary>
/// All that one wake hands to the next, in the order in which it is stored. docs/formats.md has the layout.
/// </summary>
internal sealed class NodeState
{
    // The lengths of the two lists, which later releases may extend. A new item goes at the end, and reads as 0 from
    // a state that lacks it.
    private const int CounterItems = 13;
    private const int SignalItems = AlarmLatch.Items + LastBroadcast.Items + PacketCounter.Items;
    private const int LineErrorItems = 4;

    private const int SingleBit = 1;
    private const int SlowBit = 2;

    public readonly SavedTime Time = new();
    public KnownSensor[] Sensors = new KnownSensor[0];
    public readonly SunriseMemory Sunrise = new();
    public readonly Counters Counters = new();
    public readonly RunningMean AwakeTime = new();
    public readonly RunningMean BootTime = new();
    public readonly LastCalibration LastCalibration = new();
    public readonly CalibrationRequest CalibrationRequest = new();
    public readonly PinLatch ButtonLatch = new();
    public readonly PinLatch ServiceLatch = new();
    public readonly BatteryLogTime BatteryLogTime = new();
    public readonly IdleWakes IdleWakes = new();
    public readonly AlarmLatch AlarmLatch = new();
    public readonly LastBroadcast LastBroadcast = new();
    public readonly PacketCounter PacketCounter = new();
    public readonly LineErrors LineErrors = new();
    public readonly LogTail Log = new();

    public void Write(ByteWriter writer)
    {
        Time.Write(writer);
        writer.Int(Sensors.Length);
        foreach (KnownSensor sensor in Sensors)
        {
            sensor.Write(writer);
        }

        WriteSunrise(writer);

        // Bytes in the state wear the flash, so a node with no alarm and no broadcast leaves theirs out.
        bool hasSignals = AlarmLatch.IsRaised || LastBroadcast.Exists || PacketCounter.IsInUse;
        writer.Int(CounterItems + (hasSignals ? SignalItems : 0));
        Counters.Write(writer);
        AwakeTime.Write(writer);
        BootTime.Write(writer);
        LastCalibration.Write(writer);
        CalibrationRequest.Write(writer);
        ButtonLatch.Write(writer);
        ServiceLatch.Write(writer);
        BatteryLogTime.Write(writer);
        IdleWakes.Write(writer);
        if (hasSignals)
        {
            AlarmLatch.Write(writer);
            LastBroadcast.Write(writer);
            PacketCounter.Write(writer);
        }

        writer.Int(LineErrorItems);
        writer.Int(LineErrors.NoReply);
        writer.Int(LineErrors.BadReply);
        writer.Int(LineErrors.Echo);
        writer.Int(LineErrors.Junk);

        Log.Write(writer);
    }

    public void Read(ByteReader reader)
    {
        Time.Read(reader);
        Sensors = new KnownSensor[reader.Int()];
        for (int i = 0; i < Sensors.Length; i++)
        {
            Sensors[i] = new KnownSensor();
            Sensors[i].Read(reader);
        }

        ReadSunrise(reader);

        reader.BeginList();
        Counters.Read(reader);
        AwakeTime.Read(reader);
        BootTime.Read(reader);
        LastCalibration.Read(reader);
        CalibrationRequest.Read(reader);
        ButtonLatch.Read(reader);
        ServiceLatch.Read(reader);
        BatteryLogTime.Read(reader);
        IdleWakes.Read(reader);
        AlarmLatch.Read(reader);
        LastBroadcast.Read(reader);
        PacketCounter.Read(reader);
        reader.EndList();

        reader.BeginList();
        LineErrors.NoReply = reader.Item();
        LineErrors.BadReply = reader.Item();
        LineErrors.Echo = reader.Item();
        LineErrors.Junk = reader.Item();
        reader.EndList();

        Log.Read(reader);
    }

    private void WriteSunrise(ByteWriter writer)
    {
        writer.Int((Sunrise.IsSingle ? SingleBit : 0) | (Sunrise.IsSingle && Sunrise.IsSlowToStart ? SlowBit : 0));
        writer.Bool(Sunrise.FiltersAreOff);
        writer.Int(Sunrise.Samples);
        writer.Int(Sunrise.PeriodSeconds);
        SunriseState state = Sunrise.State;
        writer.Int((int)state.OwnerKind);
        writer.Int(state.OwnerId);
        writer.Int(state.CountedUntilSeconds);
        writer.Int(state.Count);
        for (int i = 0; i < state.Count; i++)
        {
            writer.Int(state.Words[i]);
        }
    }

    private void ReadSunrise(ByteReader reader)
    {
        int modeBits = reader.Int();
        Sunrise.IsSingle = (modeBits & SingleBit) != 0;
        Sunrise.IsSlowToStart = (modeBits & SlowBit) != 0;
        Sunrise.FiltersAreOff = reader.Bool();
        Sunrise.Samples = reader.Int();
        Sunrise.PeriodSeconds = reader.Int();
        SunriseState state = Sunrise.State;
        state.OwnerKind = (SensorKind)reader.Int();
        state.OwnerId = reader.Int();
        state.CountedUntilSeconds = reader.Int();
        state.Count = reader.Int();
        for (int i = 0; i < state.Count; i++)
        {
            state.Words[i] = (ushort)reader.Int();
        }
    }
}
