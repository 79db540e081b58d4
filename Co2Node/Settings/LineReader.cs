namespace Co2Node.Settings;

/// <summary>
/// Reads a text file, however it was saved, as lines of lower-case ASCII without comments or quotes. Only a name is
/// more than ASCII, so the code page of a legacy file matters for nothing else.
/// </summary>
internal sealed class LineReader
{
    private const int MostChars = 1000;

    // Of a UTF-8 continuation byte.
    private const int PayloadBits = 6;
    private const int PayloadMask = 0x3F;

    private const int FirstBeyondUtf16Unit = 0x10000;
    private const int LastCodePoint = 0x10FFFF;

    private readonly byte[] _bytes;
    private readonly char[] _line = new char[MostChars + 1];

    /// <summary>The same line as it was written.</summary>
    private readonly char[] _written = new char[MostChars + 1];
    private readonly int _unitBytes;
    private readonly bool _isBigEndian;
    private int _position;
    private int _writtenLength;

    /// <summary>The number of the line that was read last, from 1.</summary>
    public int Number;

    public LineReader(byte[] bytes)
    {
        _bytes = bytes;

        // Without a byte-order mark, UTF-16 and UTF-32 show in the zeros around the first ASCII character.
        bool isLong = bytes.Length >= 4;
        _isBigEndian = isLong && (bytes[0] == 0 || (bytes[0] == 0xFE && bytes[1] == 0xFF));
        bool isWide = _isBigEndian || (isLong && (bytes[1] == 0 || (bytes[0] == 0xFF && bytes[1] == 0xFE)));
        _unitBytes = 1;
        if (isWide)
        {
            int upperHalf = _isBigEndian ? bytes[0] | bytes[1] : bytes[2] | bytes[3];
            _unitBytes = upperHalf == 0 ? 4 : 2;
        }
    }

    /// <summary>The next line, trimmed, or null at the end. An over-long one ends in '?', which is refused.</summary>
    public string? Next()
    {
        if (_position + _unitBytes > _bytes.Length)
        {
            return null;
        }

        Number++;
        _writtenLength = 0;
        int length = 0;
        bool isComment = false;
        bool isQuoteOpen = false;
        for (int code = Take(); code is not ('\n' or '\r'); code = Take())
        {
            bool startsWord = length == 0 || _line[length - 1] == ' ';
            if (!isComment && code == '/' && length > 0 && _line[length - 1] == '/')
            {
                length--;
                isComment = true;
            }

            isComment |= code == '#' || (startsWord && code == ';');
            bool isQuote = !isComment && code is ('"' or '\'');
            isQuoteOpen ^= isQuote;
            if (!isComment && !isQuote && length <= MostChars && !(startsWord && code == ' '))
            {
                _line[length] = length == MostChars ? '?' : (char)code;
                length++;
            }
        }

        // A lone one may mean minutes or feet, so it stays and is refused.
        string line = length == 0 ? string.Empty : new string(_line, 0, length).Trim().ToLower();
        return isQuoteOpen ? line + "'" : line;
    }

    /// <summary>What follows that character in the last line, as it was written but without a comment.</summary>
    public string FreeTextAfter(char separator)
    {
        int start = FreeText.Find(_written, separator, 0, _writtenLength) + 1;
        int end = FreeText.FindComment(_written, start, _writtenLength);
        return end > start ? new string(_written, start, end - start) : string.Empty;
    }

    /// <summary>Word processors turn line ends, spaces, quotes and dashes into others that look the same.</summary>
    private static int ToAscii(int code) => code switch
    {
        '\r' or '\n' or (>= ' ' and <= '~') => code,
        0x2028 or 0x2029 => '\n',
        0 or '\t' or '\f' or 0x1A or 0xA0 or 0x202F or 0x3000 or 0xFEFF or (>= 0x2000 and <= 0x200B) => ' ',
        (>= 0x91 and <= 0x94) or (>= 0x2018 and <= 0x201E) => '"',
        0x96 or 0x2212 or (>= 0x2010 and <= 0x2014) => '-',
        _ => '?',
    };

    /// <summary>The next character as ASCII. A CR LF, and the end of the file, are one LF.</summary>
    private int Take()
    {
        int code = TakeUnit();
        int afterCode = _position;
        if (code == '\r' && TakeUnit() != '\n')
        {
            _position = afterCode;
        }

        int decoded = _unitBytes == 1 ? TakeRestOfUtf8(code) : code;
        bool isLegacy = _unitBytes == 1 && code > sbyte.MaxValue && _position == afterCode;
        int ascii = ToAscii(decoded);
        if (ascii == ' ')
        {
            KeepWritten(' ');
        }
        else if (ascii is not ('\n' or '\r'))
        {
            // No code page can be told from another, and a wrong guess would garble a name.
            KeepWritten(isLegacy || decoded is < 0 or > LastCodePoint ? FreeText.Unreadable : decoded);
        }

        return ascii;
    }

    private void KeepWritten(int code)
    {
        if (code >= FirstBeyondUtf16Unit)
        {
            KeepWritten(0xD800 + ((code - FirstBeyondUtf16Unit) >> 10));
            KeepWritten(0xDC00 + (code & 0x3FF));
        }
        else if (_writtenLength <= MostChars)
        {
            _written[_writtenLength] = _writtenLength == MostChars ? FreeText.Unreadable : (char)code;
            _writtenLength++;
        }
    }

    /// <summary>A byte above 127 that starts no UTF-8 is left to be Windows-1252.</summary>
    private int TakeRestOfUtf8(int first)
    {
        int more = first switch
        {
            >= 0xC2 and <= 0xDF => 1,
            >= 0xE0 and <= 0xEF => 2,
            >= 0xF0 and <= 0xF4 => 3,
            _ => 0,
        };
        if (more == 0 || !AreContinuations(more))
        {
            return first;
        }

        int code = first & (PayloadMask >> more);
        for (; more > 0; more--)
        {
            code = (code << PayloadBits) | (_bytes[_position++] & PayloadMask);
        }

        return code;
    }

    private bool AreContinuations(int count)
    {
        for (int i = _position; i < _position + count; i++)
        {
            if (i >= _bytes.Length || (_bytes[i] & 0xC0) != 0x80)
            {
                return false;
            }
        }

        return true;
    }

    private int TakeUnit()
    {
        if (_position + _unitBytes > _bytes.Length)
        {
            return '\n';
        }

        int code = 0;
        for (int i = 0; i < _unitBytes; i++)
        {
            code = (code << 8) | _bytes[_position + (_isBigEndian ? i : _unitBytes - 1 - i)];
        }

        _position += _unitBytes;
        return code;
    }
}
