using System;

namespace Co2Node.Senseair.Modbus;

/// <summary>
/// Sends a request and gets its answer across a line that may misbehave: gaps, time-outs, late replies and retries.
/// </summary>
internal class ModbusLink
{
    public const int Baud = 9600;
    public const int DefaultAttempts = 3;

    /// <summary>The longest that any of the manuals lets a sensor take.</summary>
    public const int ResponseMs = 180;

    /// <summary>
    /// A device that did not answer is asked nothing more until a reply that starts this long after the request would
    /// be in. Replies carry no transaction id, so that is the only way to keep a late one from answering the next.
    /// </summary>
    public const int LateReplyGuardMs = 800;

    /// <summary>Address, function, byte count and CRC.</summary>
    protected const int ReadOverheadBytes = 5;

    // 3.5 characters are 4.01 ms, and the clock counts whole ms.
    private const int GapMs = 6;
    private const int MostGapWaits = 8;
    private const int ReceiveBytes = 128;

    // A sensor that dozes loses the frame that wakes it. It gets a zero byte to lose instead, and 5 ms after that.
    private const int WakeUpMs = 7;

    // An RS-485 driver that turns around can add a byte on either side of an echo.
    private const int TurnaroundBytes = 2;

    // More junk than this could have been a damaged echo.
    private const int MostHarmlessJunkBytes = 3;

    private readonly IClock _clock;
    private readonly ReplyScanner _scanner;
    private readonly byte[] _guardedAddressBits = new byte[32];
    private ISerialLine? _line;
    private int _allowanceMs;
    private long _guardEndMs;
    private bool _lineEchoes;

    /// <summary>The address that has left the last request unanswered. None is 0, where nothing is ever sent.</summary>
    private int _silentAddress;

    protected readonly byte[] Request = new byte[40];

    /// <summary>Starts with the answer after an exchange that succeeded.</summary>
    public readonly byte[] Reply = new byte[ReceiveBytes];

    public readonly LineErrors Errors;

    /// <summary>
    /// How often a request is sent before it counts as failed. Of the refusals, only "busy" is retried.
    /// </summary>
    public int Attempts = DefaultAttempts;

    /// <summary>How many attempts have gone unanswered, those that a retry made up for too.</summary>
    public int Misses;

    /// <summary>Whether an answer has turned up after its request had timed out.</summary>
    public bool HeardLateReply;

    /// <summary>No request is sent before this uptime.</summary>
    protected long QuietAtMs;

    /// <summary>Whether an answer has shown yet if the line echoes.</summary>
    protected bool KnowsEcho;

    public ModbusLink(IClock clock, LineErrors errors)
    {
        _clock = clock;
        Errors = errors;
        _scanner = new ReplyScanner(Request, Reply);
    }

    /// <summary>Comes first, and whenever the line is opened anew. Late replies stay guarded against.</summary>
    public void Attach(ISerialLine line)
    {
        _line = line;
        _allowanceMs = ResponseMs + line.LatencyMs;
    }

    /// <summary>Throws away what has arrived, until the line is quiet or has shown that it will not be.</summary>
    public void Drain()
    {
        for (int waits = 0; waits < MostGapWaits && _line!.Read(Reply, 0, ReceiveBytes, 0) > 0; waits++)
        {
            _clock.Delay(GapMs);
        }
    }

    /// <summary>Sends the start of <see cref="Request"/> with its CRC, until it is answered.</summary>
    /// <param name="bodyBytes">The request's length without the CRC.</param>
    /// <param name="replyBytes">The answer's length with its CRC; for function 0x2B, the likely most.</param>
    protected Result Exchange(int bodyBytes, int replyBytes)
    {
        byte[] request = Request;
        byte[] reply = Reply;
        ISerialLine line = _line!;
        int requestBytes = Crc16.Append(request, bodyBytes);

        // A byte takes 1.15 ms with two stop bits, and gets 5/4.
        int timeoutMs = _allowanceMs + ((requestBytes + replyBytes) * 5 / 4);
        for (int attempt = 1; ; attempt++)
        {
            if (_clock.UptimeMs < QuietAtMs || _guardEndMs != 0)
            {
                AwaitTurn();
            }

            if (line.Read(reply, 0, ReceiveBytes, 0) != 0)
            {
                DropUnasked();
            }

            bool wakesSensor = _silentAddress == request[0];
            if (wakesSensor)
            {
                WakeSensor();
            }

            line.Write(request, requestBytes);
            long sentMs = _clock.UptimeMs;
            int count = line.Read(reply, 0, ReceiveBytes, timeoutMs);

            // The usual case, a clean answer to a read in one piece, is worth a short cut on an interpreter.
            if (count == replyBytes && reply[0] == request[0] && reply[1] == request[1]
                && reply[1] is Function.ReadInput or Function.ReadHolding
                && reply[2] == count - ReadOverheadBytes && Crc16.Compute(reply, 0, count) == 0)
            {
                QuietAtMs = _clock.UptimeMs + GapMs;
                _lineEchoes = false;
                KnowsEcho = true;
                return Result.Ok;
            }

            // On a line that echoes, the byte that wakes the sensor comes back too.
            _scanner.Begin(requestBytes, replyBytes, _lineEchoes, wakesSensor && _lineEchoes ? 1 + TurnaroundBytes : 0);
            bool answered = Collect(count, sentMs + timeoutMs);
            QuietAtMs = _clock.UptimeMs + GapMs;
            if (_scanner.SawEcho)
            {
                Errors.Echo++;
                _lineEchoes = true;
            }

            Result result = answered ? Accept() : Reject(sentMs + timeoutMs);
            if (!result.MayPass() || attempt >= Attempts)
            {
                return result;
            }
        }
    }

