using System.Diagnostics;
using System.Text.Json.Nodes;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Commands;

namespace Co2Node.Cli.Mqtt;

/// <summary>Sends stored histories, one node after another, and waits for a broker that is away.</summary>
/// <param name="folder">Holds the nodes.</param>
/// <param name="broker">Where to.</param>
/// <param name="patience">How long to go on trying while nothing gets through.</param>
/// <param name="terminal">For notes, and Ctrl+C.</param>
internal sealed class HistoryPublisher(Selection folder, Broker broker, TimeSpan patience, Terminal terminal)
    : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly Notes _notes = new(terminal);
    private Connection? _connection;

    /// <summary>Returns once the broker has all of it.</summary>
    /// <param name="node">Whose history.</param>
    /// <param name="isAgain">Sends also what the broker has had before.</param>
    public Feed Send(NodeHistory node, bool isAgain)
    {
        var state = node.Copies[^1].State;
        var feed = new Feed(folder, node, broker, state.Sensors.Length, state.Time.StepSeconds, _notes.Say);
        if (isAgain)
        {
            feed.Ledger.Forget();
        }

        for (var stalled = new Stopwatch(); ; terminal.Stop.WaitHandle.WaitOne(Pause))
        {
            long delivered = feed.Delivered;
            try
            {
                SendAll(_connection ??= new Connection(broker, terminal.Stop), feed);
                _notes.EndOutage(broker);
                return feed;
            }
            catch (BrokerException exception)
            {
                Dispose();
                if (!stalled.IsRunning || feed.Delivered > delivered)
                {
                    stalled.Restart();
                }

                if (!exception.MayPass || stalled.Elapsed >= patience)
                {
                    throw new ToolException(exception.Message, ExitCode.Failed);
                }

                _notes.SayOutage($"{exception.Message}. Trying for {patience.TotalSeconds} s");
            }
        }
    }

    public void Dispose()
    {
        _connection?.Dispose();
        _connection = null;
    }

    private static void SendAll(Connection connection, Feed feed)
    {
        var latest = new Dictionary<string, (JsonObject Json, long? UnixSeconds)>();
        feed.SendHistory(connection, feed.Node.Read(), (reading, json) =>
        {
            // An estimated time is no proof that a reading is current.
            bool isSure = reading.Entry.HasDate && !reading.IsTimeEstimated;
            latest[feed.IdAt(reading.Entry.Address)] = (json, isSure ? reading.Entry.UnixSeconds : null);
        });
        foreach (var (json, unixSeconds) in latest.Values)
        {
            if (unixSeconds is { } seconds)
            {
                feed.SendState(connection, json, DateTimeOffset.FromUnixTimeSeconds(seconds));
            }
        }

        connection.Flush();
    }
}
