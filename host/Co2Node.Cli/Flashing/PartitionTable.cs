using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Co2Node.Cli.Flashing;

/// <summary>The runtime's five partitions, in the binary form that ESP-IDF's bootloader reads.</summary>
internal static class PartitionTable
{
    public const string Address = "0x8000";

    private const int TableBytes = 0xC00;
    private const int EntryBytes = 32;
    private const int NameBytes = 16;
    private const int RuntimeAddress = 0x10000;
    private const ushort EntryMark = 0x50AA;
    private const ushort DigestMark = 0xEBEB;
    private const byte Erased = 0xFF;

    /// <summary>The type in the low byte, and the subtype in the high one.</summary>
    private enum Kind : ushort
    {
        Runtime = 0x0000,
        Radio = 0x0101,
        Nvs = 0x0201,
        LittleFs = 0x8301,
        Deploy = 0x8401,
    }

    [SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5, against damage only.")]
    public static byte[] Make(Region deploy, Region storage)
    {
        (string Name, Kind Kind, Region Region)[] partitions =
        [
            ("nvs", Kind.Nvs, new(0x9000, 0x6000)),
            ("phy_init", Kind.Radio, new(0xF000, 0x1000)),
            ("factory", Kind.Runtime, new(RuntimeAddress, deploy.Address - RuntimeAddress)),
            ("deploy", Kind.Deploy, deploy),
            ("config", Kind.LittleFs, storage),
        ];
        byte[] table = [.. Enumerable.Repeat(Erased, TableBytes)];
        using var writer = new BinaryWriter(new MemoryStream(table));
        foreach (var (name, kind, region) in partitions)
        {
            const int NoFlags = 0;
            writer.Write(EntryMark);
            writer.Write((ushort)kind);
            writer.Write(region.Address);
            writer.Write(region.Bytes);
            writer.Write(Encoding.ASCII.GetBytes(name.PadRight(NameBytes, '\0')));
            writer.Write(NoFlags);
        }

        int entriesBytes = partitions.Length * EntryBytes;
        writer.Write(DigestMark);
        MD5.HashData(table.AsSpan(0, entriesBytes), table.AsSpan(entriesBytes + EntryBytes - MD5.HashSizeInBytes));
        return table;
    }

    /// <summary>Whether that table is ours in all but the size of the deploy partition.</summary>
    public static bool Agrees(byte[] table, Region deploy, Region storage)
    {
        const int DeploySizeAt = (3 * EntryBytes) + 8;
        if (table.Length < TableBytes)
        {
            return false;
        }

        var theirDeploy = deploy with { Bytes = BitConverter.ToInt32(table, DeploySizeAt) };
        return table.AsSpan().StartsWith(Make(theirDeploy, storage));
    }
}
