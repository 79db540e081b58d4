using System.Diagnostics;
using System.Text;
using Co2Node.Cli.Pc;
using Co2Node.Senseair;
using Co2Node.Simulation;

namespace Co2Node.Cli.Simulated;

/// <summary>
/// Puts a simulated node's console on a real port, and lets virtual time pass as fast as real time while the node
/// waits there. As an observer it carries the USB output of a node that has no console UART.
/// </summary>
internal sealed class ConsoleBridge(PortLine port, SimulatedClock clock, CancellationToken stop)
    : ISerialLine, IBoardObserver
{
    public int LatencyMs => port.LatencyMs;

    /// <summary>The first write that failed. The node carries on regardless, as a real one does.</summary>
    public IOException? Failure { get; private set; }

    public void Write(byte[] buffer, int count)
    {
        try
        {
            port.Write(buffer, count);
        }
        catch (IOException exception)
        {
            Failure ??= exception;
            throw;
        }
    }

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        if (stop.IsCancellationRequested)
        {
            // The node then finds its console idle, and closes it as it always does.
            clock.Advance(timeoutMs);
            return 0;
        }

        long start = Stopwatch.GetTimestamp();
        int count = port.Read(buffer, offset, maxCount, timeoutMs);
        clock.AdvanceUs((long)Stopwatch.GetElapsedTime(start).TotalMicroseconds);
        return count;
    }

    public void Close() => port.Close();

    public void Printed(long worldMs, string line)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line + "\r\n");
        if (Failure is null)
        {
            Write(bytes, bytes.Length);
        }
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

    public void Broadcast(long worldMs, byte[] packet)
    {
    }

    public void FlashWritten(long worldMs, string path, int position, int count)
    {
    }

    public void Slept(long worldMs, int durationMs, bool deep)
    {
    }
}
