using System.Runtime.InteropServices;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Rooms;
using Co2Node.Cli.Setup;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.Report;

/// <summary>Tallies the rooms of folders and recordings, one after another, and ranks them.</summary>
internal sealed class Survey(Scope scope, RecordingOptions options, Terminal terminal)
{
    private readonly List<(RoomId Id, string Path, RoomTally Tally)> _rooms = [];
    private readonly List<RoomId> _seen = [];
    private readonly HashSet<string> _paths = [];

    /// <summary>Whether all could be read.</summary>
    public int Outcome { get; private set; } = ExitCode.Done;

    public void Add(string path)
    {
        if (!Directory.Exists(path))
        {
            AddRecording(path);
            return;
        }

        // Beside nodes, a CSV file is likely to be an export of one of them.
        var nodes = NodeHistory.Under(path);
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        string[] files = [.. Directory.GetFiles(path, "*.csv", anyCase).Order()];
        if (nodes.Length > 0)
        {
            Array.ForEach(nodes, AddNode);
            if (files.Length > 0)
            {
                terminal.Note($"{path} holds nodes, so its CSV files are read only where they are named too");
            }
        }
        else if (files.Length > 0)
        {
            Array.ForEach(files, AddRecording);
        }
        else
        {
            throw new ToolException($"{path} holds no node's history and no CSV file; co2node pull fetches a history");
        }
    }

    /// <summary>The worst first.</summary>
    public RoomFigures[] Rank()
    {
        if (_rooms.Count == 0)
        {
            string seen = RoomId.List(_seen.Select(id => id.NameAmong(_seen)));
            throw _seen.Count == 0
                ? new ToolException("there are no readings to report on", ExitCode.Failed)
                : new ToolException($"there is no room '{options.RoomName}' for --room-name; there are: {seen}");
        }

        // Rooms of one name are told apart by their detail, and then by their path.
        var byPath = _rooms.ToLookup(room => room.Path, room => room.Id);
        string[] names = [.. _rooms.Select(room => room.Id.NameAmong(byPath[room.Path]))];
        var uses = names.CountBy(name => name).ToDictionary();
        var figures = _rooms.Zip(
            names, (room, name) => room.Tally.Finish(uses[name] > 1 ? $"{name} ({room.Path})" : name, room.Path));
        return
        [
            .. figures.OrderByDescending(room => room.HoursAbove).ThenByDescending(room => room.MeanPpm)
                .ThenBy(room => room.Name, StringComparer.Ordinal),
        ];
    }

    /// <summary>A node may be named by itself, and again by its folder.</summary>
    private bool IsNew(string path) =>
        _paths.Add(UserFiles.Guard(path, "read", () => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))));

    private void AddRecording(string path)
    {
        if (IsNew(path))
        {
            using var recording = new Recording(path, options, terminal.Note, terminal.Stop);
            _rooms.AddRange(recording.Read(() => new RoomTally(scope)).Select(room => (room.Key, path, room.Value)));
            _seen.AddRange(recording.Rooms);
        }
    }

    private void AddNode(NodeHistory node)
    {
        if (!IsNew(node.Folder))
        {
            return;
        }

        var tallies = new Dictionary<RoomId, RoomTally>();
        foreach (var (room, reading) in StoredRooms.Of(node))
        {
            terminal.Stop.ThrowIfCancellationRequested();
            (CollectionsMarshal.GetValueRefOrAddDefault(tallies, room, out _) ??= new RoomTally(scope)).Add(reading);
        }

        if (tallies.Count == 0)
        {
            terminal.Note($"{node.Folder} has no readings");
        }

        var chosen = tallies.Where(room => options.RoomName is not { } name || room.Key.AnswersTo(name));
        _rooms.AddRange(chosen.Select(room => (room.Key, node.Folder, room.Value)));
        _seen.AddRange(tallies.Keys);
        Outcome = Math.Max(Outcome, new HistoryNotes(node, terminal, isAmongOthers: true).TellDamage());
    }
}
