using System.Text.RegularExpressions;

namespace Co2Node.ToolTests.Ports;

/// <summary>A run outlasts its adapter's troubles. What a process holds open is seen in Linux's /proc.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public class OutageTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [TestMethod]
    public void APortThatVanishesBetweenTwoReadingsIsLetGoAtOnce()
    {
        using var cable = new Cable();
        using var sensor = Child.Tool("simulate --sensor s8 --port", cable.Far).AwaitError("listening");
        using var node = Child.Tool($"run --sensor s8 --interval 3600 --trace {Cable.PatientPort}", cable.Near)
            .AwaitError("deep sleep");
        Assert.IsNotEmpty(Terminals(node));

        cable.Unplug();
        Assert.IsTrue(SpinWait.SpinUntil(() => Terminals(node).Length == 0, Patience), "The dead port is held open.");
    }

    [TestMethod]
    public void AnOutageGetsOneNoteAndTheRunGoesOnAfterIt()
    {
        using var cable = new Cable();
        using var sensors = Child.Tool("simulate --bus 104:s8,105:s8 --port", cable.Far).AwaitError("listening");
        using var node = Child.Tool($"run --bus 104:s8,105:s8 --interval 2 --trace {Cable.PatientPort}", cable.Near)
            .AwaitError("deep sleep");
        cable.Unplug();
        node.AwaitError("/dev/serial/by-id").AwaitError("deep sleep").AwaitError("deep sleep").AwaitError("deep sleep");

        // The sensors first, so that no request goes unheard.
        using var next = new Cable();
        using var again = Child.Tool("simulate --bus 104:s8,105:s8 --port", next.Far).AwaitError("listening");
        File.CreateSymbolicLink(cable.Near, next.Near);
        var run = node.AwaitError("is back").AwaitError("deep sleep").Stop();

        Assert.EndsWith("ppm ok", run.Lines[^1]);
        Assert.HasCount(1, Regex.Matches(node.SeenErrors, "port failed"));
    }

    [TestMethod]
    public void AnAdapterThatIsMuteIsOpenedAgain()
    {
        using var mute = new Cable();
        using var good = new Cable();
        using var sensor = Child.Tool("simulate --sensor s8 --port", good.Far).AwaitError("listening");
        string name = mute.Scratch["adapter"];
        File.CreateSymbolicLink(name, mute.Near);
        using var node =
            Child.Tool("run --sensor s8 --interval 2 --latency-ms 1000 --trace --port", name).AwaitError("tx FE");

        // The name now leads to the sensor, but only for whoever opens it anew.
        File.CreateSymbolicLink(name + ".new", good.Near);
        File.Move(name + ".new", name, overwrite: true);

        Assert.EndsWith("ppm ok", node.AwaitError("rx FE 04").AwaitError("deep sleep").Stop().Lines[^1]);
    }

    [TestMethod]
    public void ASecondCopyOnOnePortIsRefusedEvenForRoot()
    {
        using var cable = new Cable();
        using var first = Child.Tool("run --sensor s8 --trace --port", cable.Near).AwaitError("tx FE");

        ToolRun.Of("read --sensor s8 --port", cable.Near).AssertFailed(1, "is busy");
    }

    private static string[] Terminals(Child child) =>
    [
        .. new DirectoryInfo($"/proc/{child.Id}/fd").GetFileSystemInfos()
            .Where(link => link.Name != "0").Select(link => link.LinkTarget ?? "")
            .Where(target => target.StartsWith("/dev/pts", StringComparison.Ordinal)),
    ];
}
