using Co2Node.Cli.Pc;

namespace Co2Node.ToolTests.Ports;

/// <summary>The tool on a port in real time, with another copy of it at the far end.</summary>
[TestClass]
public class PortTests
{
    [TestMethod]
    public void StoppedInTheMiddleOfAMeasurementARunFinishesItAndLeavesTheLogWhole()
    {
        using var cable = new Cable();
        using var sensor = Child.Tool("simulate --sensor sunrise --ppm 845 --port", cable.Far).AwaitError("listening");
        string flash = cable.Scratch["flash"];
        using var node = Child.Tool(
            $"run --interval 2 --samples 2 --json --trace {Cable.PatientPort}", cable.Near, "--flash", flash);

        var run = node.AwaitError("tx 68 10 00 21 00 0D").Stop();

        Assert.AreEqual(0, run.ExitCode);
        Assert.IsGreaterThanOrEqualTo(2, run.Objects.Length);
        Assert.IsTrue(run.Objects.All(reading => (int?)reading["ppm"] == 845), run.Out);
        Assert.AreEqual(run.Out, ToolRun.Done("log --json --flash", flash).Out);
    }

    [TestMethod]
    public void SilenceIsAReadingWithoutANumberAndExitCodeOne()
    {
        using var cable = new Cable();

        var run = ToolRun.Of("read --sensor s8 --json --port", cable.Near);

        run.AssertFailed(1, "no reply; check");
        Assert.Contains("\"ppm\":null,\"state\":\"no-reply\"", run.Out);
    }

    [TestMethod]
    public void ASimulationAndARealSensorDoNotShareAFolder()
    {
        using var cable = new Cable();
        var (simulated, real) = (cable.Scratch["simulated"], cable.Scratch["real"]);
        ToolRun.Done("run --cycles 1 --flash", simulated);
        ToolRun.Done("run --sensor s8 --cycles 1 --port", cable.Near, "--flash", real);

        ToolRun.Of("read --port", cable.Near, "--flash", simulated).AssertFailed(2, "a simulation's data");
        ToolRun.Of("pull --port", cable.Near, "--flash", simulated).AssertFailed(2, "a simulation's data");
        ToolRun.Of("calibrate background --flash", real).AssertFailed(2, "a real sensor's data");
        Assert.HasCount(1, ToolRun.Done("log --json --flash", real).Lines);
    }

    [TestMethod]
    public void ASingleModeCalibrationThatNoFolderKeepsIsSaidNotToLast()
    {
        using var cable = new Cable();
        using var sensor = Child.Tool("simulate --sensor sunrise --port", cable.Far).AwaitError("listening");
        string[] port = [.. Cable.PatientPort.Split(' '), cable.Near];
        string[] portAndFolder = [.. port, "--flash", cable.Scratch["flash"]];
        ToolRun.Done("run --cycles 1 --samples 1", portAndFolder);

        Assert.Contains("lost at power-off", ToolRun.Done("calibrate background", port).Error);
        Assert.DoesNotContain("lost at power-off", ToolRun.Done("calibrate background", portAndFolder).Error);
    }

    // The exceptions are those of System.IO.Ports. Root may open any port, so they cannot always be brought about.
    [TestMethod]
    [DataRow("Device or resource busy", "is busy; close")]
    [DataRow("Permission denied", "usermod -aG dialout")]
    [DataRow("Inappropriate ioctl for device", "is not a usable serial port")]
    public void APortThatIsBusyOrForbiddenGetsItsOwnMend(string cause, string mend)
    {
        using var cable = new Cable();
        var denial = new UnauthorizedAccessException("Denied.", new IOException(cause));

        Assert.Contains(mend, PortAdvice.For(cable.Near, denial));
    }

    [TestMethod]
    public void APortThatVanishesUnderAWriteCanStillBeClosed()
    {
        using var cable = new Cable();
        var line = new PortLine(cable.Near, 9600);
        line.Write([1], 1);
        line.Port.WriteTimeout = 500;
        cable.Unplug();

        // The library's I/O thread has started, and ends on the hang-up. A write after that is never taken.
        Assert.Throws<IOException>(() => line.Read(new byte[1], 0, 1, 30_000));
        Assert.Throws<IOException>(() => line.Write([1, 2, 3], 3));
        Assert.IsTrue(Task.Run(line.Dispose).Wait(TimeSpan.FromSeconds(30)), "It waits for the write for ever.");
    }

    [TestMethod]
    public void APortWithoutModemLinesCannotDriveEn()
    {
        using var cable = new Cable();

        ToolRun.Of("read --dtr-en --port", cable.Near).AssertFailed(2, "no DTR");
    }
}
