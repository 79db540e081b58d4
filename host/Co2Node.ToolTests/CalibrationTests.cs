namespace Co2Node.ToolTests;

[TestClass]
public class CalibrationTests
{
    [TestMethod]
    public void AtAnAltitudeTheRunAfterACalibrationReadsOutdoorAir()
    {
        using var scratch = new Scratch();
        string[] node =
        [
            "--settings", scratch.File("settings.txt", "sensor = sunrise\naltitude = 1500"),
            "--room", Air(scratch, 400), "--flash", scratch["flash"],
        ];
        ToolRun.Done("calibrate background", node);

        Assert.AreEqual(400, (int)ToolRun.Done("run --cycles 1 --json", node).Json["ppm"]);
    }

    [TestMethod]
    public void ASensorThatWouldUseAPressureAndGetsNoneIsSaidTo()
    {
        using var scratch = new Scratch();
        ToolRun.Done("run --sensor sunrise --altitude 1500 --cycles 1 --flash", scratch["node"]);

        var run = ToolRun.Done("calibrate background --pressure off --sensor sunrise --flash", scratch["node"]);

        Assert.Contains("compensates for pressure, and none is named", run.Error);
    }

    // 0x2108 is 845.6 hPa.
    [TestMethod]
    [DataRow("calibrate background --yes", true)]
    [DataRow("read", true)]
    [DataRow("read --pressure off", false)]
    public void TheAltitudeOfAFoldersLastRunHoldsForItsCommands(string command, bool holds)
    {
        using var scratch = new Scratch();
        ToolRun.Done("run --sensor sunrise --altitude 1500 --cycles 3 --flash", scratch["node"]);

        var run = ToolRun.Done(command + " --sensor sunrise --trace --flash", scratch["node"]);

        Assert.AreEqual(holds, run.Error.Split('\n').Any(line => line.Contains(" tx ") && line.Contains(" 21 08 ")));
    }

    [TestMethod]
    public void InStaleAirAKeyboardIsAskedAndAScriptGetsANote()
    {
        using var scratch = new Scratch();
        string room = Air(scratch, 1800);

        ToolRun.Typed("n\n", "calibrate background --room", room).AssertFailed(2, "Go ahead?");
        Assert.AreEqual(0, ToolRun.Typed("y\n", "calibrate background --room", room).ExitCode);
        var script = ToolRun.Done("calibrate background --room", room);
        Assert.Contains("note: the sensor reads 1800 ppm, far from outdoor air", script.Error);
    }

    [TestMethod]
    public void ARawWriteIsAskedForAtAKeyboard()
    {
        ToolRun.Typed("n\n", "set HR32 24 --sensor s8").AssertFailed(2, "Go ahead?");
        Assert.AreEqual(24, (int)ToolRun.Done("set HR32 24 --sensor s8 --json").Json["value"]);
    }

    [TestMethod]
    [DataRow("firebeetle")]
    [DataRow("feather")]
    [DataRow("devkitc")]
    public void ABoardThatTurnsTheFiltersOffTakes32Samples(string board)
    {
        using var scratch = new Scratch();
        string[] node = ["--sensor", "sunrise", "--board", board, "--flash", scratch["flash"]];
        ToolRun.Done("run --cycles 1", node);

        Assert.AreEqual("off", (string)ToolRun.Done("get static-filter --json", node).Json["value"]);
        Assert.AreEqual(32, (int)ToolRun.Done("get samples --json", node).Json["value"]);
    }

    private static string Air(Scratch scratch, int ppm) =>
        scratch.File("air.csv", $"time,co2\n2026-01-05T08:00:00Z,{ppm}\n2026-01-05T09:00:00Z,{ppm}\n");
}
