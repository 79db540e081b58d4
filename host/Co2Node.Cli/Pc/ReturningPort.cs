using Co2Node.Hardware;
using Co2Node.Senseair;

namespace Co2Node.Cli.Pc;

/// <summary>A port that is silent while away, as a chip's own USB port is in deep sleep and at a reset.</summary>
internal sealed class ReturningPort : ISerialLine, IDisposable
{
    private readonly string _name;
    private readonly int _baud;
    private PortLine? _line;

    /// <summary>Throws if the port does not open, unless it is missing and <paramref name="mayBeAway"/>.</summary>
    public ReturningPort(string name, int baud, bool mayBeAway)
    {
        _name = name;
        _baud = baud;
        try
        {
            _line = new PortLine(name, baud);
        }
        catch (ToolException exception) when (mayBeAway && !PortAdvice.Exists(name))
        {
            Problem = exception.Message;
        }
    }

    /// <summary>Why the port has never opened, or null if it has.</summary>
    public string? Problem { get; private set; }

    public int LatencyMs => _line?.LatencyMs ?? 0;

    public void Write(byte[] buffer, int count) => _line?.Write(buffer, count);

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        try
        {
            _line ??= new PortLine(_name, _baud);
            Problem = null;
            return _line.Read(buffer, offset, maxCount, timeoutMs);
        }
        catch (Exception exception) when (exception is IOException or ToolException)
        {
            Close();
            Thread.Sleep(timeoutMs);
            return 0;
        }
    }

    public void Close()
    {
        _line?.Dispose();
        _line = null;
    }

    public void Dispose() => Close();
}
