using System.IO.Ports;
using Co2Node.Commands;
using Co2Node.Senseair;

namespace Co2Node.Cli.Pc;

/// <summary>A serial port of this PC. If it fails, as when unplugged, it throws <see cref="IOException"/>.</summary>
internal sealed class PortLine : ISerialLine, IDisposable
{
    /// <summary>USB adapters hold bytes back for up to 16 ms, and a PC may be busy with other things.</summary>
    public const int UsualLatencyMs = 70;

    private const int WriteTimeoutMs = 10_000;
    private const int CloseTimeoutMs = 3000;

    private readonly PortLock? _lock;

    public PortLine(string name, int baud, int stopBits = 1)
    {
        try
        {
            // First, because opening a port changes its speed under whoever is using it.
            _lock = PortLock.Take(name);
            Port = new SerialPort(name, baud, Parity.None, 8, stopBits == 2 ? StopBits.Two : StopBits.One)
            {
                WriteTimeout = WriteTimeoutMs,
            };
            Port.Open();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException
            or InvalidOperationException)
        {
            _lock?.Dispose();
            throw new ToolException(PortAdvice.For(name, exception), ExitCode.Failed);
        }
    }

    public SerialPort Port { get; }

    public int LatencyMs => UsualLatencyMs;

    /// <summary>Whether it has been unplugged. Its name is not given out again while it is held open.</summary>
    public bool HasVanished
    {
        get
        {
            try
            {
                return Port.BytesToRead < 0 || !PortAdvice.Exists(Port.PortName);
            }
            catch (Exception exception) when (exception is IOException or InvalidOperationException
                or UnauthorizedAccessException)
            {
                return true;
            }
        }
    }

    public void Write(byte[] buffer, int count)
    {
        try
        {
            Port.Write(buffer, 0, count);
        }
        catch (Exception exception) when (exception is not IOException)
        {
            throw Lost(exception);
        }
    }

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        try
        {
            // A read that times out can swallow bytes that arrive just then, so only what is there is asked for.
            long endMs = Environment.TickCount64 + timeoutMs;
            bool isOver = timeoutMs <= 0;
            while (Port.BytesToRead == 0)
            {
                if (isOver)
                {
                    return 0;
                }

                // The port has the last word, since this thread may be held up for longer than the time-out.
                Thread.Sleep(1);
                isOver = Environment.TickCount64 >= endMs;
            }

            Port.ReadTimeout = WriteTimeoutMs;
            return Port.Read(buffer, offset, maxCount);
        }
        catch (Exception exception) when (exception is not IOException)
        {
            throw Lost(exception);
        }
    }

    /// <summary>The port stays open until it is disposed, because closing it would move DTR.</summary>
    public void Close()
    {
    }

    public void Dispose()
    {
        // Closing waits for unsent bytes, and on a port that has vanished under a write it waits for ever.
        var closing = new Thread(ClosePort) { IsBackground = true };
        closing.Start();
        closing.Join(CloseTimeoutMs);
        _lock?.Dispose();
    }

    private void ClosePort()
    {
        try
        {
            Port.Dispose();
        }
        catch (IOException)
        {
            // It has been unplugged.
        }
    }

    private IOException Lost(Exception cause) =>
        new($"{Port.PortName} has stopped working ({cause.Message.TrimEnd('.')}); check its cable", cause);
}
