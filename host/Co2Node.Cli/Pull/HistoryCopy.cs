using Co2Node.Cli.History;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Pull;

/// <summary>A fetched history on its way into a folder, where it joins what is there of the same node.</summary>
internal sealed class HistoryCopy
{
    private readonly string _folder;
    private readonly FlashCopy _incoming;
    private readonly bool _isFirstNode;

    /// <summary>Writes the files beside the folder's nodes, and changes none of those yet.</summary>
    public HistoryCopy(string folder, HistoryImport import)
    {
        _folder = folder;
        string incoming = Path.Combine(folder, ".incoming");
        if (Directory.Exists(incoming))
        {
            Directory.Delete(incoming, recursive: true);
        }

        Directory.CreateDirectory(Path.Combine(incoming, FlashCopy.NodeFolder));
        var files = new FolderFiles(incoming, isDurable: true);
        foreach (var (path, bytes) in import.Files)
        {
            files.Write(path, 0, [.. bytes], bytes.Count);
        }

        _incoming = new FlashCopy(incoming);
        var nodes = NodeHistory.In(folder);
        _isFirstNode = nodes.Length == 0;

        // A flash that was copied to another board has the same id, and other readings.
        Known = nodes.LastOrDefault(node =>
            Kinship.AreOneNode(node.Copies[^1], _incoming) && Kinship.Agree(node.Copies[^1], _incoming) != false);
    }

    /// <summary>What the folder has of this node so far. It cannot be read after <see cref="Save"/>.</summary>
    public NodeHistory? Known { get; }

    /// <summary>Returns the node's whole history. No reading that the folder had is lost at any step.</summary>
    public NodeHistory Save()
    {
        TimeFix.Save(_incoming, Known?.Fixes ?? []);
        string home = FindHome();
        using (home == _folder ? null : new FolderClaim(home, isSimulated: false))
        {
            GatherIn(home);
            Replace(home);
        }

        home = FollowName(home);
        return NodeHistory.In(_folder).Single(node => node.Folder == home);
    }

    private static string NextEarlier(string home)
    {
        int last = Directory.GetDirectories(home).Max(NodeHistory.EarlierNumber) ?? 0;
        return NodeHistory.EarlierFolder(home, last + 1);
    }

    private static bool AddsNothing(FlashCopy earlier, FlashCopy later) =>
        new Outline([earlier, later]) is { SawNewer: false } both && both.Readings == new Outline([later]).Readings;

    /// <summary>A lone node without a name lies in the folder itself, which then is a flash folder.</summary>
    private string FindHome()
    {
        if (Known is not null && Known.Folder == Known.Home)
        {
            return Known.Home;
        }

        return _isFirstNode && _incoming.Identity.Name.Length == 0
            ? _folder
            : FolderNames.Free(_folder, _incoming.Identity);
    }

    /// <summary>Release 1.0 has left this node's copies among another's.</summary>
    private void GatherIn(string home)
    {
        foreach (var copy in Known is not null && Known.Home != home ? Known.Copies : [])
        {
            Directory.Move(copy.Folder, NextEarlier(home));
        }
    }

    /// <summary>The earlier copy is out of the way before the new one takes its name.</summary>
    private void Replace(string home)
    {
        string current = Path.Combine(home, FlashCopy.NodeFolder);
        string? earlier = Directory.Exists(current) ? NextEarlier(home) : null;
        if (earlier is not null)
        {
            Directory.CreateDirectory(earlier);
            Directory.Move(current, Path.Combine(earlier, FlashCopy.NodeFolder));
        }

        Directory.Move(_incoming.NodePath, current);
        Directory.Delete(_incoming.Folder);
        if (earlier is not null && AddsNothing(new FlashCopy(earlier), new FlashCopy(home)))
        {
            Directory.Delete(earlier, recursive: true);
        }
    }

    /// <summary>A folder that the user has renamed stays as it is.</summary>
    private string FollowName(string home)
    {
        string wanted = FolderNames.Of(_incoming.Identity);
        string name = Path.GetFileName(home);
        if (home == _folder || Known is null || name != FolderNames.Of(Known.Identity)
            || name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
        {
            return home;
        }

        string renamed = FolderNames.Free(_folder, _incoming.Identity);
        Directory.Move(home, renamed);
        return renamed;
    }
}
