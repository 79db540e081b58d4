using System.CommandLine;
using Co2Node.Cli.History;
using Co2Node.Cli.Mqtt;
using Co2Node.Cli.Output;

namespace Co2Node.Cli.Verbs;

/// <summary>Sends a folder's histories to an MQTT broker.</summary>
internal sealed class PublishVerb : Verb
{
    private const int DefaultWaitSeconds = 20;
    private const int MostWaitSeconds = 86_400;

    private readonly MqttFlags _mqtt = new();
    private readonly Option<bool> _again = NewFlag.Switch("--again", "Send also what this broker has had before");

    private readonly Option<int?> _wait = NewFlag.Number(
        "--wait", "SECONDS", 0, MostWaitSeconds, $"How long the broker may be away. Default: {DefaultWaitSeconds}");

    public PublishVerb(Terminal terminal)
        : base(terminal, "publish --flash node --mqtt mqtt://localhost", "Send the history to an MQTT broker")
    {
        Flags.Flash.Required = true;
        _mqtt.Url.Required = true;
        Offer([Flags.Flash, .. _mqtt.All, _again, _wait, Flags.Json]);
    }

    protected override int Execute(ParseResult arguments)
    {
        var broker = _mqtt.Read(arguments)!;
        string path = arguments.GetRequiredValue(Flags.Flash);
        var folder = new Selection(path, name: null);
        if (folder.Nodes.Length == 0)
        {
            throw new ToolException($"no node has stored anything in {path}; check --flash");
        }

        var patience = TimeSpan.FromSeconds(arguments.GetValue(_wait) ?? DefaultWaitSeconds);
        using var publisher = new HistoryPublisher(folder, broker, patience, Terminal);
        foreach (var node in folder.Nodes)
        {
            Show(publisher.Send(node, arguments.GetValue(_again)), arguments.GetValue(Flags.Json));
        }

        return folder.Report(Terminal);
    }

    private void Show(Feed feed, bool isJson)
    {
        if (isJson)
        {
            JsonLines.Write(Terminal.Out, new { feed.Node.Name, feed.Id, Readings = feed.Delivered });
        }
        else
        {
            Terminal.Out.WriteLine(
                $"{Terminal.Plain(feed.Node.Name)}: {Terminal.Readings(feed.Delivered)} sent as {feed.Id}");
        }

        Terminal.Out.Flush();
    }
}
