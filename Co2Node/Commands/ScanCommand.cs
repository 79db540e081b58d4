using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Text;

namespace Co2Node.Commands;

/// <summary><c>scan</c>.</summary>
internal sealed class ScanCommand
{
    // So many garbled addresses in a row are a babbling line, on which a whole scan would take ten minutes.
    private const int MostGarbledInARow = 8;

    private readonly SensorPort _port;
    private readonly IReply _reply;

    public ScanCommand(SensorPort port, IReply reply)
    {
        _port = port;
        _reply = reply;
    }

    public int Run(string? firstText, string? lastText)
    {
        int first = 1;
        int last = ModbusMaster.LastAddress;
        if ((firstText != null && !Numbers.TryParse(firstText, 1, ModbusMaster.LastAddress, out first))
            || (lastText != null && !Numbers.TryParse(lastText, first, ModbusMaster.LastAddress, out last)))
        {
            return _reply.EndRefused("write scan [FIRST [LAST]], from 1 to 247");
        }

        // An empty address is no line error.
        Detector.OpenForAnyModel(_port);
        int silences = _port.Master.Errors.NoReply;
        Result result = Scan(first, last);
        _port.Master.Errors.NoReply = silences;
        string cause = _port.Master.HeardLateReply ? Advice.Late : Advice.Cause(result);
        return result == Result.Ok ? ExitCode.Done : _reply.EndFailed("scan: " + cause);
    }

    /// <summary>Returns the last trouble, unless the scan got to its end and found something.</summary>
    private Result Scan(int first, int last)
    {
        bool hasFound = false;
        int garbledInARow = 0;
        Result trouble = Result.NoReply;
        for (int address = first; address <= last; address++)
        {
            _port.RenewDeadline();
            Result result = Probe(address, isLikely: address == first || address == Sensor.FactoryAddress);
            if (!result.IsLineFault())
            {
                bool isKnown = Detector.Detect(_port, address, out SensorKind kind) == Result.Ok;
                _reply.Found(address, isKnown ? kind.Name() : "unknown");
                hasFound = true;
            }
            else if (result == Result.BadReply)
            {
                _reply.Note(Advice.At(address, Advice.Cause(result)));
            }

            _reply.Progress(address - first + 1, last - first + 1);
            trouble = result == Result.NoReply ? trouble : result;
            garbledInARow = result == Result.BadReply ? garbledInARow + 1 : 0;
            if (garbledInARow == MostGarbledInARow)
            {
                return trouble;
            }
        }

        return hasFound ? Result.Ok : trouble;
    }

    /// <summary>One attempt each keeps a scan to a minute. More go where something stirred or is likely.</summary>
    private Result Probe(int address, bool isLikely)
    {
        ModbusMaster master = _port.Master;
        try
        {
            master.Attempts = 1;
            Result result = Detector.Probe(master, address);
            master.Attempts = ModbusLink.DefaultAttempts - 1;
            return result == Result.BadReply || (isLikely && result.IsLineFault())
                ? Detector.Probe(master, address)
                : result;
        }
        finally
        {
            master.Attempts = ModbusLink.DefaultAttempts;
        }
    }
}
