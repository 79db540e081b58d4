using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Co2Node.Cli.Mqtt;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests.Mqtt;

/// <summary>Passwords, certificates and refusals. Each mistake is named, and costs no reading.</summary>
[TestClass]
public sealed class BrokerAccessTests : IDisposable
{
    private const string Password = "s3cret wörd";

    private readonly Scratch _scratch = new();

    public BrokerAccessTests() => ToolRun.Done("run --cycles 3 --flash", Flash);

    private string Flash => _scratch["node"];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("publish --mqtt mqtt://me:s3cret@127.0.0.1", "must not hold a password")]
    [DataRow("publish --mqtt mqtt://me:s3cret/#@127.0.0.1", "must not hold a password")]
    [DataRow("run --mqtt me:s3cret@127.0.0.1", "must not hold a password")]
    [DataRow("run mqtt://me:s3cret@127.0.0.1", "unexpected '...@127.0.0.1'")]
    [DataRow("run --mqtt-password=s3cret", "unexpected '--mqtt-password'")]
    [DataRow("publish --mqtt mqtt://127.0.0.1?password=s3cret", "not a broker's URL")]
    [DataRow("publish --mqtt 127.0.0.1:1883", "not a broker's URL")]
    [DataRow("publish --mqtt http://127.0.0.1", "not a broker's URL")]
    [DataRow("publish --mqtt mqtt://127.0.0.1:70000", "not a broker's URL")]
    [DataRow("publish --mqtt mqtt://127.0.0.1/topic", "not a broker's URL")]
    [DataRow("publish --mqtt mqtt://127.0.0.1 --mqtt-ca ca.pem", "needs mqtts://")]
    [DataRow("publish --mqtt mqtt://127.0.0.1 --mqtt-password-file x", "needs a user")]
    [DataRow("publish --mqtt mqtt://me@127.0.0.1 --mqtt-password-file missing", "no such file")]
    [DataRow("run --mqtt-ca ca.pem", "need --mqtt")]
    public void WrongUsageIsRefusedWithoutThePassword(string commandLine, string cause)
    {
        var run = ToolRun.Of(commandLine, "--flash", Flash);

        run.AssertFailed(2, cause);
        Assert.DoesNotContain("s3cret", run.Error + run.Out);
    }

    [TestMethod]
    public void ARunNeedsItsLogAsTheQueue() =>
        ToolRun.Of("run --mqtt mqtt://127.0.0.1").AssertFailed(2, "needs --flash");

    [TestMethod]
    public void ThePasswordComesFromAFileOrTheEnvironment()
    {
        using var broker = new Mosquitto(Login());
        string url = $"mqtt://me@127.0.0.1:{broker.Port}";
        string wrong = _scratch.File("wrong", "not-s3cret");

        Publish(broker.Url).AssertFailed(1, "wants a user and a password");
        Publish(url).AssertFailed(1, "wants a password for 'me'");
        var run = ToolRun.Of($"run --cycles 2 --trace --mqtt {url} --flash", Flash, "--mqtt-password-file", wrong);
        run.AssertFailed(1, "refused the password of 'me'");
        Assert.DoesNotContain("s3cret", run.Error + run.Out);
        Assert.Contains(
            "5 readings", Publish(url, "--mqtt-password-file", _scratch.File("right", $"\uFEFF{Password}\r\n")).Out);

        using var tool = new Child(
            "env", $"{Broker.PasswordVariable}={Password}", "dotnet", Child.ToolPath,
            "publish", "--again", "--mqtt", url, "--flash", Flash);
        Assert.Contains("5 readings", tool.Finish().Out);
    }

    [TestMethod]
    public void AMessageThatTheBrokerThrowsAwayIsNotCountedAsSent()
    {
        string rules = _scratch.File("rules", "topic write homeassistant/#\n");
        using var broker = new Mosquitto($"allow_anonymous true\nacl_file {rules}");

        PublishPatiently(broker.Url).AssertFailed(1, "does not let this user write to co2node/");
        broker.Stop();
        File.WriteAllText(rules, "topic write co2node/#\n");
        broker.Start();

        Assert.Contains("Home Assistant finds no sensor", PublishPatiently(broker.Url).Error);
        CollectionAssert.AreEqual(Stored.Simulated(Flash), broker.Take().Readings);
    }

    [TestMethod]
    public void ACertificateIsCheckedAgainstOnesOwnAuthority()
    {
        using var broker = new Mosquitto(Tls(isForLoopback: true, daysLeft: 1));
        using var stranger = Authority();
        string url = $"mqtts://127.0.0.1:{broker.Port}";

        Publish(url).AssertFailed(1, "name your own CA");
        Publish(url, "--mqtt-ca", _scratch.File("other.pem", stranger.ExportCertificatePem())).AssertFailed(
            1, "not trusted");
        Publish(url, "--mqtt-ca", _scratch["key.pem"]).AssertFailed(2, "holds no certificate");
        Publish(broker.Url).AssertFailed(1, "mqtt:// and not mqtts://");
        Assert.IsEmpty(broker.Take().All);
        Assert.Contains("3 readings", Publish(url, "--mqtt-ca", _scratch["ca.pem"]).Out);
    }

    [TestMethod]
    [DataRow(false, 1, "is for another host")]
    [DataRow(true, -1, "has expired")]
    public void ABadCertificateIsNamed(bool isForLoopback, int daysLeft, string cause)
    {
        using var broker = new Mosquitto(Tls(isForLoopback, daysLeft));

        Publish($"mqtts://127.0.0.1:{broker.Port}", "--mqtt-ca", _scratch["ca.pem"]).AssertFailed(1, cause);
    }

    [TestMethod]
    public void AWrongPortIsNamed()
    {
        using var broker = new Mosquitto();

        Publish($"mqtts://127.0.0.1:{broker.Port}").AssertFailed(1, "mqtts:// and not mqtt://");
        broker.Stop();
        Publish(broker.Url).AssertFailed(1, $"nothing listens at 127.0.0.1:{broker.Port}");
    }

    [TestMethod]
    public void AnUnknownHostIsNamed()
    {
        // Made by hand, since a real look-up would leave this machine.
        var failure = new IOException("", new SocketException((int)SocketError.HostNotFound));

        var problem = BrokerException.OfConnecting(new Broker("mqtt://nowhere", null, null), failure);

        Assert.Contains("the host 'nowhere' was not found", problem.Message);
    }

    [TestMethod]
    public void ABrokerThatKnowsOnlyTheOlderProtocolIsAskedInThat()
    {
        const byte WrongVersion = 1;
        const byte WrongPassword = 4;
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var versions = Task.Run(() => (Refuse(listener, WrongVersion), Refuse(listener, WrongPassword)));

        Publish($"mqtt://{listener.LocalEndpoint}").AssertFailed(1, "wants a user and a password");

        Assert.AreEqual((5, 4), versions.Result);
    }

    /// <summary>Answers one login as MQTT 3.1.1 does, and returns the version that it asked for.</summary>
    private static int Refuse(TcpListener listener, byte code)
    {
        using var client = listener.AcceptSocket();
        byte[] login = new byte[256];
        client.Receive(login);
        client.Send([0x20, 2, 0, code]);
        return login[8];
    }

    private static X509Certificate2 Authority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test CA", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-9), DateTimeOffset.UtcNow.AddDays(9));
    }

    private string Tls(bool isForLoopback, int daysLeft)
    {
        using var authority = Authority();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=broker", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(isForLoopback ? IPAddress.Loopback : IPAddress.IPv6Loopback);
        request.CertificateExtensions.Add(names.Build());
        var end = DateTimeOffset.UtcNow.AddDays(daysLeft);
        using var certificate = request.Create(authority, end.AddDays(-2), end, [1]);
        _scratch.File("ca.pem", authority.ExportCertificatePem());
        return $"""
            allow_anonymous true
            certfile {_scratch.File("broker.pem", certificate.ExportCertificatePem())}
            keyfile {_scratch.File("key.pem", key.ExportPkcs8PrivateKeyPem())}
            """;
    }

    private string Login()
    {
        using var maker = new Child("mosquitto_passwd", "-c", "-b", _scratch["users"], "me", Password);
        Assert.AreEqual(0, maker.Finish().ExitCode);
        return $"password_file {_scratch["users"]}";
    }

    private ToolRun Publish(string url, params string[] more) =>
        ToolRun.Of($"publish --wait 0 --mqtt {url} --flash", [Flash, .. more]);

    /// <summary>With no limit on its queues, mosquitto hangs up after each message that it forbids.</summary>
    private ToolRun PublishPatiently(string url) => ToolRun.Of($"publish --mqtt {url} --flash", Flash);
}
