namespace Co2Node.Senseair.Text;

/// <summary>Fixed-point numbers as people type and read them, the same in every locale.</summary>
internal static class Numbers
{
    private const int MostDigits = 12;
    private const int ThousandsDigits = 3;

    // A long with its sign and a point.
    private const int MostChars = 24;

    // Math is in a package of its own.
    public static int Min(int one, int other) => one < other ? one : other;

    public static int Max(int one, int other) => one > other ? one : other;

    public static int Abs(int value) => value < 0 ? -value : value;

    /// <summary>Reads a whole number within a range.</summary>
    public static bool TryParse(string text, int least, int most, out int value) =>
        TryParse(text, 0, out value) && value >= least && value <= most;

    /// <summary>
    /// Reads decimal, with a point or a comma, or 0x hex, and multiplies it by 10 for each of
    /// <paramref name="decimals"/>. It rounds nothing, and refuses "1,000", which may mean one or a thousand.
    /// </summary>
    public static bool TryParse(string text, int decimals, out int value)
    {
        value = 0;
        text = text.ToLower();
        bool isNegative = text.StartsWith("-");
        bool isHex = text.StartsWith("0x");
        if (isHex || isNegative || text.StartsWith("+"))
        {
            text = text.Substring(isHex ? 2 : 1);
        }

        int point = isHex ? -1 : Max(text.IndexOf('.'), text.IndexOf(','));
        int fractionDigits = point < 0 ? 0 : text.Length - point - 1;
        string digits = point < 0 ? text : text.Substring(0, point) + text.Substring(point + 1);
        bool isAmbiguous = fractionDigits == ThousandsDigits && decimals < ThousandsDigits;
        if (isAmbiguous || !TryParseDigits(digits, isHex ? 16 : 10, out long number))
        {
            return false;
        }

        for (; fractionDigits > decimals && number % 10 == 0; fractionDigits--)
        {
            number /= 10;
        }

        for (; fractionDigits < decimals; fractionDigits++)
        {
            number *= 10;
        }

        if (fractionDigits > decimals || number > int.MaxValue)
        {
            return false;
        }

        value = (int)(isNegative ? -number : number);
        return true;
    }

    /// <summary>Writes 2368 with two decimals as "23.68".</summary>
    public static string Format(long value, int decimals = 0)
    {
        // Backwards into one buffer, because cutting and joining strings costs a dozen objects on nanoCLR.
        char[] text = new char[MostChars];
        int start = text.Length;
        long rest = value < 0 ? -value : value;
        for (int place = 0; rest != 0 || place <= decimals; place++, rest /= 10)
        {
            if (place == decimals && place > 0)
            {
                text[--start] = '.';
            }

            text[--start] = (char)('0' + (int)(rest % 10));
        }

        if (value < 0)
        {
            text[--start] = '-';
        }

        return new string(text, start, text.Length - start);
    }

    /// <summary>Says what is allowed: "2 to 65535 s".</summary>
    public static string Range(long least, long most, int decimals, string unit) =>
        (Format(least, decimals) + " to " + Format(most, decimals) + " " + unit).Trim();

    private static bool TryParseDigits(string digits, int radix, out long number)
    {
        number = 0;
        if (digits.Length is 0 or > MostDigits)
        {
            return false;
        }

        for (int i = 0; i < digits.Length; i++)
        {
            int digit = "0123456789abcdef".IndexOf(digits[i]);
            if (digit < 0 || digit >= radix)
            {
                return false;
            }

            number = (number * radix) + digit;
        }

        return true;
    }
}
