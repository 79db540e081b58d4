using Co2Node.Cli.Setup;

namespace Co2Node.ToolTests.Flashing;

[TestClass]
public sealed class FlashTests : IDisposable
{
    private const string Key = "00112233445566778899aabbccddeeff";
    private const string Encrypted = $"broadcast = on\nbroadcast-key = {Key}\nbroadcast-address = 24:0A:C4:12:34:56";

    private readonly FlashRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [TestMethod]
    [DataRow("firebeetle", "ESP32 (ESP32-D0WD-V3 (revision v3.1))", "4", "ESP32_REV3")]
    [DataRow("feather", "ESP32 (ESP32-PICO-V3-02 (revision v3.0))", "8", "ESP32_REV3")]
    [DataRow("devkitc", "ESP32 (ESP32-D0WDQ6 (revision v1.0))", "4", "ESP32_PSRAM_REV0")]
    [DataRow("xiao-esp32-s3", "ESP32-S3 (ESP32-S3 (QFN56) (revision v0.2))", "8", "ESP32_S3_QUAD")]
    [DataRow("xiao-esp32-c3", "ESP32-C3 (ESP32-C3 (QFN32) (revision v0.4))", "4", "ESP32_C3")]
    public void ANewBoardGetsRuntimeSettingsAndProgram(string board, string chip, string flashMb, string target)
    {
        _rig.Put("chip", chip);
        _rig.Put("flash-mb", flashMb);

        var run = _rig.Done("--board", board);

        Assert.AreEqual($"{target} at 40 MHz", _rig.Text("runtime"));
        Assert.AreEqual("Disable", _rig.Text("I/wifi"));
        CollectionAssert.AreEqual(NodeFile.Read(board, null).Bytes, _rig.Bytes("I/settings.txt"));
        CollectionAssert.AreEqual(File.ReadAllBytes(_rig.Image), _rig.Bytes("program"));
        Assert.Contains("6/6 Writing the program", run.Error);
        Assert.DoesNotContain("note:", run.Error);
        Assert.Contains("921600", run.Out);
    }

    [TestMethod]
    public void ADryRunPrintsTheCommandsThatARealOneRuns()
    {
        var dry = _rig.Done("--fast-boot", "--dry-run");
        Assert.IsEmpty(_rig.Calls);

        _rig.Done("--fast-boot");

        static string Flags(string line) => string.Join(' ', line.Split(' ').Where(word => word is ['-', '-', ..]));
        CollectionAssert.AreEqual(_rig.Calls.Select(Flags).ToArray(), dry.Lines.Select(Flags).ToArray());
    }

    [TestMethod]
    public void ShorterAndLongerSettingsReplaceTheOldWhole()
    {
        _rig.Put("runtime");
        _rig.Put("asleep");
        string names = string.Join(",", Enumerable.Range(1, 14).Select(n => $"{n}: {new string('ü', 58)}"));
        foreach (string text in new[] { "altitude = 1200", "altitude = 80", $"sensor-names = {names}" })
        {
            string file = _rig.Settings(text);

            _rig.Done("--only", "settings", "--settings", file);

            CollectionAssert.AreEqual(NodeFile.Read("firebeetle", file).Bytes, _rig.Bytes("I/settings.txt"));
        }

        Assert.IsGreaterThan(1024, _rig.Bytes("I/settings.txt").Length);
        Assert.IsFalse(_rig.Calls.Any(call => call.Contains("--update") || call.Contains("--deploy")));
    }

    [TestMethod]
    public void TheLogOutlastsEveryChangeOfImageAndPartitions()
    {
        _rig.Put("I/log", "readings");

        _rig.Done("--fast-boot");
        _rig.Done("--image", _rig.BluetoothImage(), "--settings", _rig.Settings("broadcast = on"));

        Assert.AreEqual("ESP32_BLE_REV0 at 40 MHz", _rig.Text("runtime"));
        Assert.IsFalse(_rig.Has("0x8000"), "The runtime's own table is back.");
        Assert.AreEqual("readings", _rig.Text("I/log"));
    }

    [TestMethod]
    [DataRow("y\n", true)]
    [DataRow(null, true)]
    [DataRow("\n", false)]
    [DataRow("", false)]
    public void EraseAsksAtAKeyboard(string keys, bool erases)
    {
        _rig.Put("I/log");

        var run = _rig.Typed(keys, "--erase");

        Assert.AreEqual(erases ? 0 : 1, run.ExitCode, run.Error);
        Assert.AreEqual(erases, !_rig.Has("I/log"));
        Assert.AreEqual(erases, _rig.Calls.Length > 0);
    }

    [TestMethod]
    [DataRow("--erase", "needs a new key")]
    [DataRow("--dry-run", "ESP32_BLE_REV0")]
    public void TheKeyIsNeverShown(string flag, string said)
    {
        var run = _rig.Done(flag, "--image", _rig.BluetoothImage(), "--settings", _rig.Settings(Encrypted));

        Assert.Contains(said, run.Out + run.Error);
        Assert.DoesNotContain(Key, run.Out + run.Error + string.Concat(_rig.Calls));
    }

    [TestMethod]
    public void NoFileWithTheKeyIsLeftAfterAFailure()
    {
        _rig.Put("full");

        var run = _rig.Flash("--image", _rig.BluetoothImage(), "--settings", _rig.Settings(Encrypted));

        Assert.AreEqual(1, run.ExitCode);
        Assert.DoesNotContain(Key, run.Error);
        string list = _rig.Calls[^1].Split("--filedeployment ")[1].Split(" --serialport")[0];
        Assert.IsFalse(Directory.Exists(Path.GetDirectoryName(list)));
    }
}
