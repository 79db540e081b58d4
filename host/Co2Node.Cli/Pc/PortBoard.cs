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
    // Also how soon a port that has vanished is let go.
    private const int SleepStepMs = 200;

    private readonly NodeRequest _request;
    private readonly Terminal _terminal;
    private readonly FolderClaim? _folder;
    private readonly TraceObserver? _trace;
    private readonly DroppedReadings _dropped;
    private PortLine? _line;
    private long? _wakeAtMs;

    /// <summary>Why the port is away, in the same words for as long as that lasts.</summary>
    private string? _outage;

    public PortBoard(NodeRequest request, Terminal terminal)
    {
        _request = request;
        _terminal = terminal;
        _dropped = new DroppedReadings(terminal);
        _folder = request.FlashFolder is { } path ? new FolderClaim(path, isSimulated: false) : null;
        try
        {
            Files = _folder is null
                ? new MemoryFiles()
                : new FolderFiles(_folder.FullPath, isDurable: true) { Dropped = _dropped };
            Settings = new LayeredSettings(request, Files);
            _trace = request.Traces ? new TraceObserver(terminal, Settings.Current) : null;
            _line = OpenPort();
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

    public IRadio? Radio => null;

    public IBoard Board => this;

    public LayeredSettings Settings { get; }

    public WakeCause WakeCause { get; private set; }

    public bool DebuggerAttached => false;

    public int LatencyMs => _request.LatencyMs ?? PortLine.UsualLatencyMs;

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
        _dropped.Tell();
        _trace?.Slept(Clock.RtcMs, durationMs, true);
    }

    /// <summary>Some adapters fall mute until they are opened again.</summary>
    public void Reopen()
    {
        if (_line is null)
        {
            return;
        }

        DropLine();
        try
        {
            _line = OpenPort();
        }
        catch (ToolException)
        {
            // The next wake tries again, and says why if it fails.
        }
    }

    public void Dispose()
    {
        DropLine();
        _folder?.Dispose();
        _dropped.Tell();
    }

    private void EndOutage()
    {
        if (_outage is not null)
        {
            _outage = null;
            _terminal.Note($"{_request.Port} is back");
        }
    }

    private void DropLine()
    {
        _line?.Dispose();
        _line = null;
    }

    /// <summary>Puts EN low, and finds out early if the port lacks a line that the flags ask for.</summary>
    private PortLine OpenPort()
    {
        var line = new PortLine(_request.Port!, ModbusLink.Baud);
        var port = line.Port;
        try
        {
            // A modem line that is asserted is low on a logic-level adapter.
            if (_request.DtrIsEn)
            {
                port.DtrEnable = Settings.Current.SwitchesEn;
            }

            _ = _request.CtsIsReady && port.CtsHolding;
            return line;
        }
        catch (IOException)
        {
            line.Dispose();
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

            if (_line is { HasVanished: true })
            {
                DropLine();
            }
        }
    }

    /// <summary>
    /// The port is opened again after a failure, so that a run outlasts an adapter that is unplugged.
    /// </summary>
    private T Use<T>(Func<PortLine, T> action)
    {
        try
        {
            if (_line is null)
            {
                _line = OpenPort();
                EndOutage();
            }

            return action(_line);
        }
        catch (Exception exception) when (exception is IOException or InvalidOperationException or ToolException)
        {
            DropLine();
            _outage ??= exception.Message + PortAdvice.SteadyName;
            throw new IOException(_outage, exception);
        }
    }
}
