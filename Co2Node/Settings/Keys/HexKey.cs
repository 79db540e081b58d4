using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>Bytes in hex, with or without colons between them. Its number says only whether it is set.</summary>
internal sealed class HexKey : Key
{
    private const string Digits = "0123456789abcdef";

    // Half a key.
    private const int LeastSecretDigits = 16;

    private readonly byte[] _bytes;

    /// <param name="name">The key.</param>
    /// <param name="bytes">Get the value.</param>
    public HexKey(string name, byte[] bytes)
        : base(name)
    {
        _bytes = bytes;
    }

    protected override string Allowed => Numbers.Format(2 * _bytes.Length) + " hex digits";

    protected override bool MayQuote => false;

    /// <summary>Takes whatever may be a key out of a message that quotes a bad line.</summary>
    public static string Conceal(string message)
    {
        string concealed = string.Empty;
        for (int start = 0; start < message.Length;)
        {
            int end = start;
            int digits = 0;
            for (; end < message.Length && IsPartOfBytes(message[end]); end++)
            {
                digits += Digits.IndexOf(message[end]) >= 0 ? 1 : 0;
            }

            end = Numbers.Max(end, start + 1);
            concealed += digits >= LeastSecretDigits ? "..." : message.Substring(start, end - start);
            start = end;
        }

        return concealed;
    }

    protected override bool TryParse(string text, out int number)
    {
        number = On;
        string digits = Words.Join(string.Empty, Words.Split(text, ":- "));
        if (digits.Length != 2 * _bytes.Length)
        {
            return false;
        }

        for (int i = 0; i < _bytes.Length; i++)
        {
            int high = Digits.IndexOf(digits[2 * i]);
            int low = Digits.IndexOf(digits[(2 * i) + 1]);
            if (high < 0 || low < 0)
            {
                return false;
            }

            _bytes[i] = (byte)((high << 4) | low);
        }

        return true;
    }

    protected override string Format(int number) => "(hidden)";

    private static bool IsPartOfBytes(char character) =>
        character is ':' or '-' or ' ' || Digits.IndexOf(character) >= 0;
}
