using System.Text.Json.Nodes;

namespace Co2Node.Cli.Mqtt;

/// <summary>A sensor as the broker and Home Assistant know it: its topics, and what goes to them.</summary>
/// <param name="Id">Letters, digits and hyphens. No part of it is the user's text.</param>
/// <param name="Name">For people.</param>
/// <param name="ExpirySeconds">For how long a reading counts as the state.</param>
/// <param name="HasTemperature">Whether one of its readings has had one.</param>
internal sealed record Device(string Id, string Name, int ExpirySeconds, bool HasTemperature)
{
    private const string ProblemTemplate = "{{ 'OFF' if value_json.state in ['ok', 'warming-up'] else 'ON' }}";
    private const string StatusTemplate = "{{ ([value_json.state] + value_json.flags) | join(' ') }}";

    private string StateTopic => $"co2node/{Id}/state";

    public Message History(JsonObject reading) => new($"co2node/{Id}/history", reading);

    /// <summary>Not retained: Home Assistant would take it for new at each of its restarts.</summary>
    public Message State(JsonObject reading, int ageSeconds) =>
        new(StateTopic, reading) { ExpirySeconds = ExpirySeconds - ageSeconds };

    /// <summary>
    /// Home Assistant's discovery. A template that gives "None" makes its entity unknown. One that gives nothing, or
    /// fails, would leave the last value standing and renew its expiry.
    /// </summary>
    public Message Announcement()
    {
        var components = new JsonObject
        {
            ["co2"] = Measurement("co2", "carbon_dioxide", "ppm", "ppm"),
            ["problem"] = Diagnostic("problem", "binary_sensor", "device_class", "problem", ProblemTemplate),
            ["status"] = Diagnostic("status", "sensor", "name", "Status", StatusTemplate),
        };
        if (HasTemperature)
        {
            components["temperature"] = Measurement("temperature", "temperature", "°C", "temperatureC");
        }

        var json = new JsonObject
        {
            ["device"] = new JsonObject
            {
                ["identifiers"] = new JsonArray($"co2node-{Id}"),
                ["name"] = Name,
                ["model"] = "Co2Node",
            },
            ["origin"] = new JsonObject { ["name"] = "Co2Node" },
            ["state_topic"] = StateTopic,
            ["components"] = components,
        };
        return new Message($"homeassistant/device/{Id}/config", json) { IsRetained = true };
    }

    private JsonObject Measurement(string key, string deviceClass, string unit, string field)
    {
        var json = Entity(key, "sensor", $"{{{{ value_json.get('{field}') }}}}");
        json["device_class"] = deviceClass;
        json["unit_of_measurement"] = unit;
        json["state_class"] = "measurement";
        return json;
    }

    private JsonObject Diagnostic(string key, string platform, string labelKey, string label, string template)
    {
        var json = Entity(key, platform, template);
        json[labelKey] = label;
        json["entity_category"] = "diagnostic";
        return json;
    }

    private JsonObject Entity(string key, string platform, string template) => new()
    {
        ["platform"] = platform,
        ["unique_id"] = $"co2node-{Id}-{key}",
        ["value_template"] = template,
        ["expire_after"] = ExpirySeconds,
    };
}
