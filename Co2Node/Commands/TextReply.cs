using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Commands;

/// <summary>A command's results as plain lines, on the console's UART or on USB.</summary>
internal sealed class TextReply : IReply
{
    private const int ProgressStep = 16;

    private readonly IBoard _board;
    private readonly ISerialLine? _line;

    // Well within the UART's FIFO.
    private readonly byte[] _buffer = new byte[64];

    /// <summary>The command had <c>--yes</c>. The console never asks, so that noise cannot answer.</summary>
    public bool IsConfirmed;

    /// <param name="board">Prints on USB.</param>
    /// <param name="line">The console's UART, or null for USB.</param>
    public TextReply(IBoard board, ISerialLine? line)
    {
        _board = board;
        _line = line;
    }

    /// <summary>The console's UART, or null for USB.</summary>
    public ISerialLine? Uart => _line;

    public void Line(string text)
    {
        if (_line == null)
        {
            _board.Print(text);
        }
        else
        {
            Write(text + "\r\n");
        }
    }

    /// <summary>Only on the UART.</summary>
    public void Write(string text)
    {
        char[] chars = text.ToCharArray();
        byte[] buffer = _buffer;
        for (int next = 0; next < chars.Length;)
        {
            int count = 0;
            while (count <= buffer.Length - Utf8.MostBytes && next < chars.Length)
            {
                if (chars[next] <= sbyte.MaxValue)
                {
                    buffer[count++] = (byte)chars[next++];
                }
                else
                {
                    count = Utf8.Put(chars, ref next, buffer, count);
                }
            }

            _line!.Write(buffer, count);
        }
    }

    public void Show(LogEntry entry) => Line(EntryText.Line(entry));

    public void Note(string text) => Line("note: " + text);

    public void Value(string name, string? value, string unit, bool isNumber)
    {
        string spacedUnit = unit.Length == 0 ? unit : " " + unit;
        Line(name + ": " + (value == null ? "-" : value + spacedUnit));
    }

    public void Found(int address, string model) => Line("found: " + address.ToString() + " " + model);

    public void Progress(int done, int total)
    {
        if (done % ProgressStep == 0)
        {
            Line("progress: " + done.ToString() + "/" + total.ToString());
        }
    }

    public bool Confirm(string question)
    {
        if (!IsConfirmed)
        {
            Note(question);
        }

        return IsConfirmed;
    }

    public void Fail(string message) => Line("error: " + message);
}
