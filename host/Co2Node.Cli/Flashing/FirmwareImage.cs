using System.Text;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Flashing;

/// <summary>A program for the deploy partition: nanoFramework assemblies, one after another.</summary>
/// <param name="Path">In full.</param>
/// <param name="Bytes">Its size.</param>
/// <param name="NativeChecksums">By assembly. The runtime starts no program that differs from it in one.</param>
internal sealed record FirmwareImage(string Path, int Bytes, IReadOnlyDictionary<string, uint> NativeChecksums)
{
    // More than any deploy partition.
    private const int MostBytes = 4 << 20;

    // CLR_RECORD_ASSEMBLY in the runtime's source.
    private const int BodyCrcAt = 12;
    private const int NativeChecksumAt = 20;
    private const int NameAt = 36;
    private const int StringsAt = 84;
    private const int SizeAt = 100;
    private const int HeaderBytes = 124;
    private const uint CrcPolynomial = 0x04C11DB7;

    public bool HasBluetooth => NativeChecksums.ContainsKey("nanoFramework.Device.Bluetooth");

    /// <summary>Refuses what the runtime would not start, since a board then stays awake.</summary>
    public static FirmwareImage Read(string path)
    {
        using var file = UserFiles.OpenRead(path);
        byte[] buffer = new byte[MostBytes];
        int bytes = file.ReadAtLeast(buffer, MostBytes, throwOnEndOfStream: false);
        var checksums = new Dictionary<string, uint>();
        int count = 0;
        var rest = buffer.AsSpan(0, bytes);
        for (; StartsWithAssembly(rest); count++)
        {
            checksums[Name(rest)] = BitConverter.ToUInt32(rest[NativeChecksumAt..]);
            int paddedBytes = (BitConverter.ToInt32(rest[SizeAt..]) + 3) / 4 * 4;
            rest = rest[Math.Min(paddedBytes, rest.Length)..];
        }

        // The least is the core library and a program.
        return rest.IsEmpty && count >= 2 && file.CanSeek
            ? new FirmwareImage(System.IO.Path.GetFullPath(path), bytes, checksums)
            : throw new ToolException($"'{path}' is not a whole nanoFramework image; name a file such as Co2Node.bin");
    }

    public static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ (crc >> 31 == 0 ? 0 : CrcPolynomial);
            }
        }

        return crc;
    }

    private static bool StartsWithAssembly(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderBytes || !bytes.StartsWith("NFMRK1"u8))
        {
            return false;
        }

        int size = BitConverter.ToInt32(bytes[SizeAt..]);
        return size >= HeaderBytes && size <= bytes.Length
            && Crc(bytes[HeaderBytes..size]) == BitConverter.ToUInt32(bytes[BodyCrcAt..]);
    }

    private static string Name(ReadOnlySpan<byte> assembly)
    {
        long at = (long)BitConverter.ToUInt32(assembly[StringsAt..]) + BitConverter.ToUInt16(assembly[NameAt..]);
        if (at >= BitConverter.ToInt32(assembly[SizeAt..]))
        {
            // The core library's name is one of the strings that are built into the runtime.
            return "mscorlib";
        }

        var text = assembly[(int)at..];
        return Encoding.UTF8.GetString(text[..Math.Max(0, text.IndexOf((byte)0))]);
    }
}
