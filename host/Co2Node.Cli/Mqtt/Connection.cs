using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Co2Node.Cli.Mqtt;

/// <summary>
/// One connection to a broker, for one thread. Messages leave in order at QoS 1, several at a time, and none is sent
/// twice: after a <see cref="BrokerException"/> the connection is spent, and the log has what was not acknowledged.
/// </summary>
internal sealed class Connection : IDisposable
{
    private const int MostInFlight = 100;

    /// <summary>What a broker that knows only MQTT 3.1.1 answers to version 5.</summary>
    private const MqttClientConnectResultCode OlderProtocol = (MqttClientConnectResultCode)1;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(1);

    private readonly Broker _broker;
    private readonly CancellationToken _stop;
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly Queue<(Message Sent, Task<MqttClientPublishResult> Answer, Action? OnTaken)> _inFlight = new();
    private readonly MqttClientConnectResult _terms;
    private BrokerException? _certificateFault;

    public Connection(Broker broker, CancellationToken stop)
    {
        _broker = broker;
        _stop = stop;
        try
        {
            _terms = LogIn();
        }
        catch
        {
            _client.Dispose();
            throw;
        }
    }

    // MQTTnet leaves it to its caller to keep to the broker's limit.
    private int Window => Math.Min(MostInFlight, (int?)_terms.ReceiveMaximum ?? MostInFlight);

    private BrokerException Lost => BrokerException.Away($"the connection to {_broker.Name} was lost");

    /// <param name="message">What to send.</param>
    /// <param name="onTaken">Called from a later call, once this and all before it have been acknowledged.</param>
    public void Send(Message message, Action? onTaken = null)
    {
        _stop.ThrowIfCancellationRequested();
        while (_inFlight.Count >= Window)
        {
            AwaitOldest();
        }

        bool knowsExpiry = _client.Options.ProtocolVersion == MqttProtocolVersion.V500;
        var packet = new MqttApplicationMessage
        {
            Topic = message.Topic,
            PayloadSegment = message.Payload,
            QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
            Retain = message.IsRetained && _terms.RetainAvailable,
            MessageExpiryInterval = knowsExpiry ? (uint)(message.ExpirySeconds ?? 0) : 0,
        };
        _inFlight.Enqueue((message, PublishAsync(packet), onTaken));
    }

    /// <summary>Returns once all that was sent has been acknowledged, and only if the broker is still there.</summary>
    public void Flush()
    {
        while (_inFlight.Count > 0)
        {
            AwaitOldest();
        }

        if (!_client.IsConnected)
        {
            throw Lost;
        }
    }

    public void Dispose()
    {
        // It is a courtesy to the broker's log, so how it ends does not matter.
        Task.WaitAny([_client.TryDisconnectAsync()], Farewell);
        _client.Dispose();
    }

    /// <summary>MQTTnet throws some failures at once; this puts all of them into the task.</summary>
    private async Task<MqttClientPublishResult> PublishAsync(MqttApplicationMessage packet) =>
        await _client.PublishAsync(packet, CancellationToken.None).ConfigureAwait(false);

    private void AwaitOldest()
    {
        var (message, answer, onTaken) = _inFlight.Dequeue();
        AwaitEnd(answer);
        if (!answer.IsCompletedSuccessfully)
        {
            throw Lost;
        }

        if (answer.Result.ReasonCode == MqttClientPublishReasonCode.NotAuthorized && message.IfForbidden is not null)
        {
            message.IfForbidden();
        }
        else if (!answer.Result.IsSuccess)
        {
            throw BrokerException.OfRefusal(_broker, message.Topic, answer.Result.ReasonCode);
        }

        onTaken?.Invoke();
    }

    /// <summary>MQTTnet would wait for an acknowledgement for ever.</summary>
    private void AwaitEnd(Task task)
    {
        if (Task.WaitAny([task], (int)Patience.TotalMilliseconds, _stop) < 0)
        {
            throw BrokerException.Away(
                $"{_broker.Name} has not answered for {Patience.TotalSeconds} s; check the host, port and network");
        }
    }

    /// <summary>Version 5 is preferred: only there does a broker say that it has thrown a message away.</summary>
    private MqttClientConnectResult LogIn()
    {
        var result = Connect(MqttProtocolVersion.V500);
        if (result.ResultCode is OlderProtocol or MqttClientConnectResultCode.UnsupportedProtocolVersion)
        {
            result = Connect(MqttProtocolVersion.V311);
        }

        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw BrokerException.OfLogin(_broker, result.ResultCode);
        }

        return result is { MaximumQoS: MqttQualityOfServiceLevel.AtMostOnce }
            && _client.Options.ProtocolVersion == MqttProtocolVersion.V500
                ? throw BrokerException.Mistake($"{_broker.Name} acknowledges no message; let it accept QoS 1")
                : result;
    }

    private MqttClientConnectResult Connect(MqttProtocolVersion version)
    {
        // A broker drops the older of two connections with one client ID.
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(_broker.Host, _broker.Port)
            .WithProtocolVersion(version)
            .WithClientId("co2node" + RandomNumberGenerator.GetHexString(12, lowercase: true))
            .WithoutPacketFragmentation();
        if (_broker.User is not null)
        {
            options.WithCredentials(_broker.User, _broker.Password);
        }

        if (_broker.UsesTls)
        {
            // MQTTnet asks for revocation lists by default, and one's own CA has none.
            options.WithTlsOptions(new MqttClientTlsOptions
            {
                UseTls = true,
                TargetHost = _broker.Host,
                SslProtocol = SslProtocols.None,
                TrustChain = _broker.Authorities,
                RevocationMode = X509RevocationMode.NoCheck,
                CertificateValidationHandler = IsTrusted,
            });
        }

        var login = _client.ConnectAsync(options.Build(), CancellationToken.None);
        AwaitEnd(login);
        return login.IsCompletedSuccessfully
            ? login.Result
            : throw _certificateFault
                ?? BrokerException.OfConnecting(_broker, (Exception?)login.Exception ?? new TaskCanceledException());
    }

    private bool IsTrusted(MqttClientCertificateValidationEventArgs check)
    {
        if (check.SslPolicyErrors == SslPolicyErrors.None)
        {
            return true;
        }

        _certificateFault = BrokerException.OfCertificate(_broker, check);
        return false;
    }
}
