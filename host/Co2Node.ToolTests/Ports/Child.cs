using System.ComponentModel;
using System.Diagnostics;

namespace Co2Node.ToolTests.Ports;

/// <summary>Another program, ended with the test. Where it is not installed, the test is skipped.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly Process _process;

    public Child(string program, params string[] arguments)
    {
        try
        {
            _process = Process.Start(new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        }
        catch (Win32Exception)
        {
            Skip(program);
        }
    }

    public static string ToolPath => Path.Combine(AppContext.BaseDirectory, "co2node.dll");

    public int Id => _process.Id;

    /// <summary>All that <see cref="AwaitError"/> has read.</summary>
    public string SeenErrors { get; private set; } = "";

    /// <summary>In CI a missing program is a failure, so that these checks cannot quietly stop running.</summary>
    public static void Skip(string program)
    {
        string needsPeers = Environment.GetEnvironmentVariable("CO2NODE_NEEDS_PEERS");
        Assert.AreNotEqual("true", needsPeers, $"{program} is not installed.");
        Assert.Inconclusive($"{program} is not installed.");
    }

    /// <summary>The real tool, in a process of its own.</summary>
    public static Child Tool(string commandLine, params string[] more) =>
        new("dotnet", [ToolPath, .. commandLine.Split(' '), .. more]);

    /// <summary>Reads standard error until a line has this in it.</summary>
    public Child AwaitError(string text)
    {
        string seen = "";
        for (var waited = Stopwatch.StartNew(); !seen.Contains(text);)
        {
            Assert.IsLessThan(Patience, waited.Elapsed, $"It does not say '{text}':\n{seen}");
            string line = _process.StandardError.ReadLineAsync().WaitAsync(Patience).GetAwaiter().GetResult();
            Assert.IsNotNull(line, $"It ended without saying '{text}':\n{seen}");
            seen += line + "\n";
        }

        SeenErrors += seen;
        return this;
    }

    /// <summary>The lines of standard output before the first that has this in it.</summary>
    public List<string> OutputBefore(string text)
    {
        List<string> lines = [];
        while (true)
        {
            string line = _process.StandardOutput.ReadLineAsync().WaitAsync(Patience).GetAwaiter().GetResult();
            Assert.IsNotNull(line, $"It ended without printing '{text}'.");
            if (line.Contains(text))
            {
                return lines;
            }

            lines.Add(line);
        }
    }

    public ToolRun Finish()
    {
        var output = _process.StandardOutput.ReadToEndAsync();
        var error = _process.StandardError.ReadToEndAsync();
        Assert.IsTrue(_process.WaitForExit(Patience), "It did not end.");
        return new ToolRun(_process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Asks it to stop as Ctrl+C does, but by SIGTERM: a test runner may have SIGINT ignored.</summary>
    public ToolRun Stop()
    {
        Signal("TERM");
        return Finish();
    }

    public void Signal(string name)
    {
        using var kill = new Child("sh", "-c", $"kill -{name} {_process.Id}");
        kill.Finish();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
