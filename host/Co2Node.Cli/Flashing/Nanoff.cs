using System.ComponentModel;
using System.Text.RegularExpressions;
using Co2Node.Cli.Output;
using Co2Node.Commands;

namespace Co2Node.Cli.Flashing;

/// <summary>Runs nanoFramework's flasher, and tells what its failures mean.</summary>
internal sealed partial class Nanoff(string program, Terminal terminal)
{
    // Version 3 has another command line.
    private const string Install = "dotnet tool update -g nanoff --version \"2.*\" --allow-downgrade";
    private const int Attempts = 3;

    private static readonly Version Oldest = new(2, 5, 157);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>For a board that has just been reset to start its runtime, and for its USB port to return.</summary>
    private static readonly TimeSpan StartUp = TimeSpan.FromSeconds(2);

    /// <summary>Where nanoff unpacks the runtime that it writes.</summary>
    public static string CacheFolder(string target) => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nanoFramework", "fw_cache", target);

    public void CheckInstalled()
    {
        var run = Start(["--version"]);
        if (!Version.TryParse(VersionPattern().Match(run.Output).Value, out var version) || run.ExitCode != 0)
        {
            run.ShowEnd(terminal);
            throw new ToolException($"{program} does not tell its version; run: {Install}", ExitCode.Failed);
        }

        if (version < Oldest || version.Major != Oldest.Major)
        {
            throw new ToolException(
                $"nanoff is version {version}, and {Oldest} or a later 2.x is needed; run: {Install}", ExitCode.Failed);
        }
    }

    /// <param name="step">What to do.</param>
    /// <param name="reset">Wakes a node that has gone to sleep.</param>
    public void Run(Step step, Step reset)
    {
        var run = Try(step);
        for (int attempt = 2; attempt <= Attempts && MayBeStarting(run); attempt++)
        {
            if (attempt == Attempts && step.NeedsRuntime)
            {
                terminal.Note("the board does not answer; resetting it");
                Try(reset);
            }

            Task.Delay(StartUp, terminal.Stop).GetAwaiter().GetResult();
            run = Try(step);
        }

        if (run.ExitCode != 0 || !Regex.IsMatch(run.Output, step.Proof))
        {
            run.ShowEnd(terminal);
            throw new ToolException($"{step.Title} failed: {Advice(run)}", ExitCode.Failed);
        }

        step.Then(run.Output);
    }

    /// <summary>From the output, since only Windows has room for such a number in an exit code.</summary>
    private static string ErrorOf(ProgramRun run) => ErrorPattern().Match(run.Output).Groups[1].Value;

    private static bool MayBeStarting(ProgramRun run) => ErrorOf(run) is "E2000" or "E2001" or "E2002" or "E4005";

    private static string Advice(ProgramRun run) => ErrorOf(run) switch
    {
        "E2000" or "E2001" or "E2002" =>
            "the runtime does not answer, or refuses. Press reset and run this again; "
            + "on a new board, leave out --only",
        "E4005" or "E6000" =>
            "the port cannot be opened. Check its name and the cable; "
            + "a XIAO has no port while it sleeps, so press reset",
        "E6002" => "another program has the port. Close Visual Studio or the terminal program, and run this again",
        "E4000" or "E4002" or "E4003" or "E4004" =>
            "the chip does not answer. Close what else uses the port (on Linux, join the group dialout), or hold BOOT, "
            + "press reset and let go of BOOT. Then run this again",
        "E9005" or "E9007" => "the runtime could not be downloaded. Check the network, and --runtime if you gave it",
        _ when run.ExitCode == 0 => "nanoff did not confirm it, so do not rely on the node. Run this again",
        _ => $"nanoff ended with {run.ExitCode}. Run this again",
    };

    [GeneratedRegex(@"\d+\.\d+\.\d+")]
    private static partial Regex VersionPattern();

    [GeneratedRegex(@"(?:Error |^)(E\d{4})\b", RegexOptions.Multiline)]
    private static partial Regex ErrorPattern();

    private ProgramRun Try(Step step)
    {
        var files = step.Files();
        try
        {
            foreach (var (path, bytes) in files)
            {
                File.WriteAllBytes(path, bytes);
            }

            return Start(step.Arguments);
        }
        finally
        {
            foreach (var (path, _) in files)
            {
                File.Delete(path);
            }
        }
    }

    private ProgramRun Start(string[] arguments)
    {
        try
        {
            return ProgramRun.Of(program, arguments, Patience, terminal.Stop);
        }
        catch (Win32Exception)
        {
            throw new ToolException(
                $"{program} is not installed, or not on the PATH; install it with: {Install}", ExitCode.Failed);
        }
    }
}
