using Co2Node.Senseair.Modbus;

namespace Co2Node.Storage;

/// <summary>What <see cref="Envelope.Check"/> finds.</summary>
internal enum Integrity
{
    Whole,
    Damaged,

    /// <summary>A later release wrote it.</summary>
    Newer,
}

/// <summary>
/// The frame around all that is stored: 'C', a type, the format version, the whole length, the content, and a CRC.
/// The frame itself never changes, so any release can recognise a later one's data and leave it alone.
/// </summary>
internal static class Envelope
{
    public const int Version = 1;
    public const int HeaderBytes = 5;
    public const int CrcBytes = 2;
    public const int OverheadBytes = HeaderBytes + CrcBytes;
    public const int Magic = 'C';

    public const int StateType = 'S';
    public const int ChunkType = 'L';
    public const int SettingsType = 'T';
    public const int CounterType = 'R';
    public const int IdentityType = 'N';

    private const int TypeAt = 1;
    private const int VersionAt = 2;
    private const int LengthAt = 3;

    public static int VersionOf(byte[] buffer) => buffer[VersionAt];

    /// <summary>With the header and the CRC.</summary>
    public static int LengthOf(byte[] buffer) => buffer[LengthAt] | (buffer[LengthAt + 1] << 8);

    /// <summary>Frames the content that ends at <paramref name="end"/>, and returns the whole length.</summary>
    public static int Seal(byte[] buffer, int type, int end)
    {
        buffer[0] = Magic;
        buffer[TypeAt] = (byte)type;
        buffer[VersionAt] = Version;
        buffer[LengthAt] = (byte)(end + CrcBytes);
        buffer[LengthAt + 1] = (byte)((end + CrcBytes) >> 8);
        return Crc16.Append(buffer, end);
    }

    /// <summary>Looks at the envelope that the buffer starts with, of which that many bytes have been read.</summary>
    public static Integrity Check(byte[] buffer, int type, int count)
    {
        if (count < OverheadBytes || buffer[0] != Magic || buffer[TypeAt] != type)
        {
            return Integrity.Damaged;
        }

        int length = LengthOf(buffer);
        bool isNewer = VersionOf(buffer) > Version;
        if (length > count)
        {
            // A later version may write more than we have room to check.
            return isNewer && count == buffer.Length ? Integrity.Newer : Integrity.Damaged;
        }

        if (length < OverheadBytes || Crc16.Compute(buffer, 0, length) != 0)
        {
            return Integrity.Damaged;
        }

        return isNewer ? Integrity.Newer : Integrity.Whole;
    }
}
