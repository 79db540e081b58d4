using System.Text;
using Co2Node.Cli.Mqtt;
using Co2Node.Cli.Output;
using Co2Node.Senseair;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests.Mqtt;

/// <summary>The announced templates in Jinja, which Home Assistant renders them with. "None" is its unknown.</summary>
[TestClass]
public class DiscoveryTests
{
    private const string Render = """
        import json, sys
        try:
            from jinja2.sandbox import ImmutableSandboxedEnvironment
        except ImportError:
            sys.exit(3)
        for part in json.loads(sys.argv[1])["components"].values():
            template = ImmutableSandboxedEnvironment().from_string(part["value_template"])
            print(template.render(value_json=json.loads(sys.argv[2])) or "empty")
        """;

    [TestMethod]
    [DataRow(ReadingState.Ok, ReadingFlags.None, "612|OFF|ok|21.5")]
    [DataRow(ReadingState.Suspect, ReadingFlags.OutOfRange, "612|ON|suspect out-of-range|21.5")]
    [DataRow(ReadingState.WarmingUp, ReadingFlags.WarmUp, "None|OFF|warming-up warm-up|None")]
    [DataRow(ReadingState.SensorFault, ReadingFlags.Fatal, "None|ON|sensor-fault fatal|None")]
    [DataRow(ReadingState.NoReply, ReadingFlags.None, "None|ON|no-reply|None")]
    public void AFailedReadingIsUnknownAndAProblem(ReadingState state, ReadingFlags flags, string shown)
    {
        var entry = Stored.Reading(0, 612);
        (entry.State, entry.Flags) = (state, flags);
        var json = JsonLines.Of(entry);
        if (entry.HasPpm)
        {
            json["temperatureC"] = 21.5;
        }

        var device = new Device("id", "Hall", ExpirySeconds: 900, HasTemperature: true);
        using var python = new Child(
            "/usr/bin/python3", "-c", Render, Text(device.Announcement()), Text(device.State(json, ageSeconds: 0)));
        var run = python.Finish();
        if (run.ExitCode == 3)
        {
            Child.Skip("python3-jinja2");
        }

        Assert.AreEqual(shown, string.Join('|', run.Lines), run.Error);
    }

    private static string Text(Message message) => Encoding.UTF8.GetString(message.Payload);
}
