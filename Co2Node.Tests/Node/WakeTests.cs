using Co2Node.Settings;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Node;

[TestClass]
public class WakeTests
{
    [TestMethod]
    public void ATimerWakeOpensNoConsoleReadsNoSettingsFileAndDetectsNothing()
    {
        var node = FieldRig.Running(model: "s8");
        node.Deploy("interval = 1 h\n");
        long reads = node.Rig.Flash.Reads;

        Assert.IsTrue(node.Wake() < 200);
        Assert.AreEqual("2026-01-05T08:10:00Z #104 612 ppm ok\n", node.Usb);
        Assert.AreEqual(1, node.Rig.Seen.Requests.Length);
        Assert.AreEqual(string.Empty, node.Board.Terminal.Output);

        // The first copy of the state, which carries the settings.
        Assert.AreEqual(1L, node.Rig.Flash.Reads - reads);
        Assert.AreEqual(299, node.Board.LastSleepMs / 1000);
    }

    [TestMethod]
    public void AfterAResetItStaysAwakeForAMinuteAndMeasuresOnSchedule()
    {
        var node = new FieldRig(FieldRig.ConsolePins + "interval = 20\n", "s8");

        Assert.AreEqual(60, node.Wake() / 1000);
        Assert.AreEqual(0L, node.Board.LightSleepMs);
        node.Wake();
        string[] log = node.Rig.LoggedLines();
        Assert.AreEqual(5, log.Length);
        Assert.AreEqual("2026-01-05T08:00:40Z #104 612 ppm ok", log[2]);
        Assert.AreEqual("2026-01-05T08:01:20Z #104 612 ppm ok", log[4]);
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    public void SettingsDeployedDuringTheWindowTakeEffectWhenItCloses()
    {
        var node = FieldRig.Running();
        node.Board.SoftReset();
        node.Board.Terminal.Closed += () => node.Deploy("interval = 10 min\nsamples = 4\n");
        node.Wake();

        Assert.IsTrue(node.Board.LastSleepMs <= 2000);
        node.Wake();
        Assert.AreEqual(4, node.Rig.Sensor.Holding(13));
        node.Wake();
        Assert.AreEqual(598, node.Board.LastSleepMs / 1000);
    }

    [TestMethod]
    public void WithoutSettingsItWaitsAfterAResetOnlyAndDrivesNoPin()
    {
        var node = new FieldRig();
        node.Rig.Flash.Delete(SettingsStore.TextPath);

        Assert.AreEqual(60, node.Wake() / 1000);
        Assert.AreEqual(0, node.Rig.Seen.Details("pin ").Length);
        Assert.IsTrue(node.Wake() < 100);
        Assert.IsTrue(node.Usb.Contains("settings.txt is missing"));
        Assert.AreEqual(300_000, node.Board.LastSleepMs);

        node.Deploy(string.Empty);
        node.Wake();
        Assert.IsTrue(node.Usb.Contains("612 ppm ok"));
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void ABadFileIsNamedOnUsbAndInTheStatusWhileTheLastGoodSettingsGoOn(bool isReset)
    {
        var node = FieldRig.Running();
        node.Deploy("interval = soon\n");
        node.Board.HoldLow(FieldRig.ServicePin, node.NowMs, isReset ? 0 : 310_000);
        if (isReset)
        {
            node.Board.PressReset();
        }

        node.Wake();

        Assert.IsTrue(node.Usb.Contains("Going on with the last good settings"));
        Assert.IsTrue(node.Usb.Contains("settings: last good ones; the file line 10"));
        node.Wake();
        Assert.IsTrue(node.Usb.Contains("612 ppm ok"));
    }

    [TestMethod]
    public void TheServicePinHoldsTheWindowOpenUntilItIsReleased()
    {
        var node = FieldRig.Running(model: "s8");
        node.Board.HoldLow(FieldRig.ServicePin, node.NowMs, 400_000);
        long releasedMs = node.NowMs + 400_000;
        node.Wake();

        Assert.IsTrue(node.NowMs > releasedMs && node.NowMs < releasedMs + 1000);
        Assert.IsTrue(node.Board.Terminal.Output.Contains("try help"));
        Assert.IsTrue(node.Wake() < 500);
    }

    [TestMethod]
    public void ARestartOfTheRuntimeAloneIsARestart()
    {
        var node = FieldRig.Running();
        node.Deploy(FieldRig.ConsolePins + "samples = 4\n");
        node.Rig.Clock.Advance(20_000);
        node.Rig.Seen.Clear();
        node.Board.RestartRuntime();
        FieldRig.RunFirmware(node.Board);

        Assert.IsTrue(node.Usb.Contains("restarts: 1\n"));
        Assert.AreEqual(4, node.Rig.Sensor.Holding(13));
    }
}
