using System.Text.RegularExpressions;
using Co2Node.Storage;

namespace Co2Node.Cli.Pull;

/// <summary>Makes of a node's name one for its folder, which means nothing else on any system or to the tool.</summary>
internal static partial class FolderNames
{
    private const int IdDigits = 6;

    // Of up to three bytes each, where a file system allows 255.
    private const int MostChars = 64;

    public static string Of(NodeIdentity identity)
    {
        if (identity.Name.Length == 0)
        {
            return identity.HasId ? "node-" + identity.Id[..IdDigits] : "node";
        }

        string name = Unsafe().Replace(identity.Name[..Math.Min(identity.Name.Length, MostChars)], "_");
        return Reserved().IsMatch(name) ? "_" + name : name;
    }

    /// <summary>A path in the folder that nothing has, even where letter case does not count.</summary>
    public static string Free(string folder, NodeIdentity identity)
    {
        string name = Of(identity);
        var taken = Directory.GetFileSystemEntries(folder).Select(Path.GetFileName)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var candidates = Enumerable.Range(2, taken.Count).Select(number => $"{name}-{number}").Prepend(name);
        return Path.Combine(folder, candidates.First(candidate => !taken.Contains(candidate)));
    }

    [GeneratedRegex(@"[\p{Cc}<>:""/\\|?*]|\A[.~ -]|[. ]\z")]
    private static partial Regex Unsafe();

    [GeneratedRegex(
        @"\A((con|prn|aux|nul|com\d|lpt\d) *(\..*)?|co2node|earlier(-\d+)?|settings\.txt|simulation\.json)\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();
}
