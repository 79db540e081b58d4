using System.IO.Ports;

namespace Co2Node.ToolTests.Ports;

/// <summary>The README's visit to a simulated node.</summary>
[TestClass]
public class FieldVisitTests
{
    [TestMethod]
    public void ANodeIsAskedCalibratedPulledAndPlottedOverItsConsole()
    {
        using var cable = new Cable();
        string copy = cable.Scratch["copy"];
        using var node = Child.Tool("run --board firebeetle --cycles 288 --console", cable.Far)
            .AwaitError("console is open");
        using (var terminal = new SerialPort(cable.Near, 115200) { ReadTimeout = 60_000 })
        {
            terminal.Open();
            Assert.Contains("sensor: sunrise-se11", Ask(terminal, "status"));
            Assert.Contains("result: done", Ask(terminal, "calibrate background"));
        }

        var pulled = ToolRun.Done("pull --json --port", cable.Near, "--flash", copy).Json;

        Assert.IsTrue((bool)pulled["clockSet"]);
        Assert.AreEqual(288 + 2, (int)pulled["readings"], "The restart's reading and the calibration's come on top.");
        Assert.Contains(",400,ok,calibrated,", ToolRun.Done("log --flash", copy).Lines[^1]);
        ToolRun.Done("plot --flash", copy, "--output", cable.Scratch["co2.svg"]);
        Assert.Contains("calibrated", File.ReadAllText(cable.Scratch["co2.svg"]));
        Assert.AreEqual(0, node.Stop().ExitCode);
    }

    [TestMethod]
    public void ABoardWithoutAConsoleUartIsPulledOverUsb()
    {
        using var cable = new Cable();
        string copy = cable.Scratch["copy"];
        using var pull = Child.Tool("pull --usb --port", cable.Near, "--flash", copy)
            .AwaitError("waiting for the node");

        var node = ToolRun.Done("run --board c3 --cycles 500 --console", cable.Far);

        Assert.StartsWith("501 readings", pull.Finish().Out);
        Assert.StartsWith(node.Lines[^1][..20], ToolRun.Done("log --flash", copy).Lines[^1]);
    }

    [TestMethod]
    public void ANodeWhoseConsolePortVanishesEndsAndSaysSo()
    {
        using var cable = new Cable();
        using var node = Child.Tool("run --cycles 1 --console", cable.Far).AwaitError("console is open");

        cable.Unplug();

        node.Finish().AssertFailed(1, "has stopped working");
    }

    [TestMethod]
    public void WhenNoNodeAnswersPullSaysWhatToCheck()
    {
        using var cable = new Cable();

        ToolRun.Of("pull --wait 1 --port", cable.Near, "--flash", cable.Scratch["copy"])
            .AssertFailed(1, "no console answered");
    }

    [TestMethod]
    public void ARunOnAPortWithoutAFolderSaysThatItKeepsNothing()
    {
        using var cable = new Cable();
        const string Run = "run --sensor s8 --cycles 1 --latency-ms 0 --port";

        Assert.Contains("nothing is kept", ToolRun.Done(Run, cable.Near).Error);
        Assert.DoesNotContain("nothing is kept", ToolRun.Done(Run, cable.Near, "--flash", cable.Scratch["kept"]).Error);
    }

    private static string Ask(SerialPort terminal, string command)
    {
        terminal.Write(command + "\r");
        return terminal.ReadTo("\r\nok\r\n");
    }
}
