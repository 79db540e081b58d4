using Co2Node.Senseair;

namespace Co2Node.Commands;

/// <summary>Turns what a terminal sends into lines, and echoes it. A line with noise is never handed on.</summary>
internal sealed class LineEditor
{
    private const int MostChars = 96;
    private const int MostStrayLines = 8;
    private const int Backspace = 8;
    private const int Delete = 127;
    private const int ControlC = 3;
    private const int ControlU = 21;

    private readonly ISerialLine _line;
    private readonly TextReply _echo;
    private readonly byte[] _byte = new byte[1];
    private readonly char[] _chars = new char[MostChars];
    private int _length;
    private bool _isSpoiled;
    private bool _wasReturn;

    /// <summary>Lines since the last silence or command. Whoever runs a command sets it to 0.</summary>
    public int StrayLines;

    public LineEditor(ISerialLine line, TextReply echo)
    {
        _line = line;
        _echo = echo;
    }

    /// <summary>
    /// Takes one byte, waiting at most <paramref name="timeoutMs"/> for it. Returns the line if the byte ends one, and
    /// otherwise null. A spoiled line comes back empty.
    /// </summary>
    public string? Poll(int timeoutMs)
    {
        if (_line.Read(_byte, 0, 1, timeoutMs) == 0)
        {
            StrayLines = 0;
            return null;
        }

        // A flood is noise, or our own words coming back. Answering would keep it going until lost bytes happened to
        // leave a command, so it is ignored up to the next silence.
        if (StrayLines >= MostStrayLines)
        {
            return null;
        }

        int code = _byte[0];
        bool followsReturn = _wasReturn;
        _wasReturn = code == '\r';
        bool isCancelled = code is ControlC or ControlU;
        if (isCancelled || code == '\r' || (code == '\n' && !followsReturn))
        {
            return EndLine(isCancelled);
        }

        if (code is Backspace or Delete)
        {
            if (_length > 0)
            {
                _length--;
                _echo.Write("\b \b");
            }
        }
        else if (code is '\t' or (>= ' ' and <= '~') && _length < MostChars)
        {
            _chars[_length++] = code == '\t' ? ' ' : (char)code;
            _line.Write(_byte, 1);
        }
        else
        {
            // Some terminals follow a CR with an LF or a NUL.
            _isSpoiled |= !(followsReturn && code is '\n' or 0);
        }

        return null;
    }

    private string EndLine(bool isCancelled)
    {
        string text = isCancelled || _isSpoiled || _length == 0 ? string.Empty : new string(_chars, 0, _length);
        _echo.Line(string.Empty);
        if (_isSpoiled && !isCancelled)
        {
            _echo.Fail("the line was too long or had noise in it; type it again");
        }

        StrayLines++;
        _length = 0;
        _isSpoiled = false;
        return text;
    }
}
