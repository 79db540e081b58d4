namespace Co2Node.Commands;

/// <summary>For names on the console. CoreLibrary has no encoder.</summary>
internal static class Utf8
{
    public const int MostBytes = 4;

    private const int PayloadBits = 6;
    private const int PayloadMask = 0x3F;
    private const int Continuation = 0x80;

    /// <summary>Takes the next character, which is beyond ASCII, and returns where its bytes end.</summary>
    public static int Put(char[] text, ref int next, byte[] bytes, int position)
    {
        int code = text[next++];
        if (code is >= 0xD800 and <= 0xDBFF && next < text.Length)
        {
            code = 0x10000 + ((code & 0x3FF) << 10) + (text[next++] & 0x3FF);
        }

        int count = code switch
        {
            < 0x800 => 2,
            < 0x10000 => 3,
            _ => MostBytes,
        };
        for (int i = count - 1; i > 0; i--, code >>= PayloadBits)
        {
            bytes[position + i] = (byte)(Continuation | (code & PayloadMask));
        }

        // The first byte starts with a one for each byte.
        bytes[position] = (byte)((0xFF00 >> count) | code);
        return position + count;
    }
}
