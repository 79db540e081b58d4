using System.Text.Json;
using System.Text.Json.Nodes;

namespace Co2Node.Cli.Mqtt;

/// <summary>A JSON object for a topic.</summary>
internal sealed class Message(string topic, JsonObject json)
{
    public string Topic { get; } = topic;

    public byte[] Payload { get; } = JsonSerializer.SerializeToUtf8Bytes(json);

    public bool IsRetained { get; init; }

    /// <summary>For one that the readings can do without. Any other ends the connection if it is forbidden.</summary>
    public Action? IfForbidden { get; set; }

    /// <summary>How long the broker may keep it for a subscriber that is away. Null is without end.</summary>
    public int? ExpirySeconds { get; init; }
}
