using System.Text.Json;
using Co2Node.Cli.History;
using Co2Node.Cli.Pc;

namespace Co2Node.Cli.Mqtt;

/// <summary>
/// How much of one node's history one broker has acknowledged. It goes by node time and not by files or dates, so it
/// holds through a quota, a later pull and a clock that is set. If it is behind or lost, readings are sent twice.
/// </summary>
internal sealed class Ledger
{
    public const string Folder = "mqtt";

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        RespectRequiredConstructorParameters = true,
    };

    private readonly string _home;
    private readonly string _path;
    private readonly Action<string> _note;
    private readonly Dictionary<int, Mark> _eras;
    private bool _isSaved = true;

    public Ledger(string home, string nodeId, Broker broker, Action<string> note)
    {
        _home = home;
        _path = Path.Combine(Folder, $"{nodeId}@{broker.Host.Replace(':', '_')}_{broker.Port}.json");
        _note = note;
        _eras = Load();
    }

    /// <summary>Whether any broker has had readings under this ID.</summary>
    public static bool Exists(string home, string nodeId) =>
        new FolderFiles(home).List(Folder).Any(name => name.StartsWith($"{nodeId}@", StringComparison.Ordinal));

    public void Forget() => _eras.Clear();

    /// <summary>What the broker lacks, each with the mark to <see cref="Take"/> once it has acknowledged it.</summary>
    /// <param name="history">Oldest first, from the last that was acknowledged or earlier.</param>
    public IEnumerable<(HistoryEntry Reading, Mark Mark)> Unsent(IEnumerable<HistoryEntry> history)
    {
        Mark? mark = null;
        Mark? sent = null;
        foreach (var reading in history)
        {
            var entry = reading.Entry;
            if (mark is null && _eras.Count > 0 && LogPlace.Of(entry).IsAfter(_eras.Values.Max(one => one.Place())))
            {
                _note($"the log of {reading.Node.Name} has dropped readings that may not have been sent");
            }

            if (mark?.Era == entry.Era)
            {
                mark = mark.Next(entry.NodeSeconds);
            }
            else
            {
                // An era that has got its dates since it was sent goes again: without them it was of little use.
                mark = new Mark(entry.Era, entry.NodeSeconds, 1, entry.HasDate);
                sent = _eras.GetValueOrDefault(entry.Era);
                sent = entry.HasDate && sent is { IsDated: false } ? null : sent;
            }

            if (sent is null || mark.IsAfter(sent))
            {
                yield return (reading, mark);
            }
        }
    }

    public void Take(Mark mark)
    {
        _eras[mark.Era] = mark;
        _isSaved = false;
    }

    /// <summary>A failure stops nothing, since it costs no reading.</summary>
    public void Save()
    {
        if (_isSaved)
        {
            return;
        }

        try
        {
            byte[] bytes = JsonSerializer.SerializeToUtf8Bytes(_eras.Values, Options);
            new FolderFiles(_home, isDurable: true).Write(_path, 0, bytes, bytes.Length);
            _isSaved = true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            _note($"what was sent cannot be recorded, and will be sent again the next time: {exception.Message}");
        }
    }

    private Dictionary<int, Mark> Load()
    {
        string path = Path.Combine(_home, _path);
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            var marks = JsonSerializer.Deserialize<Mark?[]>(File.ReadAllBytes(path), Options) ?? [];
            return marks.OfType<Mark>().DistinctBy(mark => mark.Era).ToDictionary(mark => mark.Era);
        }
        catch (JsonException)
        {
            _note($"{path} is damaged, so all is sent again");
            return [];
        }
    }

    /// <summary>A reading's place in its era.</summary>
    /// <param name="Era">Which.</param>
    /// <param name="NodeSeconds">The latest so far.</param>
    /// <param name="Count">Of the readings so far in that second, as a bus has several.</param>
    /// <param name="IsDated">Whether the era had dates.</param>
    internal sealed record Mark(int Era, int NodeSeconds, int Count, bool IsDated)
    {
        public LogPlace Place() => new(Era, NodeSeconds);

        public Mark Next(int nodeSeconds) => nodeSeconds > NodeSeconds
            ? this with { NodeSeconds = nodeSeconds, Count = 1 }
            : this with { Count = Count + 1 };

        public bool IsAfter(Mark other) => (NodeSeconds, Count).CompareTo((other.NodeSeconds, other.Count)) > 0;
    }
}
