namespace Co2Node.Settings;

/// <summary>
/// Takes apart a value that is somebody's own words, in which a quote or a # may be meant as it stands.
/// </summary>
internal static class FreeText
{
    public const int MostNameChars = 60;

    /// <summary>Stands for what could not be decoded.</summary>
    public const char Unreadable = '\uFFFD';

    private const char NoQuote = ' ';

    /// <summary>Where a comment starts, or else the end. Here its mark needs a space on either side.</summary>
    public static int FindComment(char[] text, int start, int end)
    {
        for (int i = start; i < end; i = SkipQuoted(text, i, end) + 1)
        {
            bool isSlashes = text[i] == '/' && i + 1 < end && text[i + 1] == '/';
            int after = i + (isSlashes ? 2 : 1);
            if ((isSlashes || text[i] is '#' or ';') && text[i - 1] == ' ' && (after == end || text[after] == ' '))
            {
                return i;
            }
        }

        return end;
    }

    /// <summary>The first such character outside quotes, or else the end.</summary>
    public static int Find(char[] text, char wanted, int start, int end)
    {
        int i = start;
        while (i < end && text[i] != wanted)
        {
            i = SkipQuoted(text, i, end) + 1;
        }

        return i;
    }

    /// <summary>That part without the spaces and quotes around it, or null if it will not do as a name.</summary>
    public static string? ToName(char[] text, int start, int end)
    {
        while (start < end && text[start] == ' ')
        {
            start++;
        }

        while (start < end && text[end - 1] == ' ')
        {
            end--;
        }

        if (end - start >= 2 && SkipQuoted(text, start, end) == end - 1)
        {
            return ToName(text, start + 1, end - 1);
        }

        return end - start is >= 1 and <= MostNameChars && IsPrintable(text, start, end)
            ? new string(text, start, end - start)
            : null;
    }

    private static bool IsPrintable(char[] text, int start, int end)
    {
        bool wantsLowSurrogate = false;
        for (int i = start; i < end; i++)
        {
            char unit = text[i];
            bool isLowSurrogate = unit is >= '\uDC00' and <= '\uDFFF';
            if (unit is < ' ' or (>= '\u007F' and <= '\u009F') or >= Unreadable || isLowSurrogate != wantsLowSurrogate)
            {
                return false;
            }

            wantsLowSurrogate = unit is >= '\uD800' and <= '\uDBFF';
        }

        return !wantsLowSurrogate;
    }

    /// <summary>
    /// If a quotation starts here, where it ends; otherwise here. An apostrophe starts and ends none.
    /// </summary>
    private static int SkipQuoted(char[] text, int at, int end)
    {
        char quote = QuoteOf(text[at]);
        if (quote == NoQuote || (at > 0 && text[at - 1] is not (' ' or '=' or ':')))
        {
            return at;
        }

        for (int i = at + 1; i < end; i++)
        {
            if (QuoteOf(text[i]) == quote && (i + 1 == end || text[i + 1] is ' ' or ',' or ':'))
            {
                return i;
            }
        }

        return at;
    }

    private static char QuoteOf(char unit) => unit switch
    {
        '"' or (>= '\u201C' and <= '\u201E') => '"',
        '\'' or (>= '\u2018' and <= '\u201A') => '\'',
        _ => NoQuote,
    };
}
