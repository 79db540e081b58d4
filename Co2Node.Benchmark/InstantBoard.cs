using System;
using Co2Node.Hardware;
using Co2Node.Senseair;

namespace Co2Node.Benchmark;

/// <summary>
/// A board on which nothing takes time, with today's Sunrise as fixed replies. What is timed on it is the
/// firmware's own work.
/// </summary>
internal sealed class InstantBoard : IBoard, IBoardClock, ISerialLine
{
    public const int Ppm = 612;

    private readonly byte[] _started = Frame(new byte[] { 0x68, 0x10, 0x00, 0x21, 0x00, 0x0D, 0, 0 });

    private readonly byte[] _state = Frame(new byte[]
    {
        0x68, 0x03, 0x18, 0, 0, 0, 0, 0, 0, 0x7F, 0xFF, 0, 8, 0, 2, 0, 1, 0, 1,
        0x97, 0xDC, 0, 0xF5, 0xFF, 0x64, 0, 0xF5, 0, 0,
    });

    // The simulated sensor's, which goes through the cold boot.
    private readonly byte[] _serial = Frame(new byte[] { 0x68, 0x04, 0x04, 0x07, 0x12, 0xA4, 0xC5, 0, 0 });

    private readonly byte[] _inputs;
    private byte[]? _reply;
    private long _uptimeMs;
    private long _bootRtcMs;
    private int _readyReads;

    /// <param name="files">The flash.</param>
    /// <param name="inputRegisters">How many the driver will ask for: 4, or 5 with the temperature.</param>
    public InstantBoard(IFiles files, int inputRegisters)
    {
        Files = files;
        _inputs = new byte[5 + (inputRegisters * 2)];
        byte[] upToCo2 = { 0x68, 0x04, (byte)(inputRegisters * 2), 0, 0, 0, 0, 0, 0, Ppm >> 8, Ppm & 0xFF };
        Array.Copy(upToCo2, _inputs, upToCo2.Length);
        Frame(_inputs);
    }

    public IBoardClock Clock => this;

    public IFiles Files { get; }

    public IRadio? Radio => null;

    public WakeCause WakeCause => WakeCause.Timer;

    public bool DebuggerAttached => false;

    public int LatencyMs => 0;

    /// <summary>Moves on whenever it is read, so that the gap between two frames has always passed.</summary>
    public long UptimeMs => _uptimeMs += 10;

    public long RtcMs
    {
        get => _bootRtcMs + _uptimeMs;
        set => _bootRtcMs = value - _uptimeMs;
    }

    public bool LightSleepAllowed { get; set; }

    public string LastLine { get; private set; } = string.Empty;

    public void Delay(int durationMs) => _uptimeMs += durationMs;

    public void Doze(int durationMs) => _uptimeMs += durationMs;

    public ISerialLine OpenLine(LineSetup setup) => this;

    public void Write(byte[] buffer, int count) => _reply = buffer[1] switch
    {
        0x04 => buffer[3] == 0 ? _inputs : _serial,
        0x03 => _state,
        _ => _started,
    };

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        byte[]? reply = _reply;
        if (reply == null)
        {
            return 0;
        }

        _reply = null;
        Array.Copy(reply, 0, buffer, offset, reply.Length);
        return reply.Length;
    }

    public void Close() => _reply = null;

    public void Drive(int pin, bool high) => _readyReads = 0;

    /// <summary>The ready pin is the only input, and is high for as many looks as a usual measurement takes.</summary>
    public bool IsHigh(int pin) => ++_readyReads < 5;

    public int ReadMillivolts(int pin) => 1950;

    public void Print(string line) => LastLine = line;

    public void SetDeadline(int withinMs, int sleepMs)
    {
    }

    public void DeepSleep(int durationMs, int wakePin)
    {
        _bootRtcMs += _uptimeMs + durationMs;
        _uptimeMs = 0;
    }

    private static byte[] Frame(byte[] bytes)
    {
        Senseair.Modbus.Crc16.Append(bytes, bytes.Length - 2);
        return bytes;
    }
}
