using System.Text.RegularExpressions;
using Co2Node.Cli;
using Co2Node.Cli.Output;
using Co2Node.ToolTests.Ports;
using Spectre.Console;

namespace Co2Node.ToolTests;

[TestClass]
public partial class RunTests
{
    [TestMethod]
    public void WithNoFlagsItShowsSomeReadingsSaysThatTheyAreSimulatedAndEnds()
    {
        var run = ToolRun.Done("run");

        Assert.HasCount(24, run.Lines);
        Assert.MatchesRegex(@"^2026-01-05T08:05:00Z #104 \d+ ppm ok$", run.Lines[1]);
        Assert.Contains("simulated sunrise-se11", run.Error);
        Assert.DoesNotContain("\u001b", run.Out + run.Error);
    }

    [TestMethod]
    public void InATerminalItEndsWithAChartAndASummary()
    {
        using var output = new StringWriter();
        var screen = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output) });

        Tool.Run(["run", "--cycles", "300"], new Terminal(output, TextWriter.Null, default) { Screen = screen });

        Assert.Contains("█", output.ToString());
        Assert.Contains("300 readings, 0 failed", output.ToString());
    }

    [TestMethod]
    public void AReadingInJsonHasTheFieldsThatScriptsRelyOn()
    {
        using var scratch = new Scratch();

        var run = ToolRun.Done("read --json --room", scratch.File("room.csv", "time,co2\n2026-03-01 10:00,611.5"));

        Assert.StartsWith(
            """{"time":"2026-03-01T10:00:00Z","address":104,"ppm":612,"state":"ok","flags":[],""", run.Out);
    }

    [TestMethod]
    public void ASecondRunCarriesOnWithTheScheduleAndWritesBackTheSavedState()
    {
        using var scratch = new Scratch();

        var first = ToolRun.Done("run --cycles 3 --trace --flash", scratch["flash"]);
        var second = ToolRun.Done("run --cycles 1 --trace --flash", scratch["flash"]);

        string saved = StateRead().Matches(first.Error)[^1].Groups[1].Value;
        Assert.AreEqual(saved, StateWritten().Match(second.Error).Groups[1].Value);
        Assert.StartsWith("2026-01-05T08:15:00Z", second.Out);
        Assert.Contains("tx 68 10 00 0A", first.Error);
        Assert.DoesNotContain("tx 68 10 00 0A", second.Error, "The sensor is in single mode already.");
    }

    [TestMethod]
    public void TheLogHasWhatTheRunsPrintedEvenIfTheSimulationsOwnFileIsSpoiled()
    {
        using var scratch = new Scratch();
        var printed =
            ToolRun.Done("run --sensor sunrise --cycles 400 --json --flash", scratch["flash"]).Objects.ToList();
        scratch.File("flash/simulation.json", "{\"worldMs\": 1");
        printed.AddRange(ToolRun.Done("run --sensor sunrise --cycles 2 --json --flash", scratch["flash"]).Objects);
        printed.ForEach(reading => reading.AsObject().Remove("simulated"));

        var logged = ToolRun.Done("log --json --flash", scratch["flash"]).Lines;

        CollectionAssert.AreEqual(printed.Select(reading => reading.ToJsonString()).ToArray(), logged);
        Assert.AreEqual("2026-01-06T17:25:00Z", (string)printed[^1]["time"]);
    }

    [TestMethod]
    public void AFolderInUseIsRefusedAndIsFreeOnceItsWriterIsKilled()
    {
        using var scratch = new Scratch();
        using (Child.Tool("run --cycles 2000000000 --trace --flash", scratch["flash"]).AwaitError("deep sleep"))
        {
            ToolRun.Of("run --flash", scratch["flash"]).AssertFailed(1, "in use by another co2node");
        }

        var next = ToolRun.Done("run --cycles 1 --json --flash", scratch["flash"]).Json;

        var log = ToolRun.Done("log --json --flash", scratch["flash"]);
        Assert.AreEqual((string)next["time"], (string)log.Objects[^1]["time"]);
        Assert.AreEqual((log.Objects.Length - 1) * 300, (int)next["nodeSeconds"]);
        Assert.AreEqual("", log.Error);
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    [DataRow("| head -1", 0, "")]
    [DataRow(">/dev/full", 1, "error: the output is incomplete (No space left on device)")]
    [DataRow("2>/dev/full --trace | head -1", 0, "")]
    public void AnEndlessRunEndsWhenItsOutputLeadsNowhere(string redirection, int exitCode, string error)
    {
        string script = $"set -o pipefail; dotnet \"$0\" run --cycles 2000000000 {redirection}";
        using var shell = new Child("bash", "-c", script, Child.ToolPath);

        var run = shell.Finish();

        Assert.AreEqual(exitCode, run.ExitCode, run.Error);
        Assert.Contains(error, run.Error);
        Assert.DoesNotContain("Exception", run.Error);
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    [DataRow("plot --output {0} --flash", "full.png")]
    [DataRow("log --output {0} --flash", "full.csv")]
    [DataRow("report --html {0}", "full.html")]
    public void AFileThatFillsTheDiskGivesExitCodeOne(string commandLine, string name)
    {
        using var scratch = new Scratch();
        ToolRun.Done("run --flash", scratch["node"]);
        File.CreateSymbolicLink(scratch[name], "/dev/full");

        ToolRun.Of(commandLine.Replace("{0}", scratch[name]), scratch["node"]).AssertFailed(1, "No space left");
    }

    [TestMethod]
    public void FlagsOverrideTheFileAndTheFileTheBoard()
    {
        using var scratch = new Scratch();
        string file = scratch.File("mine.txt", "Interval = 10 min\naddress = 0x20\nsensor = s8");

        var second = ToolRun.Done("run --board feather --address 7 --cycles 2 --json --settings", file).Objects[1];

        Assert.AreEqual("2026-01-05T08:10:00Z", (string)second["time"]);
        Assert.AreEqual(7, (int)second["address"]);
    }

    [TestMethod]
    public void ABadFileOnTheCommandLineStopsTheRunButOneInTheFlashFallsBackToTheLastGood()
    {
        using var scratch = new Scratch();
        scratch.File("flash/settings.txt", "interval = 1 h");
        ToolRun.Done("run --cycles 1 --flash", scratch["flash"]);
        string bad = scratch.File("flash/settings.txt", "# mine\nintervall = 60");

        ToolRun.Of("run --settings", bad).AssertFailed(2, "line 2: unknown key 'intervall'; did you mean interval?");
        var run = ToolRun.Done("run --cycles 2 --flash", scratch["flash"]);

        Assert.Contains("last good settings", run.Error);
        Assert.StartsWith("2026-01-05T10:00:00Z", run.Lines[1]);
    }

    [TestMethod]
    public void AnOversizedSettingsFileIsRefused()
    {
        using var scratch = new Scratch();

        ToolRun.Of("run --settings", scratch.File("big.txt", new string('#', 8193))).AssertFailed(2, "over 8 KB");
    }

    [TestMethod]
    public void ABusGivesAReadingForEachSensor()
    {
        var readings = ToolRun.Done("read --bus 5:vs18,6:asense,7:co2-engine:10 --json").Objects;

        Assert.AreEqual("5 ok,6 ok,7 ok", string.Join(',', readings.Select(r => $"{r["address"]} {r["state"]}")));
    }

    [TestMethod]
    [DataRow("n\n", 2)]
    [DataRow("", 2)]
    [DataRow("y\n", 0)]
    public void AtAKeyboardZeroCalibrationAsksFirst(string keys, int exitCode)
    {
        var run = ToolRun.Typed(keys, "calibrate zero --sensor s8 --trace");

        Assert.AreEqual(exitCode, run.ExitCode);
        Assert.AreEqual(exitCode == 0, run.Error.Contains(" tx "));
        Assert.DoesNotContain("Go ahead?", ToolRun.Typed(keys, "calibrate zero --sensor s8 --yes").Error);
    }

    [TestMethod]
    public void InfoInJsonIsOneObjectWithANumericSerialAndATextualFirmware()
    {
        var info = ToolRun.Done("info --sensor auto --simulated-sensor s8 --json").Json;

        Assert.AreEqual("s8", (string)info["model"]);
        Assert.AreEqual(0x0712A4C5, (long)info["serial"]);
        Assert.MatchesRegex(@"^\d+\.\d+$", (string)info["firmware"]);
    }

    [GeneratedRegex("rx 68 03 0A ((?:.. ){10})")]
    private static partial Regex StateRead();

    [GeneratedRegex("tx 68 10 00 04 00 05 0A ((?:.. ){10})")]
    private static partial Regex StateWritten();
}
