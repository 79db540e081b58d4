using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Node;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests;

namespace Co2Node.HostTests.Storage;

/// <summary>
/// A node for long runs and power cuts. Unlike a <see cref="Rig"/> it keeps readings as values, records no frames, and
/// can be copied between wakes.
/// </summary>
internal sealed class FieldNode : INodeOutput
{
    public const string Battery = "battery-pin = 34\n";

    private readonly string _model;
    private readonly NodeSettings _settings;

    /// <param name="model">Of the lone sensor, or of each one on the bus that the settings name.</param>
    /// <param name="settings">The settings file after its <see cref="Rig.Uart"/> lines.</param>
    /// <param name="room">The synthetic room if null.</param>
    public FieldNode(string model, string settings = Rig.SunrisePins, IRoom room = null)
        : this(model, Parse(settings), room ?? new SyntheticRoom(), new SimulatedClock(), null)
    {
        DeploySettings(settings);
    }

    private FieldNode(string model, NodeSettings settings, IRoom room, SimulatedClock clock, SimulatedFlash flash)
    {
        _model = model;
        _settings = settings;
        Clock = clock;
        Flash = flash?.Clone(clock) ?? new SimulatedFlash(clock);
        Line = new SimulatedLine(clock);
        Sensors = new SimulatedSensor[settings.SensorCount];
        for (int i = 0; i < Sensors.Length; i++)
        {
            Sensors[i] = SimulatedSensors.Create(model, clock, room);
            Sensors[i].Address = settings.Bus.Length > 0 ? settings.Bus[i].Address : Sensors[i].Address;
            Line.Attach(Sensors[i]);
        }

        Board = new SimulatedBoard(clock, Flash, Line);
        BoardWiring.Follow(Board, settings);
    }

    public SimulatedClock Clock { get; }

    public SimulatedFlash Flash { get; }

    public SimulatedLine Line { get; }

    public SimulatedBoard Board { get; }

    public SimulatedSensor[] Sensors { get; }

    public SimulatedSunrise Sunrise => (SimulatedSunrise)Sensors[0];

    public List<Row> Printed { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The notes about changes to a sensor, which every new one gets.</summary>
    public List<string> SetupNotes { get; } = [];

    /// <summary>Takes the place of the settings file.</summary>
    public SettingsStore Store { get; set; }

    public IService Service { get; set; }

    /// <summary>The world time at which the last wake began to boot.</summary>
    public long WokeAtMs { get; private set; }

    public static string Bus(int sensors, string model) =>
        $"bus = {string.Join(", ", Enumerable.Range(101, sensors).Select(address => $"{address}:{model}"))}\n";

    public static NodeSettings Parse(string text)
    {
        NodeSettings settings = new();
        Assert.IsNull(SettingsParser.Apply(settings, Rig.Ascii(Rig.Uart + text)));
        return settings;
    }

    public void DeploySettings(string text) => Put(SettingsStore.TextPath, Rig.Ascii(Rig.Uart + text));

    public void Put(string path, byte[] bytes) => Flash.Contents.Write(path, 0, bytes, bytes.Length);

    /// <summary>Runs that many wakes, each until deep sleep or a power cut.</summary>
    public void Wake(int times = 1)
    {
        for (int i = 0; i < times; i++)
        {
            Board.Boot();
            WokeAtMs = Clock.WorldMs - Board.BootMs;
            try
            {
                new Wake(Board, Store ?? new SettingsStore(Flash), this, Service).Run();
            }
            catch (PowerCutException)
            {
                // The next boot brings the power back.
            }
        }
    }

    public void WakeUntil(Func<NodeState, bool> isReached)
    {
        for (int wakes = 0; !isReached(SavedState()); wakes++)
        {
            Assert.IsLessThan(200_000, wakes);
            Wake();
        }
    }

    public NodeState SavedState()
    {
        StateStore store = new(Flash.Contents);
        store.Load();
        return store.State;
    }

    /// <summary>The node as it would be without the first copy of its state.</summary>
    public FieldNode WithoutFirstCopy()
    {
        FieldNode copy = Copy();
        copy.Flash.Contents.Delete(StateStore.FirstPath);
        return copy;
    }

    /// <summary>Whether the first copy of the state is there and damaged.</summary>
    public bool HasTornFirstCopy() => Flash.Peek(StateStore.FirstPath) is { } bytes
        && Envelope.Check(bytes, Envelope.StateType, bytes.Length) != Integrity.Whole;

    /// <summary>The log, which must show no damage.</summary>
    public List<Row> Log() => Row.ReadWhole(Flash.Contents);

    /// <summary>The same node, which has just gone to sleep or has no power, with nothing printed yet.</summary>
    public FieldNode Copy()
    {
        FieldNode copy = new(_model, _settings, Sensors[0].Room, new SimulatedClock(Clock.WorldMs), Flash);
        for (int i = 0; i < Sensors.Length; i++)
        {
            copy.Sensors[i].LoadEeprom(Sensors[i].SaveEeprom());
        }

        copy.Clock.RtcMs = Clock.RtcMs;
        if (Board.IsAsleep)
        {
            copy.Board.DeepSleep(Board.LastSleepMs, Board.LastWakePin);
        }

        return copy;
    }

    public void Show(LogEntry entry)
    {
        Clock.Step();
        Printed.Add(Row.Of(entry));
    }

    public void Note(string text)
    {
        Clock.Step();
        (text.Contains("the sensor's EEPROM") ? SetupNotes : Notes).Add(text);
    }
}
