using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests.Mqtt;

/// <summary>
/// Debian's broker on loopback. What reaches it is kept for a subscriber that is away, across a restart too, and
/// fetched with mosquitto_sub, so none of our code or MQTTnet's judges what was delivered.
/// </summary>
internal sealed class Mosquitto : IDisposable
{
    private const string OwnTopic = "test";

    private readonly int _readerPort = FreePort();
    private readonly string _configuration;
    private Child _server;

    /// <param name="listener">Further settings for the port that the tool uses.</param>
    public Mosquitto(string listener = "allow_anonymous true")
    {
        // Started by root, it would otherwise become a user who cannot read the test's files.
        _configuration = Scratch.File("mosquitto.conf", $"""
            user {Environment.UserName}
            per_listener_settings true
            persistence true
            persistence_location {Scratch[""]}/
            max_queued_messages 0
            connection_messages false
            listener {_readerPort} 127.0.0.1
            allow_anonymous true
            listener {Port} 127.0.0.1
            {listener}

            """);
        try
        {
            Start();
            using var subscriber = Subscriber("-E");
            Assert.AreEqual(0, subscriber.Finish().ExitCode);
        }
        catch
        {
            // A test that is skipped for want of the clients must not leave the broker running.
            Dispose();
            throw;
        }
    }

    public Scratch Scratch { get; } = new();

    public int Port { get; } = FreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Start()
    {
        // It is not on every user's path.
        const string Installed = "/usr/sbin/mosquitto";
        _server = new Child(File.Exists(Installed) ? Installed : "mosquitto", "-c", _configuration);
        _server.AwaitError(" running");
    }

    public void Stop()
    {
        _server.Stop();
        _server.Dispose();
        _server = null;
    }

    public void Signal(string name) => _server.Signal(name);

    /// <summary>All that has arrived since the last call, in order.</summary>
    public Received Take()
    {
        string end = Guid.NewGuid().ToString();
        Post(end);
        using var subscriber = Subscriber("-F", "%t %q %E %p", "-R");
        var lines = subscriber.OutputBefore(end).Where(line => !line.StartsWith(OwnTopic, StringComparison.Ordinal));
        return new Received([.. lines.Select(Packet.Parse)]);
    }

    /// <summary>What a subscriber gets who comes only now.</summary>
    public string[] RetainedTopics()
    {
        using var subscriber = new Child("mosquitto_sub", [.. Address, "-t", "#", "-F", "%t", "-W", "1"]);
        return subscriber.Finish().Lines;
    }

    /// <summary>A subscriber to <c>co2node/+/KIND</c> that prints each message from now on.</summary>
    public Child Listen(string kind)
    {
        // The retained greeting shows that it has subscribed.
        Post("hello", "-r");
        var subscriber = new Child("mosquitto_sub", [.. Address, "-t", $"co2node/+/{kind}", "-t", OwnTopic]);
        subscriber.OutputBefore("hello");
        return subscriber;
    }

    /// <summary>Returns once another reading has passed through the broker.</summary>
    public void AwaitHistory()
    {
        using var subscriber = Listen("history");
        subscriber.OutputBefore("ppm");
    }

    public void Dispose()
    {
        _server?.Dispose();
        Scratch.Dispose();
    }

    private string[] Address => ["-h", "127.0.0.1", "-p", $"{_readerPort}"];

    private void Post(string text, params string[] more)
    {
        using var sender = new Child("mosquitto_pub", [.. Address, "-q", "1", "-t", OwnTopic, "-m", text, .. more]);
        Assert.AreEqual(0, sender.Finish().ExitCode);
    }

    private Child Subscriber(params string[] more) =>
        new("mosquitto_sub", [.. Address, "-V", "5", "-c", "-i", "judge", "-q", "1", "-t", "#", .. more]);
}

/// <summary>A message as mosquitto_sub saw it.</summary>
internal sealed record Packet(string Topic, int Qos, int? ExpirySeconds, string Payload)
{
    public JsonNode Json => JsonNode.Parse(Payload);

    /// <summary>The middle of <c>co2node/ID/history</c>.</summary>
    public string Id => Topic.Split('/')[^2];

    public static Packet Parse(string line)
    {
        string[] words = line.Split(' ', 4);
        return new(words[0], words[1][0] - '0', int.TryParse(words[2], out int seconds) ? seconds : null, words[3]);
    }
}

/// <summary>Messages by their kind.</summary>
internal sealed record Received(Packet[] All)
{
    public Packet[] History => Ending("/history");

    public Packet[] States => Ending("/state");

    public Packet[] Announcements => Ending("/config");

    /// <summary>The history without the repeats that QoS 1 allows.</summary>
    public string[] Readings => [.. History.Select(packet => packet.Payload).Distinct()];

    private Packet[] Ending(string end) => [.. All.Where(one => one.Topic.EndsWith(end, StringComparison.Ordinal))];
}
