using System.CommandLine;
using Co2Node.Cli.Mqtt;

namespace Co2Node.Cli.Verbs;

/// <summary>The flags that name a broker.</summary>
internal sealed class MqttFlags
{
    private readonly Option<string> _passwordFile = NewFlag.Text(
        "--mqtt-password-file", "FILE", $"Holds the password of the URL's user. Default: {Broker.PasswordVariable}");

    private readonly Option<string> _authority =
        NewFlag.Text("--mqtt-ca", "FILE", "For mqtts://: trust this CA, in PEM, in place of the system's");

    public Option<string> Url { get; } =
        NewFlag.Text("--mqtt", "URL", "Send the readings to mqtt://[USER@]HOST[:PORT], or to mqtts:// for TLS");

    public Option[] All => [Url, _passwordFile, _authority];

    /// <summary>Null without <c>--mqtt</c>.</summary>
    public Broker? Read(ParseResult arguments)
    {
        string? passwordFile = arguments.GetValue(_passwordFile);
        string? authorityFile = arguments.GetValue(_authority);
        if (arguments.GetValue(Url) is { } url)
        {
            return new Broker(url, passwordFile, authorityFile);
        }

        return (passwordFile ?? authorityFile) is null
            ? null
            : throw new ToolException("--mqtt-password-file and --mqtt-ca need --mqtt");
    }
}
