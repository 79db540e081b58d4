using System.Text.Json.Nodes;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Commands;
using Co2Node.Storage;

namespace Co2Node.Cli.Mqtt;

/// <summary>
/// Sends a running node's readings from a thread of its own, so that no broker can hold up a measurement. The history
/// comes from the log, and the state from the last wake alone.
/// </summary>
internal sealed class LivePublisher : IDisposable
{
    /// <summary>Fewer than the smallest quota holds.</summary>
    private const int MostReadingsAhead = 200;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan IdlePause = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan PollPause = TimeSpan.FromMilliseconds(100);

    /// <summary>How long the last readings may take after Ctrl+C.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly Broker _broker;
    private readonly string _folder;
    private readonly INodeHost _host;
    private readonly Terminal _terminal;
    private readonly Notes _notes;
    private readonly Thread _thread;
    private readonly CancellationTokenSource _abort = new();
    private readonly ManualResetEventSlim _ending = new();
    private readonly AutoResetEvent _news = new(false);
    private readonly AutoResetEvent _progress = new(false);
    private readonly Dictionary<int, JsonObject> _shown = [];

    private volatile Round _latest = new([], DateTimeOffset.MinValue, 0);
    private volatile Round _delivered;
    private volatile Exception? _problem;

    // These are the sending thread's.
    private (Feed Feed, RecentLog Log)? _source;
    private Round? _stated;
    private TimeSpan _pause = FirstPause;

    public LivePublisher(Broker broker, string folder, INodeHost host, Terminal terminal)
    {
        (_broker, _folder, _host, _terminal) = (broker, folder, host, terminal);
        _notes = new Notes(terminal);
        _delivered = _latest;
        _thread = new Thread(SendUntilEnd) { IsBackground = true, Name = "mqtt" };
    }

    private bool HasStarted => !_thread.ThreadState.HasFlag(ThreadState.Unstarted);

    private bool IsFarBehind => _latest.Total - _delivered.Total > MostReadingsAhead;

    public void Show(LogEntry entry) => _shown[entry.Address] = JsonLines.Of(entry);

    /// <summary>Hands over what was shown. Only after the first wake does the folder hold a node.</summary>
    public void EndWake()
    {
        _latest = new Round([.. _shown.Values], DateTimeOffset.UtcNow, _latest.Total + _shown.Count);
        _shown.Clear();
        _news.Set();
        if (!HasStarted)
        {
            _thread.Start();
        }

        // A simulation is fast enough to drop at its quota what a healthy broker has not had yet.
        while (_host is SimulatedNode && IsFarBehind && _problem is null && !_terminal.Stop.IsCancellationRequested)
        {
            _progress.WaitOne(PollPause);
        }
    }

    /// <summary>Tries once more to send what is left, and returns the exit code.</summary>
    public int Finish()
    {
        if (!HasStarted)
        {
            return ExitCode.Done;
        }

        _ending.Set();
        _news.Set();
        while (!_thread.Join(PollPause))
        {
            if (_terminal.Stop.IsCancellationRequested)
            {
                _thread.Join(Grace);
                break;
            }
        }

        Abort();
        if (_delivered == _latest)
        {
            return ExitCode.Done;
        }

        string left = $"what {_broker.Name} lacks stays in {_folder}, for the next run or co2node publish";
        if (_problem is null or BrokerException { MayPass: true })
        {
            _terminal.Note(left);
            return ExitCode.Done;
        }

        _terminal.Fail($"{_problem.Message}; {left}");
        return ExitCode.Failed;
    }

    public void Dispose()
    {
        // A thread that is still reading a long log needs these, and ends with the process.
        if (Abort())
        {
            _abort.Dispose();
            _ending.Dispose();
            _news.Dispose();
            _progress.Dispose();
        }
    }

    /// <summary>Returns whether the thread has ended.</summary>
    private bool Abort()
    {
        _abort.Cancel();
        _ending.Set();
        _news.Set();
        return !_thread.IsAlive || _thread.Join(Grace);
    }

    private void SendUntilEnd()
    {
        while (!_abort.IsCancellationRequested)
        {
            bool isLastTry = _ending.IsSet;
            try
            {
                using var connection = new Connection(_broker, _abort.Token);
                Serve(connection);
                return;
            }
            catch (Exception exception)
            {
                // Whatever goes wrong here must not end the measuring.
                if (_abort.IsCancellationRequested)
                {
                    return;
                }

                _problem = exception;
                _notes.SayOutage($"{exception.Message}. The readings wait in the log");
            }

            if (isLastTry)
            {
                return;
            }

            _ending.Wait(_pause);
            _pause = _pause * 2 < LongestPause ? _pause * 2 : LongestPause;
        }
    }

    private void Serve(Connection connection)
    {
        _stated = null;
        var (feed, log) = Source();
        int announced = feed.Announced;
        while (!_abort.IsCancellationRequested)
        {
            bool isLastTurn = _ending.IsSet;
            (feed, log) = Source();
            var round = _latest;
            SendState(connection, feed);
            if (round != _delivered)
            {
                feed.SendHistory(connection, log.Read(), (_, _) => SendState(connection, feed));
                log.MoveOn();
            }

            connection.Flush();
            (_delivered, _problem, _pause) = (round, null, FirstPause);
            _progress.Set();
            _notes.EndOutage(_broker);
            if (isLastTurn)
            {
                return;
            }

            // Home Assistant listens for a state only some time after the announcement, so that one is repeated.
            if (!_news.WaitOne(IdlePause) && feed.Announced != announced)
            {
                (_stated, announced) = (null, feed.Announced);
            }
        }
    }

    /// <summary>A state does not wait for the backlog.</summary>
    private void SendState(Connection connection, Feed feed)
    {
        var round = _latest;
        if (round == _stated)
        {
            return;
        }

        _stated = round;
        foreach (var reading in round.Readings)
        {
            feed.SendState(connection, reading, round.TakenAt);
        }
    }

    /// <summary>If the folder is emptied under the run, a new history begins, to which no old mark applies.</summary>
    private (Feed Feed, RecentLog Log) Source()
    {
        if (_source is { } known && known.Feed.Node.Identity.Id == NodeIdentity.Load(new FolderFiles(_folder)).Id)
        {
            return known;
        }

        var folder = new Selection(_folder, name: null);
        var node = folder.Nodes.FirstOrDefault(node => node.Folder == _folder)
            ?? throw new IOException($"nothing could be stored in {_folder}");
        var settings = _host.Settings.Current;
        var feed = new Feed(folder, node, _broker, settings.SensorCount, settings.MaxIntervalSeconds, _notes.Say);
        _source = (feed, new RecentLog(node));
        return _source.Value;
    }

    /// <summary>The readings of one wake, and how many the run has had up to its end.</summary>
    private sealed record Round(JsonObject[] Readings, DateTimeOffset TakenAt, long Total);
}
