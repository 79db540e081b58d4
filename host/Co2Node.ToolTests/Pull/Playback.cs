using System.Text;
using Co2Node.Senseair;
using Co2Node.Simulation;

namespace Co2Node.ToolTests.Pull;

/// <summary>A USB port that gives each printed line once its time has come.</summary>
internal sealed class Playback(SimulatedClock clock) : ISerialLine, IBoardObserver
{
    private readonly Queue<(long WorldMs, byte Code)> _bytes = [];

    public int LatencyMs => 0;

    public static Playback Of(IEnumerable<string> lines, SimulatedClock clock)
    {
        var playback = new Playback(clock);
        foreach (string line in lines)
        {
            playback.Printed(clock.WorldMs, line);
        }

        return playback;
    }

    public void Printed(long worldMs, string line) =>
        Array.ForEach(Encoding.UTF8.GetBytes(line + "\r\n"), code => _bytes.Enqueue((worldMs, code)));

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        if (!_bytes.TryPeek(out var next) || next.WorldMs > clock.WorldMs)
        {
            clock.Advance(timeoutMs);
            return 0;
        }

        buffer[offset] = _bytes.Dequeue().Code;
        return 1;
    }

    public void Write(byte[] buffer, int count) => Assert.Fail("USB is the debugger's, and is only listened to.");

    public void Close() => _bytes.Clear();

    public void Broadcast(long worldMs, byte[] data)
    {
    }

    public void Sent(long worldMs, byte[] bytes, int count)
    {
    }

    public void Received(long worldMs, byte[] bytes, int count)
    {
    }

    public void PinChanged(long worldMs, int pin, bool high)
    {
    }

    public void FlashWritten(long worldMs, string path, int position, int count)
    {
    }

    public void Slept(long worldMs, int durationMs, bool deep)
    {
    }
}
