using System.Diagnostics;
using Co2Node.Cli.Flashing;
using Co2Node.Cli.Setup;

namespace Co2Node.ToolTests.Flashing;

[TestClass]
public sealed class FlashFailureTests : IDisposable
{
    private readonly FlashRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [TestMethod]
    [DataRow("busy", "Finding the board failed: another program has the port")]
    [DataRow("no-bootloader", "hold BOOT")]
    [DataRow("offline", "could not be downloaded")]
    [DataRow("full", "Writing the settings failed: nanoff did not confirm")]
    [DataRow("cannot-delete", "Writing the settings failed: nanoff did not confirm")]
    [DataRow("bad-flash", "Writing the program failed")]
    [DataRow("newest-misfits", "they differ in mscorlib")]
    public void AFailedStepEndsItWithWhatToDo(string fault, string cause)
    {
        _rig.Put(fault);

        var run = _rig.Flash();

        run.AssertFailed(1, cause);
        Assert.AreEqual("", run.Out);
        Assert.IsFalse(_rig.Has("program"));
    }

    [TestMethod]
    public void AnOlderRuntimeCanBeChosen()
    {
        _rig.Put("newest-misfits");

        _rig.Done("--runtime", "1.17.0.100");

        Assert.AreEqual("1.17.0.100", _rig.Text("version"));
    }

    [TestMethod]
    public void ANodeThatFallsAsleepIsReset()
    {
        _rig.Put("sleeps-early");

        Assert.Contains("resetting it", _rig.Done().Error);
        Assert.IsTrue(_rig.Has("program"));
    }

    [TestMethod]
    public void AMissingPortIsNamedAsTheCause()
    {
        Directory.Delete(_rig.Port);

        _rig.Flash().AssertFailed(1, "the port cannot be opened");
    }

    [TestMethod]
    public void WithoutNanoffItSaysHowToInstallIt() =>
        ToolRun.Of("flash --board feather --port COM3 --nanoff no-such-nanoff").AssertFailed(1, "-g nanoff");

    [TestMethod]
    [DataRow("2.5.131")]
    [DataRow("3.0.0-preview.1")]
    public void ANanoffWithAnotherCommandLineIsRefused(string version)
    {
        string[] words = ["flash", "--board", "feather", "--port", _rig.Port, "--nanoff", FlashRig.Nanoff];
        var start = new ProcessStartInfo("dotnet", [Ports.Child.ToolPath, .. words])
        {
            RedirectStandardError = true,
            Environment = { ["NANOFF_STAND_IN_VERSION"] = version },
        };
        using var tool = Process.Start(start);

        Assert.Contains("2.5.157 or a later 2.x", tool.StandardError.ReadToEnd());
    }

    [TestMethod]
    [DataRow("firebeetle", "chip", "ESP32-C3", "is an esp32-c3")]
    [DataRow("firebeetle", "chip", "ESP32 (ESP32-D0WD (revision v1.0))", "revision 1")]
    [DataRow("firebeetle", "flash-mb", "2", "storage-2mb")]
    [DataRow("feather", "flash-mb", "4", "flash-size = 256")]
    public void AnotherBoardIsLeftUntouched(string board, string file, string text, string cause)
    {
        _rig.Put(file, text);

        _rig.Flash("--board", board, "--erase").AssertFailed(2, cause);

        Assert.Contains("--devicedetails", _rig.Calls.Single());
    }

    [TestMethod]
    [DataRow("interval = 1", "", "line 1: interval")]
    [DataRow("broadcast = on", "", "has no Bluetooth")]
    [DataRow("", "--only settings --erase", "cannot go with --erase")]
    [DataRow("", "--only program", "write settings")]
    [DataRow("", "--runtime 1.17", "four numbers")]
    [DataRow("", "--image no-such.bin", "no-such.bin")]
    public void AMistakeIsFoundBeforeNanoffRuns(string settings, string flags, string cause)
    {
        string[] words = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        _rig.Flash(["--settings", _rig.Settings(settings), .. words]).AssertFailed(2, cause);

        Assert.IsEmpty(_rig.Calls);
    }

    [TestMethod]
    public void AnImageThatIsNotWholeIsRefused()
    {
        byte[] whole = File.ReadAllBytes(_rig.Image);
        byte[] damaged = [.. whole];
        damaged[1000] ^= 1;
        foreach (byte[] bytes in new[] { [], whole[..^4], damaged, [.. whole, 1], FlashRig.MakeImage(400) })
        {
            _rig.Flash("--image", _rig.File("bad.bin", bytes)).AssertFailed(2, "not a whole nanoFramework image");
        }
    }

    [TestMethod]
    public void TheImageComesFromTheUsersCloneThenTheToolThenTheToolsClone()
    {
        using var scratch = new Scratch();
        foreach (string clone in new[] { "mine", "tools" })
        {
            scratch.File($"{clone}/Co2Node.sln", "");
            scratch.File($"{clone}/build/Images.proj", "");
        }

        scratch.File("tools/bin/images/Co2Node.Bluetooth.bin", "");
        string Found(bool hasBluetooth, string from) => Path.GetRelativePath(
            scratch[""], ImageSource.Find(hasBluetooth, scratch[from], scratch["tools/bin"]).File).Replace('\\', '/');

        Assert.AreEqual("mine/artifacts/Co2Node.Bluetooth.bin", Found(true, "mine/docs"));
        Assert.AreEqual("tools/bin/images/Co2Node.Bluetooth.bin", Found(true, "away"));
        Assert.AreEqual("tools/artifacts/Co2Node.bin", Found(false, "away"));
        Assert.IsNull(ImageSource.Find(false, scratch["away"], scratch["away"]));
    }

    [TestMethod]
    public void EveryBoardHasADryRunThatNeedsNoPortOrImage()
    {
        foreach (string board in BoardCatalog.Names)
        {
            Assert.Contains("Co2Node.bin", ToolRun.Done($"flash --board {board} --dry-run").Lines[^1]);
        }
    }
}
