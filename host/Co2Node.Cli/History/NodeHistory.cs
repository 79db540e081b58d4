using System.Globalization;
using Co2Node.Storage;

namespace Co2Node.Cli.History;

/// <summary>All that a folder holds of one node: its names, and its readings with the best dates known.</summary>
internal sealed class NodeHistory
{
    private const string EarlierPrefix = "earlier-";

    // As in school/floor/room/name.
    private const int DeepestLevel = 3;

    private readonly Dictionary<int, string> _sensorNames;
    private Outline? _outline;
    private Timetable? _timetable;

    /// <param name="home">The folder that holds the copies.</param>
    /// <param name="copies">Oldest first.</param>
    public NodeHistory(string home, IReadOnlyList<FlashCopy> copies)
    {
        Home = home;
        Copies = copies;
        string homeName = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(home))).Name;
        string folderName = Folder == home ? homeName : $"{homeName} ({Path.GetFileName(Folder)})";
        Name = Identity.Name.Length > 0 ? Identity.Name : folderName;
        _sensorNames = Identity.SensorNames.DistinctBy(sensor => sensor.Address)
            .ToDictionary(sensor => sensor.Address, sensor => sensor.Name);
    }

    public string Home { get; }

    public IReadOnlyList<FlashCopy> Copies { get; }

    /// <summary>Of the newest copy.</summary>
    public string Folder => Copies[^1].Folder;

    public NodeIdentity Identity => Copies[^1].Identity;

    /// <summary>Null for a node that runs release 1.0.</summary>
    public string? Id => Identity.HasId ? Identity.Id : null;

    /// <summary>Its <c>name</c> setting, or else its folder's name. No other node of a folder has the same.</summary>
    public string Name { get; private set; }

    public Outline Outline => _outline ??= new Outline(Copies);

    public Timetable Timetable => _timetable ??= new Timetable(Outline.Stretches, Fixes);

    /// <summary>Each pull hands them on to the newest copy.</summary>
    public TimeFix[] Fixes => TimeFix.Load(Copies[^1]);

    /// <summary>The nodes of a flash folder, or of a folder that nodes were pulled into.</summary>
    public static NodeHistory[] In(string folder) => Find(folder, levels: 1);

    /// <summary>Also those further down, as where each room has a folder of its own to be pulled into.</summary>
    public static NodeHistory[] Under(string folder) => Find(folder, DeepestLevel);

    public static string EarlierFolder(string home, int number) => Path.Combine(home, $"{EarlierPrefix}{number}");

    /// <summary>Null if the folder is not named as an earlier copy.</summary>
    public static int? EarlierNumber(string path) =>
        Path.GetFileName(path) is var name && name.StartsWith(EarlierPrefix, StringComparison.OrdinalIgnoreCase)
        && int.TryParse(name[EarlierPrefix.Length..], NumberStyles.None, null, out int number)
            ? number
            : null;

    /// <summary>The name of the sensor at that address, or else the node's. No other node of a folder has it.</summary>
    public string NameAt(int address) => _sensorNames.GetValueOrDefault(address, Name);

    /// <summary>Streams the readings in the order in which they were taken.</summary>
    public IEnumerable<HistoryEntry> Read()
    {
        var timetable = Timetable;
        for (var log = new MergedLog(Copies); log.Next();)
        {
            var entry = log.Entry;
            var date = timetable.DateOf(LogPlace.Of(entry), log.ClockOffsetSeconds);
            entry.DateOffsetSeconds = date?.Seconds - entry.NodeSeconds ?? 0;
            yield return new HistoryEntry(this, entry, date?.ErrorSeconds);
        }
    }

    /// <summary>Keeps what has been learnt about its time, in place of an earlier guess about the same era.</summary>
    public void Add(TimeFix fix)
    {
        var kept =
            Fixes.Where(old => old.Era != fix.Era || old.Grounds == Grounds.Clock || fix.Grounds == Grounds.Clock);
        TimeFix.Save(Copies[^1], kept.Append(fix));
        _timetable = null;
    }

    private static NodeHistory[] Find(string folder, int levels)
    {
        if (!Directory.Exists(folder))
        {
            throw new ToolException($"there is no folder '{folder}'; co2node run --flash and co2node pull make one");
        }

        NodeHistory[] nodes = [.. HomesBelow(folder, levels).Prepend(folder).SelectMany(AtHome)];
        foreach (var namesakes in nodes.GroupBy(node => node.Name).Where(group => group.Count() > 1).ToList())
        {
            foreach (var node in namesakes.Skip(1))
            {
                node.Name += $" ({Path.GetRelativePath(folder, node.Folder)})";
            }
        }

        var uses = nodes.SelectMany(node => node._sensorNames.Values.Append(node.Name).Distinct())
            .CountBy(name => name).ToDictionary();
        foreach (var node in nodes)
        {
            foreach (var (address, name) in node._sensorNames.Where(sensor => uses[sensor.Value] > 1).ToList())
            {
                node._sensorNames[address] = $"{name} ({node.Name})";
            }
        }

        return nodes;
    }

    private static IEnumerable<string> HomesBelow(string folder, int levels, bool isNested = false)
    {
        // An ordinary folder may hold one that is not ours to list, such as lost+found.
        var listable = new EnumerationOptions { IgnoreInaccessible = true, AttributesToSkip = FileAttributes.None };
        var children = Directory.GetDirectories(folder, "*", listable)
            .Where(path => EarlierNumber(path) is null && !Path.GetFileName(path).StartsWith('.'))
            .Order(StringComparer.Ordinal);

        // Far down, a folder that merely has the tool's name is likelier to be something else.
        Func<string, bool> holdsCopy = isNested ? FlashCopy.HasStateIn : FlashCopy.IsIn;
        return children.Where(path => holdsCopy(path) || holdsCopy(EarlierFolder(path, 1)))
            .Concat(levels > 1 ? children.SelectMany(path => HomesBelow(path, levels - 1, isNested: true)) : []);
    }

    /// <summary>
    /// Release 1.0 put the copy that was there aside as an earlier one, even if it was another node's.
    /// </summary>
    private static IEnumerable<NodeHistory> AtHome(string home)
    {
        var earlier = Directory.GetDirectories(home).Where(path => EarlierNumber(path) is not null);
        var nodes = new List<List<FlashCopy>>();
        foreach (string folder in earlier.OrderBy(EarlierNumber).Append(home).Where(FlashCopy.IsIn))
        {
            var copy = new FlashCopy(folder);
            var node = nodes.FindLast(copies => Kinship.AreOneNode(copies[^1], copy)) ?? [];
            nodes.Remove(node);
            nodes.Add([.. node, copy]);
        }

        return nodes.Select(copies => new NodeHistory(home, copies));
    }
}
