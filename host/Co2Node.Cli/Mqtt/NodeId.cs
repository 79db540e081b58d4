using System.Security.Cryptography;
using System.Text;
using Co2Node.Cli.History;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Mqtt;

/// <summary>
/// What stands for a node in topics. Names are kept out of it: they change, repeat, and hold any text.
/// </summary>
internal static class NodeId
{
    private const int Bytes = 6;

    private static readonly string SeedPath = Path.Combine(Ledger.Folder, "seed");

    public static string Of(NodeHistory node, bool isSimulated, NodeHistory[] neighbours)
    {
        // A flash that was copied gives two nodes one ID. The one that has been sent under it keeps it.
        string prefix = isSimulated ? "sim-" : "";
        bool hasOwn = node.Id is { } id
            && (neighbours.Count(other => other.Id == id) == 1 || Ledger.Exists(node.Home, prefix + id));
        return prefix + (hasOwn ? node.Id : Lend(node));
    }

    /// <summary>
    /// For a node with none of its own, as under release 1.0. The folder's seed sets it apart from those elsewhere,
    /// and its first reading, which later pulls keep, from the others here.
    /// </summary>
    private static string Lend(NodeHistory node)
    {
        var log = new MergedLog(node.Copies);
        string first = log.Next() ? $"{log.Entry.NodeSeconds} {log.ClockOffsetSeconds} {log.Entry.Ppm}" : "";
        byte[] seed = UserFiles.Guard(node.Home, "written", () => SeedOf(node.Home));
        return Convert.ToHexStringLower(SHA256.HashData([.. seed, .. Encoding.ASCII.GetBytes(first)]), 0, Bytes);
    }

    private static byte[] SeedOf(string home)
    {
        if (!File.Exists(Path.Combine(home, SeedPath)))
        {
            new FolderFiles(home, isDurable: true).Write(SeedPath, 0, RandomNumberGenerator.GetBytes(Bytes), Bytes);
        }

        return File.ReadAllBytes(Path.Combine(home, SeedPath));
    }
}
