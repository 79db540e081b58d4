using System.IO.Ports;
using Co2Node.Cli.Output;
using Co2Node.Cli.Setup;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;

namespace Co2Node.Cli.Pc;

/// <summary>This PC and a USB serial adapter as a board, in real time.</summary>
internal sealed class PortBoard : IBoard, ISerialLine, INodeHost
{
    private const int SleepStepMs = 1000;

    private readonly NodeRequest _request;
    private readonly Terminal _terminal;
    private readonly FolderClaim? _folder;
    private readonly TraceObserver? _trace;
    private PortLine? _line;
    private long? _wakeAtMs;

    public PortBoard(NodeRequest request, Terminal terminal)
    {
        _request = request;
        _terminal = terminal;
        _folder = request.FlashFolder is { } path ? new FolderClaim(path, isSimulated: false) : null;
        try
        {
            Files = _folder is null ? new MemoryFiles() : new FolderFiles(_folder.FullPath, isDurable: true);
            Settings = new LayeredSettings(request, Files);
            _trace = request.Traces ? new TraceObserver(terminal, Settings.Current) : null;
            TakeModemLines(Line.Port);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public RealClock RealClock { get; } = new();

    public IBoardClock Clock => RealClock;

    public IFiles Files { get; }

    public IBoard Board => this;

    public LayeredSettings Settings { get; }

    public WakeCause WakeCause { get; private set; }

    public bool DebuggerAttached => false;

    public int LatencyMs => _request.LatencyMs ?? PortLine.UsualLatencyMs;

    /// <summary>Opened again after a failure, so that a run outlasts an adapter that is unplugged a while.</summary>
    private PortLine Line => _line ??= new PortLine(_request.Port!, ModbusLink.Baud);

    public bool Boot()
    {
        if (_wakeAtMs is { } wakeAtMs)
        {
            SleepUntil(wakeAtMs);
        }

        WakeCause = _wakeAtMs is null ? WakeCause.Reset : WakeCause.Timer;
        RealClock.Restart();
        return !_terminal.Stop.IsCancellationRequested;
    }

    public ISerialLine OpenLine(LineSetup setup)
    {
        Use(line => line.Port.StopBits = setup.StopBits == 2 ? StopBits.Two : StopBits.One);
        return this;
    }

    public void Write(byte[] buffer, int count)
    {
        RealClock.Interrupt.ThrowIfCancellationRequested();
        _trace?.Sent(Clock.RtcMs, buffer, count);
        Use(line =>
        {
            line.Write(buffer, count);
            return count;
        });
    }

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        int count = Use(line => line.Read(buffer, offset, maxCount, timeoutMs));
        if (count > 0)
        {
            _trace?.Received(Clock.RtcMs, buffer[offset..], count);
        }

        return count;
    }

    public void Close() => _line?.Close();

    /// <summary>Only EN can be driven: an adapter's TX idles high.</summary>
    public void Drive(int pin, bool high)
    {
        if (pin == Settings.Current.EnPin)
        {
            Use(line => line.Port.DtrEnable = !high);
            _trace?.PinChanged(Clock.RtcMs, pin, high);
        }
    }

    public bool IsHigh(int pin) => !Use(line => line.Port.CtsHolding);

    public int ReadMillivolts(int pin) => 0;

    public void Print(string line) => _terminal.Note(line);

    public void SetDeadline(int withinMs, int sleepMs)
    {
        // No battery runs down here, and Ctrl+C is at hand.
    }

    public void DeepSleep(int durationMs, int wakePin)
    {
        _wakeAtMs = Clock.RtcMs + durationMs;
        _trace?.Slept(Clock.RtcMs, durationMs, true);
    }

    public void Dispose()
    {
        DropLine();
        _folder?.Dispose();
    }

    private void DropLine()
    {
        _line?.Dispose();
        _line = null;
    }

    /// <summary>Puts EN low, and finds out early if the port lacks a line that the flags ask for.</summary>
    private void TakeModemLines(SerialPort port)
    {
        try
        {
            // A modem line that is asserted is low on a logic-level adapter.
            if (_request.DtrIsEn)
            {
                port.DtrEnable = Settings.Current.SwitchesEn;
            }

            _ = _request.CtsIsReady && port.CtsHolding;
        }
        catch (IOException)
        {
            throw new ToolException($"{_request.Port} has no DTR and CTS lines; leave out --dtr-en and --cts-ready");
        }
    }

    /// <summary>In short steps by the calendar, which also runs while the PC is suspended.</summary>
    private void SleepUntil(long wakeAtMs)
    {
        long wholeMs = wakeAtMs - Clock.RtcMs;

        // With more left than there was at first, the calendar has been set back.
        for (long leftMs = wholeMs; leftMs > 0 && leftMs <= wholeMs; leftMs = wakeAtMs - Clock.RtcMs)
        {
            if (_terminal.Stop.WaitHandle.WaitOne((int)Math.Min(leftMs, SleepStepMs)))
            {
                return;
            }
        }
    }

    private T Use<T>(Func<PortLine, T> action)
    {
        try
        {
            return action(Line);
        }
        catch (Exception exception) when (exception is IOException or InvalidOperationException)
        {
            DropLine();
            throw new IOException(exception.Message, exception);
        }
    }
}
