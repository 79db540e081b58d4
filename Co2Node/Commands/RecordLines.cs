using System;
using Co2Node.Senseair;

namespace Co2Node.Commands;

/// <summary>
/// Sends the records of a <see cref="HistoryExport"/> as lines of Base64. On the UART it allocates nothing, since a
/// thousand lines would have the runtime collect again and again.
/// </summary>
internal sealed class RecordLines
{
    private const int DigitMask = 0x3F;
    private const int GroupBytes = 3;
    private const int GroupChars = 4;
    private const int LineEndChars = 2;

    private readonly TextReply _reply;
    private readonly char[] _digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".ToCharArray();

    private readonly byte _prefix = (byte)HistoryExport.Prefix[0];

    // Well within the UART's FIFO.
    private readonly byte[] _buffer = new byte[64];

    public RecordLines(TextReply reply)
    {
        _reply = reply;
    }

    public void Send(byte[] record, int count)
    {
        if (_reply.Uart is { } uart)
        {
            Write(uart, record, count);
        }
        else
        {
            Print(record, count);
        }
    }

    private void Print(byte[] record, int count) =>
        _reply.Line(HistoryExport.Prefix + Convert.ToBase64String(record, 0, count));

    private void Write(ISerialLine uart, byte[] record, int count)
    {
        byte[] buffer = _buffer;
        char[] digits = _digits;
        buffer[0] = _prefix;
        int length = 1;
        for (int i = 0; i < count; i += GroupBytes)
        {
            if (length > buffer.Length - GroupChars - LineEndChars)
            {
                uart.Write(buffer, length);
                length = 0;
            }

            bool hasSecond = i + 1 < count;
            bool hasThird = i + 2 < count;
            int bits = (record[i] << 16) | (hasSecond ? record[i + 1] << 8 : 0) | (hasThird ? record[i + 2] : 0);
            buffer[length++] = (byte)digits[bits >> 18];
            buffer[length++] = (byte)digits[(bits >> 12) & DigitMask];
            buffer[length++] = (byte)(hasSecond ? digits[(bits >> 6) & DigitMask] : '=');
            buffer[length++] = (byte)(hasThird ? digits[bits & DigitMask] : '=');
        }

        buffer[length++] = (byte)'\r';
        buffer[length++] = (byte)'\n';
        uart.Write(buffer, length);
    }
}
