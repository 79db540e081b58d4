using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Mqtt;

/// <summary>Where a broker is, and how to get in. No message repeats the URL, which may hold a password.</summary>
internal sealed class Broker
{
    public const string PasswordVariable = "CO2NODE_MQTT_PASSWORD";
    public const string PasswordAdvice = $"put the password in {PasswordVariable}, or name --mqtt-password-file";

    private const int PlainPort = 1883;
    private const int TlsPort = 8883;
    private const int MostPasswordBytes = ushort.MaxValue;
    private const int MostAuthorityBytes = 4 << 20;

    public Broker(string url, string? passwordFile, string? authorityFile)
    {
        if (HasPassword(url))
        {
            throw new ToolException(
                $"--mqtt must not hold a password, which every user here can see; {PasswordAdvice}");
        }

        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "mqtt" or "mqtts", Host: not "", Port: not 0, PathAndQuery: "/", Fragment: "" })
        {
            throw new ToolException(
                "--mqtt is not a broker's URL; write mqtt://[USER@]HOST[:PORT], or mqtts:// for TLS");
        }

        UsesTls = uri.Scheme == "mqtts";
        Host = uri.IdnHost;
        int usualPort = UsesTls ? TlsPort : PlainPort;
        Port = uri.IsDefaultPort ? usualPort : uri.Port;
        Name = $"{uri.Host}:{Port}";
        User = uri.UserInfo is "" ? null : Uri.UnescapeDataString(uri.UserInfo);
        if (passwordFile is not null && User is null)
        {
            throw new ToolException($"--mqtt-password-file needs a user; write {uri.Scheme}://USER@{Name}");
        }

        if (authorityFile is not null && !UsesTls)
        {
            throw new ToolException("--mqtt-ca needs mqtts://; with mqtt:// nothing is checked or encrypted");
        }

        Password = User is null ? null : ReadPassword(passwordFile);
        Authorities = authorityFile is null ? null : ReadAuthorities(authorityFile);
    }

    public string Host { get; }

    public int Port { get; }

    /// <summary>Host and port.</summary>
    public string Name { get; }

    public bool UsesTls { get; }

    public string? User { get; }

    public byte[]? Password { get; }

    /// <summary>Trusted in place of the system's.</summary>
    public X509Certificate2Collection? Authorities { get; }

    /// <summary>A word of the command line as an error may quote it.</summary>
    public static string WithoutPassword(string word)
    {
        if (HasPassword(word))
        {
            return "..." + word[word.LastIndexOf('@')..];
        }

        return word.Split('=', 2) is [var flag, _] && flag.Contains("password") ? flag : word;
    }

    /// <summary>Not by parsing, since a slash or a hash in the password would make it a path.</summary>
    private static bool HasPassword(string url) =>
        url.LastIndexOf('@') is > 0 and int at && url[..at].Split("://", 2)[^1].Contains(':');

    private static byte[]? ReadPassword(string? path)
    {
        if (path is null)
        {
            return Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } text
                ? Encoding.UTF8.GetBytes(text)
                : null;
        }

        return ReadText(path, MostPasswordBytes).TrimEnd('\r', '\n') is { Length: > 0 } line && !line.Contains('\n')
            ? Encoding.UTF8.GetBytes(line)
            : throw new ToolException($"{path} must hold the password alone, on one line");
    }

    private static X509Certificate2Collection ReadAuthorities(string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPem(ReadText(path, MostAuthorityBytes));
        }
        catch (CryptographicException)
        {
            throw new ToolException($"{path} holds a damaged certificate; copy it again");
        }

        return certificates.Count > 0
            ? certificates
            : throw new ToolException(
                $"{path} holds no certificate; --mqtt-ca takes PEM, with BEGIN CERTIFICATE in it");
    }

    /// <summary>By count, not by length, so that a pipe works and an endless device is refused.</summary>
    private static string ReadText(string path, int mostBytes)
    {
        using var file = UserFiles.OpenRead(path);
        byte[] bytes = new byte[mostBytes + 1];
        int count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (count > mostBytes)
        {
            throw new ToolException($"{path} is larger than {mostBytes} bytes; check the path");
        }

        // The reader follows the byte order mark that a Windows editor or shell puts first.
        using var reader = new StreamReader(new MemoryStream(bytes, 0, count));
        return reader.ReadToEnd();
    }
}
