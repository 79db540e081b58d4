using System;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Simulation;

namespace Co2Node.HostTests.Node;

/// <summary>Stands in front of a simulated board, so that a test can see or spoil each call.</summary>
internal sealed class FaultyBoard(SimulatedBoard board) : IBoard, IBoardClock, IFiles
{
    /// <summary>Told the name of each call before it has effect. It may throw.</summary>
    public Action<string> Calling { get; set; } = _ => { };

    /// <summary>The level to report for a pin, or null for the true one.</summary>
    public Func<int, bool?> Level { get; set; } = _ => null;

    /// <summary>Turns the sleep that the firmware asks for into the one that it gets.</summary>
    public Func<int, int> Timer { get; set; } = durationMs => durationMs;

    /// <summary>Takes the place of the board's UARTs.</summary>
    public ISerialLine? OwnLine { get; init; }

    public IBoardClock Clock => this;

    public IFiles Files => this;

    public IRadio? Radio => Board(nameof(Radio)).Radio;

    public WakeCause WakeCause => Board(nameof(WakeCause)).WakeCause;

    public bool DebuggerAttached => Board(nameof(DebuggerAttached)).DebuggerAttached;

    public long UptimeMs => Board(nameof(UptimeMs)).Clock.UptimeMs;

    public long RtcMs
    {
        get => Board(nameof(RtcMs)).Clock.RtcMs;
        set => Board(nameof(RtcMs)).Clock.RtcMs = value;
    }

    public bool LightSleepAllowed
    {
        set => Board(nameof(LightSleepAllowed)).Clock.LightSleepAllowed = value;
    }

    public ISerialLine OpenLine(LineSetup setup) =>
        OwnLine ?? new Line(this, setup.IsConsole ? "Console" : "Sensor", Board(nameof(OpenLine)).OpenLine(setup));

    public void Drive(int pin, bool high) => Board(nameof(Drive)).Drive(pin, high);

    public bool IsHigh(int pin) => Level(pin) ?? Board(nameof(IsHigh)).IsHigh(pin);

    public int ReadMillivolts(int pin) => Board(nameof(ReadMillivolts)).ReadMillivolts(pin);

    public void Print(string line) => Board(nameof(Print)).Print(line);

    public void SetDeadline(int withinMs, int sleepMs) => Board(nameof(SetDeadline)).SetDeadline(withinMs, sleepMs);

    // Program.cs has the last resort for a failure of this one.
    public void DeepSleep(int durationMs, int wakePin) => board.DeepSleep(Timer(durationMs), wakePin);

    public void Delay(int durationMs) => Board(nameof(Delay)).Clock.Delay(durationMs);

    public void Doze(int durationMs) => Board(nameof(Doze)).Clock.Doze(durationMs);

    public int SizeBytes(string path) => Board(nameof(SizeBytes)).Flash.SizeBytes(path);

    public int Read(string path, int position, byte[] buffer) => Board(nameof(Read)).Flash.Read(path, position, buffer);

    public int ReadAndHold(string path, byte[] buffer) => Board(nameof(Read)).Flash.ReadAndHold(path, buffer);

    // It never throws.
    public void Release() => board.Flash.Release();

    public void Write(string path, int position, byte[] buffer, int count) =>
        Board(nameof(Write)).Flash.Write(path, position, buffer, count);

    public void Delete(string path) => Board(nameof(Delete)).Flash.Delete(path);

    public string[] List(string folder) => Board(nameof(List)).Flash.List(folder);

    private SimulatedBoard Board(string call)
    {
        Calling(call);
        return board;
    }

    private sealed class Line(FaultyBoard owner, string name, ISerialLine line) : ISerialLine
    {
        public int LatencyMs => line.LatencyMs;

        public void Write(byte[] buffer, int count) => Uart(nameof(Write)).Write(buffer, count);

        public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs) =>
            Uart(nameof(Read)).Read(buffer, offset, maxCount, timeoutMs);

        public void Close()
        {
            line.Close();
            Uart(nameof(Close));
        }

        private ISerialLine Uart(string call)
        {
            owner.Calling(name + call);
            return line;
        }
    }
}
