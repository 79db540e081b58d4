using System.IO.Ports;

namespace Co2Node.Cli.Pc;

/// <summary>Why a port would not open, the likely mend, and which ports there are.</summary>
internal static class PortAdvice
{
    /// <summary>An adapter that is plugged in again may get another name.</summary>
    public static string SteadyName =>
        OperatingSystem.IsLinux()
            ? ". Its name under /dev/serial/by-id stays the same when it is plugged in again"
            : "";

    public static bool Exists(string name) =>
        Path.Exists(name) || SerialPort.GetPortNames().Contains(name, StringComparer.OrdinalIgnoreCase);

    public static string For(string name, Exception exception)
    {
        string[] ports = [.. SerialPort.GetPortNames().Order(StringComparer.Ordinal)];
        return $"port '{name}' {Problem(name, exception)}. "
            + (ports.Length == 0 ? "This PC lists no serial ports" : $"Serial ports here: {string.Join(", ", ports)}");
    }

    private static string Problem(string name, Exception exception)
    {
        if (!Exists(name))
        {
            return "does not exist; check the name and the cable";
        }

        // Windows denies access to a port that is in use. Elsewhere every failure is a denial, with its cause inside.
        string cause = exception.GetBaseException().Message;
        bool Says(string words) => cause.Contains(words, StringComparison.OrdinalIgnoreCase);
        if (Says("busy") || (exception is UnauthorizedAccessException && OperatingSystem.IsWindows()))
        {
            return "is busy; close the terminal, debugger or other co2node that has it open";
        }

        return Says("permission denied") || Says("not permitted")
            ? "may not be opened by you; join its group (sudo usermod -aG dialout $USER) and log in again"
            : $"is not a usable serial port ({cause.TrimEnd('.')})";
    }
}
