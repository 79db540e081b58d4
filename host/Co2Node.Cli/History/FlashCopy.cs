using Co2Node.Cli.Pc;
using Co2Node.Cli.Setup;
using Co2Node.Storage;

namespace Co2Node.Cli.History;

/// <summary>A folder with a node's flash as it was at one time.</summary>
internal sealed class FlashCopy
{
    /// <summary>The folder within the flash that holds all that a node stores.</summary>
    public const string NodeFolder = "co2node";

    private readonly FolderFiles _files;

    public FlashCopy(string folder)
    {
        Folder = folder;
        _files = new FolderFiles(folder);
        UserFiles.Guard(folder, "read", OpenEveryFile);
        Identity = NodeIdentity.Load(_files);
        State = OpenLog().State;
    }

    public string Folder { get; }

    public string NodePath => Path.Combine(Folder, NodeFolder);

    public NodeIdentity Identity { get; }

    public NodeState State { get; }

    /// <summary>Whether the node had given up its oldest readings to make room.</summary>
    public bool HasWrapped => State.Log.FirstSegment > 0;

    /// <summary>What turned node time into a date at the last commit, or null if the clock had none.</summary>
    public long? DateOffsetSeconds =>
        State.Time.RtcOffsetMs + (State.Time.SavedSeconds * 1000L) >= Node.Timeline.FirstDateSeconds * 1000
            ? (State.Time.RtcOffsetMs + 500) / 1000
            : null;

    public static bool IsIn(string folder) => Directory.Exists(Path.Combine(folder, NodeFolder));

    public static bool HasStateIn(string folder) => File.Exists(Path.Combine(folder, StateStore.FirstPath))
        || File.Exists(Path.Combine(folder, StateStore.SecondPath));

    public LogReader OpenLog() => new(_files);

    /// <summary>Returns how many. The firmware's reader would take one that it may not open for damage.</summary>
    private int OpenEveryFile()
    {
        string[] paths = Directory.GetFiles(NodePath, "*", SearchOption.AllDirectories);
        foreach (string path in paths)
        {
            try
            {
                File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
            }
            catch (FileNotFoundException)
            {
                // A run has just dropped its oldest readings.
            }
        }

        return paths.Length;
    }
}