    /// <summary>
    /// Sends a read, and listens for as long as any sensor may take. <see cref="Result.SeveralSensors"/> means that
    /// more came than one answer, or that it was garbled as by a collision.
    /// </summary>
    protected Result Overhear(int bodyBytes, int replyBytes)
    {
        int requestBytes = Crc16.Append(Request, bodyBytes);
        AwaitTurn();
        Drain();
        WakeSensor();
        _line!.Write(Request, requestBytes);
        long endMs = _clock.UptimeMs + _allowanceMs + (LateReplyGuardMs - ResponseMs);
        int count = 0;
        for (
            long leftMs = endMs - _clock.UptimeMs; leftMs > 0 && count < ReceiveBytes; leftMs = endMs - _clock.UptimeMs)
        {
            count += _line.Read(Reply, count, ReceiveBytes - count, (int)leftMs);
        }

        _scanner.Begin(requestBytes, replyBytes, _lineEchoes, _lineEchoes ? 1 + TurnaroundBytes : 0);
        bool answered = _scanner.Scan(count, true);
        if (_scanner.JunkBytes + _scanner.TrailingBytes > TurnaroundBytes)
        {
            return Result.SeveralSensors;
        }

        return answered ? Result.Ok : Result.NoReply;
    }

    private void WakeSensor()
    {
        _silentAddress = 0;
        Reply[0] = 0;
        _line!.Write(Reply, 1);
        _clock.Delay(WakeUpMs);
    }

    /// <summary>
    /// Throws away bytes that came before the request, the first of which are in <see cref="Reply"/>.
    /// </summary>
    private void DropUnasked()
    {
        HeardLateReply |= _silentAddress != 0 && Reply[0] == _silentAddress
            && (Reply[1] & ~Function.ExceptionBit) == Request[1];
        Errors.Junk++;
        _clock.Delay(GapMs);
        Drain();
    }

    /// <summary>Waits out the gap after the last frame, and the guard if this address has one.</summary>
    private void AwaitTurn()
    {
        int address = Request[0];
        long nowMs = _clock.UptimeMs;
        if (nowMs < _guardEndMs && (_guardedAddressBits[address >> 3] & (1 << (address & 7))) != 0)
        {
            _clock.Doze((int)(_guardEndMs - nowMs));
            nowMs = _clock.UptimeMs;
        }

        if (_guardEndMs != 0 && nowMs >= _guardEndMs)
        {
            _guardEndMs = 0;
            Array.Clear(_guardedAddressBits, 0, _guardedAddressBits.Length);
        }

        if (nowMs < QuietAtMs)
        {
            _clock.Delay((int)(QuietAtMs - nowMs));
        }
    }

    private bool Collect(int firstCount, long deadlineMs)
    {
        int count = firstCount;
        while (count > 0)
        {
            if (_scanner.Scan(count, false))
            {
                return true;
            }

            // The deadline is fixed, so endless noise cannot hold us.
            int leftMs = (int)(deadlineMs - _clock.UptimeMs);
            count = _line!.Read(Reply, _scanner.Count, ReceiveBytes - _scanner.Count, leftMs > 0 ? leftMs : 0);
            if (leftMs <= 0)
            {
                break;
            }
        }

        return _scanner.Scan(count, true);
    }

    private Result Accept()
    {
        if (_scanner.JunkBytes > 0)
        {
            Errors.Junk++;
        }

        if (Request[1] != Function.WriteSingle)
        {
            _lineEchoes = _scanner.SawEcho || (_lineEchoes && _scanner.JunkBytes > MostHarmlessJunkBytes);
            KnowsEcho = true;
        }

        if (Reply[1] == Request[1])
        {
            return Result.Ok;
        }

        Result refusal = RefusalOf(Reply[2]);
        if (refusal == Result.Busy)
        {
            // It gets as long before the next request as one that is silent.
            Guard(_clock.UptimeMs + ResponseMs);
        }

        return refusal;
    }

    private static Result RefusalOf(int exceptionCode) => exceptionCode switch
    {
        1 => Result.IllegalFunction,
        2 => Result.IllegalAddress,
        3 => Result.IllegalValue,
        4 => Result.DeviceFailure,
        6 => Result.Busy,
        _ => Result.OtherException,
    };

    /// <summary>Leaves the address alone for a while after a request's time is up.</summary>
    private void Guard(long deadlineMs)
    {
        int address = Request[0];
        _guardedAddressBits[address >> 3] |= (byte)(1 << (address & 7));
        _guardEndMs = deadlineMs + (LateReplyGuardMs - ResponseMs);
    }

    private Result Reject(long deadlineMs)
    {
        Guard(deadlineMs);
        Misses++;
        if (_scanner.SawEcho && _scanner.JunkBytes <= TurnaroundBytes)
        {
            _silentAddress = Request[0];
            return Result.EchoOnly;
        }

        if (_scanner.JunkBytes == 0)
        {
            _silentAddress = Request[0];
            Errors.NoReply++;
            return Result.NoReply;
        }

        Errors.BadReply++;
        return Result.BadReply;
    }
}
