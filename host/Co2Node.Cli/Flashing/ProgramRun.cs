using System.Diagnostics;
using Co2Node.Cli.Output;
using Spectre.Console;

namespace Co2Node.Cli.Flashing;

/// <summary>Another program that has ended, with all that it printed.</summary>
internal sealed record ProgramRun(int ExitCode, string Output)
{
    private const int ShownLines = 12;

    public string[] Lines =>
        Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>No shell is involved. Throws Win32Exception if the program cannot be started.</summary>
    public static ProgramRun Of(string program, string[] arguments, TimeSpan patience, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // nanoff is built for .NET 8, which a PC with only a newer SDK lacks.
            Environment = { ["DOTNET_ROLL_FORWARD"] = "Major" },
        })!;
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        try
        {
            Task.WhenAll(output, error, process.WaitForExitAsync(CancellationToken.None))
                .WaitAsync(patience, stop).GetAwaiter().GetResult();
        }
        catch (TimeoutException)
        {
            throw new ToolException(
                $"{program} has not ended after {patience.TotalMinutes} minutes; check the cable and the network",
                Commands.ExitCode.Failed);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }

        // Ctrl+C reaches the other program too, and must not pass for its failure.
        stop.ThrowIfCancellationRequested();
        return new ProgramRun(process.ExitCode, output.Result + error.Result);
    }

    public void ShowEnd(Terminal terminal)
    {
        // Only what goes through the screen keeps clear of a spinner on it.
        Action<string> writeLine = terminal.ErrorScreen is { } screen ? screen.WriteLine : terminal.Error.WriteLine;
        foreach (string line in Lines.Distinct().TakeLast(ShownLines))
        {
            writeLine("  | " + Terminal.Plain(line));
        }
    }
}
