using System.Globalization;
using System.Linq;
using System.Text.RegularExpressions;
using Co2Node.HostTests.Node;
using Co2Node.Simulation;
using Co2Node.Tests.Node;

namespace Co2Node.HostTests.Commands;

[TestClass]
public class ConsoleCommandTests
{
    [TestMethod]
    public void StatusSaysWhichNodeAndWhichSensorsTheseAre()
    {
        var node = new FieldRig(FieldRig.ConsolePins + "bus = 104:s8\nmax-interval = 1h", "s8");
        byte[] names = System.Text.Encoding.UTF8.GetBytes("\nname = Büro 会 😀\nsensor-names = 104: Hall");
        node.Rig.Flash.Write("settings.txt", node.Rig.Flash.SizeBytes("settings.txt"), names, names.Length);

        byte[] sent = System.Text.Encoding.Latin1.GetBytes(node.Type("status\r"));

        Assert.MatchesRegex(
            @"name: Büro 会 😀\s+id: [0-9a-f]{12}\s+version: \d\.\d+\.\d+\s+interval: 300 s\s+max-interval: 3600 s"
            + @"[^#]+sensor: s8\s+sensor-name: Hall\s+serial: \d+\s",
            System.Text.Encoding.UTF8.GetString(sent));
    }

    [TestMethod]
    [DataRow("read", "#104 612 ppm ok")]
    [DataRow("info", "model: sunrise\r")]
    [DataRow("get", "abc-period: 180 h")]
    [DataRow("get samples", "samples: 8")]
    [DataRow("set samples 4", "samples: 4")]
    [DataRow("abc off", "abc: off")]
    [DataRow("abc 200", "abc-period: 200 h")]
    [DataRow("calibrate background", "ppm: 400")]
    [DataRow("calibrate target 800", "ppm: 800")]
    [DataRow("calibrate --yes zero", "result: done")]
    [DataRow("set-address 0x0A", "address: 10")]
    [DataRow("scan", "found: 104 sunrise")]
    [DataRow("scan 100 110", "found: 104 sunrise")]
    [DataRow("status", "sensor: sunrise")]
    [DataRow("time", "time: 2026-01-05T08:05:3")]
    [DataRow("  TIME   2030-06-01t12:00:00z ", "time: 2030-06-01T12:00:00Z")]
    [DataRow("log", "\n2026-01-05T08:05:00Z,104,612,ok,")]
    [DataRow("pull", "\n$")]
    [DataRow("help", "- calibrate")]
    public void ACommandAnswersAndEndsWithOk(string line, string expected)
    {
        var node = FieldRig.Running();
        string output = node.Type(line + "\r");

        Assert.Contains(expected, output);
        Assert.EndsWith("\r\nok\r\n> \r\nconsole closed\r\n", output);
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    [DataRow("calibrat background", "unknown command")]
    [DataRow("calibrate", "can calibrate")]
    [DataRow("calibrate zero", "add --yes")]
    [DataRow("calibrate factory", "add --yes")]
    [DataRow("calibrate background --address 7", "no sensor at that address")]
    [DataRow("calibrate background --address", "unexpected '--address'")]
    [DataRow("calibrate target 400 500", "unexpected '500'")]
    [DataRow("read now", "unexpected 'now'")]
    [DataRow("time 2030-02-30T12:00:00Z", "write a time in UTC")]
    [DataRow("time 1970-01-01T12:00:00Z", "write a time in UTC")]
    [DataRow("log --since yesterday", "write a time in UTC")]
    public void AMistakeIsNamedAndDoesNothing(string line, string expected)
    {
        var node = FieldRig.Running();

        // A --yes counts for its own line only.
        string output = node.Type("time --yes\r", line + "\r");

        Assert.MatchesRegex($"\nerror: [^\r]*{expected}[^\r]*\r\n> ", output);
        Assert.AreEqual(1, FieldRig.Count(output, "\nok\r"));
        Assert.AreEqual(0, node.Calibrations);
    }

    [TestMethod]
    public void HelpNamesEveryCommand()
    {
        string output = FieldRig.Running().Type("help\r");

        foreach (string verb in "read info get set abc calibrate set-address scan status time log pull".Split(' '))
        {
            Assert.MatchesRegex($"\n- {verb}[ :\r]", output);
        }
    }

    [TestMethod]
    public void ACalibrationFromTheConsoleOutlastsAPowerCut()
    {
        var node = FieldRig.Running();
        node.Type("calibrate target 800\r");
        node.Board.LosePower(1000);
        node.Wake();

        Assert.Contains("last-reading: +", node.Usb);
        Assert.Contains(" 800 ppm ok", node.Usb);
        Assert.Contains("last-calibration: target done", node.Usb);
    }

    [TestMethod]
    public void OnABusACommandNeedsTheAddressOfItsSensor()
    {
        var node = new FieldRig(FieldRig.ConsolePins + "bus = 104, 105\n", "vs18");
        SimulatedSensor other = SimulatedSensors.Create("vs18", node.Rig.Clock, new FixedRoom(900));
        other.Address = 105;
        node.Rig.Line.Attach(other);
        string output = node.Type("status\r", "calibrate background\r", "calibrate background --address 0x69 --yes\r");

        Assert.Contains("#104 612 ppm ok", output);
        Assert.Contains("#105 900 ppm ok", output);
        Assert.Contains("error: add --address N", output);
        Assert.AreEqual((0, 1), (node.Calibrations, other.Calibrations));
    }

    [TestMethod]
    [DataRow("--since 2026-01-05T08:10:00Z --until 2026-01-05T08:20:00Z", "10 15 20")]
    [DataRow("--until 2026-01-05T08:09:59Z", "00 05")]
    [DataRow("--since 2026-01-05T08:20:01Z", "25 25")]
    [DataRow("--since 2027-01-01T00:00:00Z", "")]
    public void LogKeepsToItsLimitsAndIncludesThem(string options, string minutes)
    {
        var node = FieldRig.Running();
        node.Rig.Wake(4);
        string output = node.Type($"log {options}\r");

        var found = Regex.Matches(output, @"\n2026-01-05T08:(\d\d):\d\dZ,104,").Select(match => match.Groups[1].Value);
        Assert.AreEqual(minutes, string.Join(' ', found));
    }

    [TestMethod]
    [DataRow("mode = single\n")]
    [DataRow("mode = continuous\n")]
    public void StatusAnswersWhyANodeIsWrong(string mode)
    {
        var node = FieldRig.Running(FieldRig.ConsolePins + mode);
        node.Rig.Line.RequestsToLose = 2;
        node.RunFor(3 * 3600);
        node.Board.BatteryMillivolts = 3450;
        string output = node.Type("status\r");

        string[] expected =
        [
            "settings: ok", "sensor: sunrise", "serial: 118662341",
            @"last-reading: \S+ #104 612 ppm ok.*", @"next-reading-in: \d+ s",
            "abc: on", "abc-period: 180 h", @"abc-time: \d+ h", "last-calibration: none", "line-no-reply: 2",
            "line-bad-reply: 0", "line-echo: 0", "line-junk: 0", "line-refused: 0", @"battery: 3\.45 V low",
            @"log-use: 0\.\d of 160 KB", "flash-faults: 0", $"wakes: {node.Board.Wakes}", "restarts: 1",
        ];
        Assert.MatchesRegex(string.Join("\r\n", expected), output);
    }

    [TestMethod]
    [DataRow("sunrise", "", 635)]
    [DataRow("sunrise", "light-sleep = off\n", 300)]
    [DataRow("sunrise-se11", "", 1800)]
    [DataRow("s8", "", 635)]
    public void TheNodesOwnTimesAreThoseOfTheBoardButForTheLastCommitAndLine(string model, string settings, int bootMs)
    {
        const int Wakes = 200;
        var node = FieldRig.Running(FieldRig.ConsolePins + settings, model);
        node.Board.BootMs = bootMs;
        long beforeMs = node.Board.AwakeMs;
        node.Rig.Wake(Wakes);
        double awakeMs = (node.Board.AwakeMs - beforeMs) / (double)Wakes;
        string output = node.Type("status\r");

        Assert.IsInRange(awakeMs - 25, awakeMs, Number(output, "awake-per-wake"));
        Assert.AreEqual(bootMs, Number(output, "boot-per-wake"), 5);
    }

    [TestMethod]
    public void AFailingFlashIsAnErrorOfTheCommandAndTheConsoleGoesOn()
    {
        var node = FieldRig.Running();
        node.Board.SoftReset();
        node.Board.Terminal.Type("log\rread\r", node.NowMs + 20_000);
        long failsMs = node.NowMs + 10_000;
        var board = new FaultyBoard(node.Board) { Calling = _ => node.Rig.Flash.FailsReads = node.NowMs > failsMs };
        node.Wake(board);

        Assert.MatchesRegex("error: .*flash.*\n> read\r\n.*612 ppm ok", node.Board.Terminal.Output);
    }

    private static double Number(string output, string name) =>
        double.Parse(Regex.Match(output, name + @": (\d+)").Groups[1].Value, CultureInfo.InvariantCulture);
}
