using Co2Node.Cli.Setup;

namespace Co2Node.ToolTests;

[TestClass]
public sealed class CheckTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static IEnumerable<object[]> Boards => BoardCatalog.Names.Select(name => new object[] { name });

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void ABoardsOwnFileWorksOnItsOwnAsWithItsBoard(string board)
    {
        string file = Path.Combine(BoardCatalog.Find(board), "settings.txt");
        foreach (string verb in (string[])["check", "run --cycles 3", "battery", "bench --cycles 50 --json", "read"])
        {
            Assert.AreEqual(ToolRun.Done(verb + " --board", board).Out, ToolRun.Done(verb + " --settings", file).Out);
        }

        Assert.AreEqual("", ToolRun.Done("check --settings", file).Error);
    }

    [TestMethod]
    public void SoDoesOneInAFlashFolderAndOneWhosePinsTheDefaultsWouldSpoil()
    {
        Directory.CreateDirectory(_scratch["node"]);
        File.Copy(Path.Combine(BoardCatalog.Find("c3"), "settings.txt"), _scratch["node/settings.txt"]);

        Assert.Contains(" ppm ok", ToolRun.Done("run --cycles 3 --flash", _scratch["node"]).Out);
        Assert.Contains(" ppm ok", ToolRun.Done("run --cycles 3 --settings", Write("tx-pin = 4\nrx-pin = 13")).Out);
    }

    [TestMethod]
    [DataRow("", "interval = 60", "tx-pin and rx-pin are needed")]
    [DataRow("--board firebeetle ", "intervall = 60", "line 1: unknown key 'intervall'; did you mean interval?")]
    [DataRow("--board firebeetle ", "buzzer-pin = 4", "buzzer-pin = 4 is taken by en-pin")]
    [DataRow("--board c3 ", "console-tx-pin = 8\nconsole-rx-pin = 9", "console")]
    public void WhatANodeWouldRefuseGivesExitCodeTwo(string flags, string text, string cause) =>
        ToolRun.Of($"check {flags}--settings", Write(text)).AssertFailed(2, cause);

    [TestMethod]
    [DataRow("interval = 20", "the flash may wear out after 5.")]
    [DataRow("interval = 20", "the log holds only 1")]
    [DataRow("interval = 5", "the interval of 5 s cannot be kept: the boot and the measurement take 7.4 s")]
    [DataRow("sensor = sunrise-se11\naltitude = 450", "the sunrise-se11 does not take the altitude or pressure")]
    [DataRow("altitude = 450", "altitude and pressure work only on a Sunrise")]
    [DataRow("broadcast = on\nmax-interval = 1 h", "Home Assistant will not notice")]
    [DataRow("alarm = 1200\nled-pin = none", "neither a led-pin nor a buzzer-pin")]
    public void WhatWouldDisappointGetsAWarning(string text, string warning)
    {
        var run = ToolRun.Done("check --board firebeetle --json --settings", Write(text));

        Assert.MatchesRegex("warning: .*" + warning, run.Error);
        Assert.Contains(warning, run.Json["warnings"].ToString());
    }

    [TestMethod]
    public void ItsFiguresAreThoseOfBatteryAndOfALongRun()
    {
        string file = Write("sensor = sunrise\naltitude = 450\nlog-quota = 16\ninterval = 1 min");
        var check = ToolRun.Done("check --board firebeetle --json --settings", file).Json;
        var battery = ToolRun.Done("battery --board firebeetle --json --settings", file).Json;
        ToolRun.Done("run --board firebeetle --cycles 7000 --settings", file, "--flash", _scratch["node"]);
        double keptDays = ToolRun.Done("log --json --flash", _scratch["node"]).Lines.Length / 1440.0;

        Assert.AreEqual((double)battery["lifeDays"], (double)check["lifeDays"]);
        Assert.IsInRange(0.7 * keptDays, keptDays, (double)check["logDays"]);
        Assert.AreEqual("960.3 hPa", (string)check["settings"]["pressure"]);
        Assert.DoesNotContain("altitude", check["warnings"].ToString());
    }

    [TestMethod]
    public void WhatFollowsFromOtherSettingsIsShownToo()
    {
        var run = ToolRun.Done("check --board firebeetle --json --settings", Write("bus = 104:s8, 105:s8"));

        var settings = run.Json["settings"];
        string shown = $"{settings["mode"]} {settings["log-quota"]} {settings["light-sleep"]}";
        Assert.AreEqual("continuous 160 KB on", shown);
        Assert.AreEqual("", run.Error);
    }

    [TestMethod]
    public void TheBroadcastKeyIsNotShown()
    {
        string file = Write("broadcast-key = f0e1d2c3b4a5968778695a4b3c2d1e0f\nbroadcast-address = 240AC4123456");

        Assert.Contains("  broadcast-key = (hidden)", ToolRun.Done("check --board firebeetle --settings", file).Out);
    }

    [TestMethod]
    public void SetSaysWhereASettingIsChanged() => ToolRun.Of("set interval 60").AssertFailed(2, "settings.txt");

    private string Write(string text)
    {
        File.WriteAllText(_scratch["my.txt"], text);
        return _scratch["my.txt"];
    }
}
