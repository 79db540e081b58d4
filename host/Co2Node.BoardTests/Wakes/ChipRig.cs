using System;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using Co2Node.Node;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;

namespace Co2Node.BoardTests.Wakes;

/// <summary>The real <see cref="Program"/> on one of the boards, wired as its settings file says.</summary>
internal sealed class ChipRig
{
    public const string FireBeetle = "firebeetle-2-esp32-e";
    public const string Feather = "feather-esp32-v2";
    public const string XiaoS3 = "xiao-esp32-s3";
    public const string XiaoC3 = "xiao-esp32-c3";

    private readonly ChipVolume _volume;
    private VirtualChip? _chip;

    /// <param name="board">A folder of boards/.</param>
    /// <param name="model">The simulated sensor, which the firmware has to detect.</param>
    /// <param name="changes">Lines that replace those of the same keys in the board's file, or are added.</param>
    public ChipRig(string board = FireBeetle, string model = "sunrise", params string[] changes)
    {
        IEnumerable<string> lines = Boards[board].Split('\n').ExceptBy(changes.Select(KeyOf), KeyOf).Concat(changes);
        byte[] file = Encoding.UTF8.GetBytes(changes.Length == 0 ? Boards[board] : string.Join('\n', lines));
        Assert.IsNull(SettingsParser.Apply(Settings, file));

        Sensor = SimulatedSensors.Create(model, Clock, Room)!;
        Board = new SimulatedBoard(Clock, new SimulatedFlash(Clock), new SimulatedLine(Clock));
        Board.Line.Attach(Sensor);
        BoardWiring.Follow(Board, Settings);
        Board.Flash.Contents.Write(SettingsStore.TextPath, 0, file, file.Length);
        Board.Radio.Cipher = DesktopCipher.Encrypt;
        Board.Observer = Seen;
        _volume = new ChipVolume(Board.Flash);
    }

    /// <summary>The settings files by board.</summary>
    public static Dictionary<string, string> Boards { get; } = Resources.Under("boards");

    public NodeSettings Settings { get; } = new();

    public SimulatedClock Clock { get; } = new();

    public FixedRoom Room { get; } = new(612);

    /// <summary>Has the last boot only.</summary>
    public RecordingObserver Seen { get; } = new();

    public SimulatedBoard Board { get; }

    public SimulatedSensor Sensor { get; }

    public SimulatedSunrise Sunrise => (SimulatedSunrise)Sensor;

    /// <summary>As it was in the last boot.</summary>
    public VirtualChip Chip => _chip ?? throw new InvalidOperationException("The chip has not booted.");

    /// <summary>From the last boot's Main to its end, light sleep included.</summary>
    public long RanMs => Clock.UptimeMs - Board.BootMs;

    /// <summary>The readings that the last boot printed.</summary>
    public string[] Readings => [.. Seen.Lines.Where(line => line.Split(' ') is [[.., 'Z' or 's'], ['#', ..], ..])];

    /// <summary>Boots and runs any code in place of the firmware.</summary>
    public void Run(Action main, Action<VirtualChip>? prepare = null)
    {
        Board.Boot();
        Seen.Clear();
        _chip = new VirtualChip(Board, ChipModel.Of(Settings.Chip), _volume);
        prepare?.Invoke(_chip);
        _chip.Run(main);
    }

    /// <summary>A wake in which things may go wrong. It must still end in a sleep that the timer ends.</summary>
    public void WakeSomehow(Action<VirtualChip>? prepare = null, string context = "")
    {
        Run(Program.Main, prepare);
        Assert.IsTrue(Board.IsAsleep, "The board stays awake. " + context);
        Assert.IsInRange(1, 2 * 3_600_000, Board.LastSleepMs, "The timer is not armed. " + context);
    }

    /// <summary>A wake that must break no rule of the chip or the board.</summary>
    public ChipRig Wake(Action<VirtualChip>? prepare = null)
    {
        WakeSomehow(prepare);
        Assert.AreEqual(string.Empty, Board.Violations);
        Assert.AreEqual(string.Empty, string.Join(", ", Chip.Misuses));
        Assert.AreEqual(0, _volume.OpenFiles);
        return this;
    }

    public void AssertPrinted(string end, string context = "") =>
        Assert.Contains(
            line => line.Contains(end, StringComparison.Ordinal),
            Readings,
            $"{context} Printed: {string.Join('|', Seen.Lines)}");

    /// <summary>The log as the node would print it.</summary>
    public List<string> Logged()
    {
        List<string> lines = [];
        for (LogReader reader = new(Board.Flash.Contents); reader.Next();)
        {
            lines.Add(EntryText.Line(reader.Entry));
        }

        return lines;
    }

    private static string KeyOf(string line) => line.Split('=')[0].Trim();
}
