using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;

namespace Co2Node.Cli.Mqtt;

/// <summary>Why readings cannot be delivered, and what to check.</summary>
internal sealed class BrokerException(string message, bool mayPass) : Exception(message)
{
    /// <summary>The broker is away or busy. Otherwise somebody has to put a mistake right.</summary>
    public bool MayPass { get; } = mayPass;

    public static BrokerException OfConnecting(Broker broker, Exception exception)
    {
        var causes = Causes(exception).ToList();
        return causes.OfType<SocketException>().FirstOrDefault()?.SocketErrorCode switch
        {
            SocketError.HostNotFound or SocketError.NoData or SocketError.TryAgain =>
                Mistake($"the host '{broker.Host}' was not found; check its name and the network"),
            SocketError.ConnectionRefused =>
                Away($"nothing listens at {broker.Name}; check the host and port, and that the broker runs"),
            SocketError.HostUnreachable or SocketError.NetworkUnreachable or SocketError.TimedOut =>
                Away($"the host of {broker.Name} cannot be reached; check its address and the network"),
            _ when causes.Any(cause => cause is AuthenticationException) =>
                Mistake($"{broker.Name} did not agree on TLS; check the port, and that it wants no client certificate"),
            _ => Away($"{broker.Name} hung up before the login; check that this is its port for "
                + (broker.UsesTls ? "mqtts:// and not mqtt://" : "mqtt:// and not mqtts://")),
        };
    }

    public static BrokerException OfCertificate(Broker broker, MqttClientCertificateValidationEventArgs check)
    {
        string subject = $"the certificate of {broker.Name}";
        var faults = check.Chain?.ChainStatus.Select(fault => fault.Status).ToList() ?? [];
        if (faults.Contains(X509ChainStatusFlags.NotTimeValid))
        {
            return Mistake($"{subject} has expired or is not valid yet; check its dates and this computer's clock");
        }

        if (check.SslPolicyErrors == SslPolicyErrors.RemoteCertificateNameMismatch)
        {
            return Mistake($"{subject} is for another host ({check.Certificate.Subject}); use that name in --mqtt");
        }

        string advice = broker.Authorities is null ? "name your own CA with --mqtt-ca" : "check the file of --mqtt-ca";
        return Mistake($"{subject} is not trusted ({string.Join(", ", faults)}); {advice}");
    }

    public static BrokerException OfLogin(Broker broker, MqttClientConnectResultCode code) => code switch
    {
        MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized =>
            Mistake(WrongLogin(broker)),
        MqttClientConnectResultCode.ServerUnavailable or MqttClientConnectResultCode.ServerBusy
            or MqttClientConnectResultCode.QuotaExceeded or MqttClientConnectResultCode.ConnectionRateExceeded =>
            Away($"{broker.Name} takes no connection for now ({code})"),
        _ => Mistake($"{broker.Name} refused the connection ({code}); see the broker's log"),
    };

    public static BrokerException OfRefusal(Broker broker, string topic, MqttClientPublishReasonCode code) =>
        code == MqttClientPublishReasonCode.NotAuthorized
            ? Mistake($"{broker.Name} does not let this user write to {topic}; check the broker's access list")
            : Away($"{broker.Name} did not take a message ({code})");

    public static BrokerException Away(string message) => new(message, mayPass: true);

    public static BrokerException Mistake(string message) => new(message, mayPass: false);

    private static string WrongLogin(Broker broker) => broker switch
    {
        { User: null } => $"{broker.Name} wants a user and a password; write USER@ before the host, and "
            + Broker.PasswordAdvice,
        { Password: null } => $"{broker.Name} wants a password for '{broker.User}'; {Broker.PasswordAdvice}",
        _ => $"{broker.Name} refused the password of '{broker.User}', or knows no such user",
    };

    private static IEnumerable<Exception> Causes(Exception exception)
    {
        for (var cause = exception; cause is not null; cause = cause.InnerException)
        {
            yield return cause;
        }
    }
}
