using System;

namespace Co2Node.Senseair.Modbus;

/// <summary>
/// Finds the answer to one request among the bytes that came back. A UART hides the silent gaps between frames, so a
/// frame is known by its header, length and CRC alone.
/// </summary>
internal sealed class ReplyScanner
{
    private const int ExceptionBytes = 5;
    private const int CrcBytes = 2;

    // How much of its request a reply repeats.
    private const int AddressAndFunctionBytes = 2;
    private const int ObjectRepeatedBytes = 4;
    private const int WriteRepeatedBytes = 6;

    // Places in a request.
    private const int ObjectIdAt = 4;
    private const int RegisterCountAt = 5;

    // Places in a reply.
    private const int ByteCountAt = 2;
    private const int ObjectCountAt = 7;
    private const int RepliedObjectIdAt = 8;
    private const int ObjectLengthAt = 9;
    private const int ObjectHeaderBytes = 10;

    private readonly byte[] _request;
    private readonly byte[] _received;
    private int _requestBytes;
    private int _replyBytes;
    private bool _lineEchoes;
    private int _harmlessZeros;

    /// <summary>How many bytes at the start of the receive buffer are still undecided.</summary>
    public int Count;

    /// <summary>How many bytes were neither the answer nor an echo.</summary>
    public int JunkBytes;

    /// <summary>How many bytes came behind the answer.</summary>
    public int TrailingBytes;

    public bool SawEcho;

    public ReplyScanner(byte[] request, byte[] received)
    {
        _request = request;
        _received = received;
    }

    /// <summary>Of the zero bytes that come first, <paramref name="harmlessZeros"/> are not counted as junk.</summary>
    public void Begin(int requestBytes, int replyBytes, bool lineEchoes, int harmlessZeros)
    {
        _harmlessZeros = harmlessZeros;
        TrailingBytes = 0;
        _requestBytes = requestBytes;
        _replyBytes = replyBytes;
        _lineEchoes = lineEchoes;
        Count = 0;
        JunkBytes = 0;
        SawEcho = false;
    }

    /// <summary>
    /// Takes in the bytes just added to the buffer and drops all that cannot start the answer. Returns true when the
    /// buffer starts with the whole answer.
    /// </summary>
    /// <param name="addedBytes">How many bytes were put at <see cref="Count"/>.</param>
    /// <param name="isLast">No more will come, so a frame that has only begun is junk too.</param>
    public bool Scan(int addedBytes, bool isLast)
    {
        Count += addedBytes;
        int start = 0;
        bool found = false;
        while (start < Count)
        {
            int have = Count - start;
            int same = BytesLikeRequest(start, have);
            if (same == _requestBytes)
            {
                // Function 06 is acknowledged with a copy of the request, so on a line that echoes it takes two.
                found = _request[1] == Function.WriteSingle && (SawEcho || !_lineEchoes);
                if (found)
                {
                    break;
                }

                SawEcho = true;
                start += same;
                continue;
            }

            int need = same == have && !isLast ? _requestBytes : FrameBytes(start, have, same);
            found = need > 0 && need <= have && Crc16.Compute(_received, start, start + need) == 0;

            // Looking inside an unfinished frame could mistake its data for a shorter frame.
            if (found || (need > have && !isLast))
            {
                TrailingBytes = found ? have - need : 0;
                break;
            }

            bool isHarmless = _received[start++] == 0 && !SawEcho && _harmlessZeros-- > 0;
            JunkBytes += isHarmless ? 0 : 1;
        }

        Count -= start;
        if (start > 0 && Count > 0)
        {
            Array.Copy(_received, start, _received, 0, Count);
        }

        return found;
    }

    private int BytesLikeRequest(int start, int have)
    {
        int same = 0;
        while (same < have && same < _requestBytes && _received[start + same] == _request[same])
        {
            same++;
        }

        return same;
    }

    /// <summary>The length of the answer that may start here, as far as it is known yet; 0 if none can.</summary>
    private int FrameBytes(int start, int have, int same)
    {
        if (same < AddressAndFunctionBytes)
        {
            bool isRefusal = same == 1 && have > 1 && _received[start + 1] == (_request[1] | Function.ExceptionBit);
            return isRefusal ? ExceptionBytes : 0;
        }

        switch (_request[1])
        {
            case Function.ReadHolding:
            case Function.ReadInput:
                bool fits = have > ByteCountAt && _received[start + ByteCountAt] == _request[RegisterCountAt] * 2;
                return fits ? _replyBytes : 0;
            case Function.WriteMultiple:
                return same >= WriteRepeatedBytes ? _replyBytes : 0;
            case Function.WriteMemory:
                return _replyBytes;
            case Function.ReadIdentification when same >= ObjectRepeatedBytes:
                return have < ObjectHeaderBytes ? ObjectHeaderBytes : ObjectFrameBytes(start);
            default:
                return 0;
        }
    }

    private int ObjectFrameBytes(int start)
    {
        int length = ObjectHeaderBytes + _received[start + ObjectLengthAt] + CrcBytes;
        bool isOurObject =
            _received[start + ObjectCountAt] == 1 && _received[start + RepliedObjectIdAt] == _request[ObjectIdAt];
        return isOurObject && length <= _received.Length ? length : 0;
    }
}
