using System.Diagnostics;
using System.Text.Json.Nodes;
using Co2Node.Cli.Export;
using Co2Node.Cli.History;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Mqtt;

/// <summary>One node's readings on their way to one broker, over one connection after another.</summary>
internal sealed class Feed
{
    // A reading may come this late. Two in a row may be missed before Home Assistant gives the sensor up.
    private const int SlackSeconds = 10;
    private const int StepsToExpiry = 3;

    private static readonly TimeSpan SavePause = TimeSpan.FromSeconds(1);

    private readonly JsonLog _log;
    private readonly bool _isBus;
    private readonly bool _isSimulated;
    private readonly int _freshSeconds;
    private readonly Action<string> _note;

    /// <summary>By their IDs, those announced on <see cref="_connection"/>.</summary>
    private readonly Dictionary<string, Device> _devices = [];
    private Connection? _connection;
    private bool _mayAnnounce = true;

    /// <param name="folder">All that the folder holds.</param>
    /// <param name="node">Whose readings.</param>
    /// <param name="broker">Where to.</param>
    /// <param name="sensors">How many the node has now. Its history may have had more.</param>
    /// <param name="stepSeconds">The longest time between two readings.</param>
    /// <param name="note">Takes remarks.</param>
    public Feed(Selection folder, NodeHistory node, Broker broker, int sensors, int stepSeconds, Action<string> note)
    {
        Node = node;
        _note = note;
        _log = new JsonLog(folder);
        _isBus = sensors > 1 || node.Outline.IsBus;
        _isSimulated = FolderClaim.HoldsSimulation(node.Home);
        _freshSeconds = stepSeconds + SlackSeconds;
        Id = NodeId.Of(node, _isSimulated, folder.Nodes);
        Ledger = new Ledger(node.Home, Id, broker, note);
    }

    public NodeHistory Node { get; }

    public string Id { get; }

    public Ledger Ledger { get; }

    /// <summary>How many readings the broker has acknowledged.</summary>
    public long Delivered { get; private set; }

    /// <summary>How many announcements have been sent.</summary>
    public int Announced { get; private set; }

    /// <summary>Sends those that the broker lacks, and returns when it has them all.</summary>
    /// <param name="connection">Throws if it fails.</param>
    /// <param name="history">As for <see cref="Ledger.Unsent"/>.</param>
    /// <param name="afterEach">Sees each one that has been sent, with its JSON.</param>
    public void SendHistory(
        Connection connection, IEnumerable<HistoryEntry> history, Action<HistoryEntry, JsonObject> afterEach)
    {
        var sinceSave = Stopwatch.StartNew();
        try
        {
            foreach (var (reading, mark) in Ledger.Unsent(history))
            {
                var json = Marked(_log.Of(reading));
                connection.Send(DeviceOn(connection, json).History(json), () => Take(mark));
                afterEach(reading, json);
                if (sinceSave.Elapsed > SavePause)
                {
                    Ledger.Save();
                    sinceSave.Restart();
                }
            }

            connection.Flush();
        }
        finally
        {
            Ledger.Save();
        }
    }

    /// <summary>Sends a sensor's latest reading as its state, unless a later one is overdue.</summary>
    public void SendState(Connection connection, JsonObject reading, DateTimeOffset takenAt)
    {
        // One from the future tells of a wrong clock, and may be as old as any.
        double ageSeconds = (DateTimeOffset.UtcNow - takenAt).TotalSeconds;
        if (ageSeconds >= -SlackSeconds && ageSeconds <= _freshSeconds)
        {
            connection.Send(DeviceOn(connection, reading).State(Marked(reading), (int)Math.Max(0, ageSeconds)));
        }
    }

    /// <summary>A lone sensor stays the same device when its address changes, as it may while it is silent.</summary>
    public string IdAt(int address) => _isBus ? $"{Id}-{address}" : Id;

    private void Take(Ledger.Mark mark)
    {
        Ledger.Take(mark);
        Delivered++;
    }

    private JsonObject Marked(JsonObject reading)
    {
        if (_isSimulated)
        {
            reading["simulated"] = true;
        }

        return reading;
    }

    /// <summary>Announces it first, on each connection: a broker that has restarted may have forgotten it.</summary>
    private Device DeviceOn(Connection connection, JsonObject reading)
    {
        if (connection != _connection)
        {
            _connection = connection;
            _devices.Clear();
        }

        int address = (int)reading["address"]!;
        bool hasTemperature = reading.ContainsKey("temperatureC");
        string id = IdAt(address);
        if (_devices.TryGetValue(id, out var device) && (device.HasTemperature || !hasTemperature))
        {
            return device;
        }

        device = _devices[id] = new Device(id, NameAt(address), StepsToExpiry * _freshSeconds, hasTemperature);
        if (_mayAnnounce)
        {
            var announcement = device.Announcement();
            announcement.IfForbidden = StopAnnouncing;
            connection.Send(announcement);
            Announced++;
        }

        return device;
    }

    /// <summary>A broker may hang up on each message that it forbids.</summary>
    private void StopAnnouncing()
    {
        _mayAnnounce = false;
        _note("the broker does not let this user write to homeassistant/, so Home Assistant finds no sensor");
    }

    private string NameAt(int address)
    {
        string name = Node.Identity.SensorNameAt(address) ?? (_isBus ? $"{Node.Name} #{address}" : Node.Name);
        return _isSimulated ? $"{name} (simulated)" : name;
    }
}
