using Co2Node.Senseair;

namespace Co2Node.Simulation;

/// <summary>Lends the firmware a line that outlives the wake, and keeps it from that line after a power cut.</summary>
internal sealed class BorrowedLine : ISerialLine
{
    private readonly SimulatedClock _clock;
    private readonly ISerialLine _line;

    public BorrowedLine(SimulatedClock clock, ISerialLine line)
    {
        _clock = clock;
        _line = line;
    }

    public bool IsOpen { get; private set; } = true;

    public int LatencyMs => _line.LatencyMs;

    public void Write(byte[] buffer, int count)
    {
        _clock.Step();
        _line.Write(buffer, count);
    }

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        _clock.Step();
        return _line.Read(buffer, offset, maxCount, timeoutMs);
    }

    public void Close()
    {
        _clock.Step();
        IsOpen = false;
    }
}
