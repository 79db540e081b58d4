using System.Collections.Generic;
using Co2Node.Commands;
using Co2Node.Tests;
using Co2Node.Tests.Node;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>For whoever holds a manual beside the tool.</summary>
[TestClass]
public class RawRegisterTests
{
    public static IEnumerable<string> Models => Nodes.Models;

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ARegisterGoesByItsNumber(string model)
    {
        Rig rig = Named(model, "scale = 10");
        string abc = $"HR{AbcHolding(model)}";

        Assert.AreEqual("IR4=612", rig.Do("get ir4"));
        Assert.AreEqual($"{abc}=180", rig.Do($"get {abc}"));
        Assert.AreEqual($"{abc}=24", rig.Do($"set {abc} 0x18"));
        Assert.AreEqual(IsSunrise(model) ? 1 : 0, rig.Sensor.Resets);
        Assert.Contains("nothing was written", rig.Do($"set {abc} 24"));
        Assert.Contains("refused (illegal-address)", rig.Do("get IR60", ExitCode.Failed));
    }

    [TestMethod]
    public void ACommandRegisterIsWrittenThoughItCannotBeRead()
    {
        Rig rig = Named("s8");

        Assert.AreEqual("HR2=done", rig.Do("set HR2 0x7C06"));
        rig.Clock.Advance(5000);
        Assert.AreEqual("HR1=32", rig.Do("get HR1"));
    }

    [TestMethod]
    public void TheAddressIsFollowedAlsoByItsNumber() =>
        Assert.EndsWith("address=110", Powered(Today).Do("set HR20 110"));

    [TestMethod]
    [DataRow("set IR4 1", "IR4 is read-only")]
    [DataRow("set HR32 65536", "write -32768 to 65535")]
    [DataRow("get HR0", "has no 'hr0'")]
    [DataRow("get HR65537", "has no 'hr65537'")]
    public void NonsenseIsRefused(string command, string reason) =>
        Assert.Contains(reason, Named("s8").Refuses(command));

    [TestMethod]
    public void ARawWriteIsAskedFor()
    {
        Rig rig = Named("s8");
        Assert.AreEqual(ExitCode.Usage, new CommandRun(rig, "set HR32 24", confirms: false).Exit);
        Assert.IsEmpty(rig.Seen.Requests);

        var node = new FieldRig(model: "s8");
        Assert.Contains("error: not written; add --yes", node.Type("set HR32 12\r", "set HR32 24 --yes\r"));
        Assert.AreEqual((1, 24), (node.Rig.Sensor.Writes, node.Rig.Sensor.Holding(32)));
    }

    [TestMethod]
    public void AnUnknownStatusShowsItsBitsInTheLogToo()
    {
        Rig rig = Named("s8");
        rig.Sensor.StatusBits = 0x8200;
        const string Flags = "unknown-status status-bit-9 status-bit-15";

        Assert.AreEqual($"#104 612 ppm suspect ({Flags})", rig.Reading());
        Assert.AreEqual($"status={Flags}", rig.Do("get status"));
        rig.Sensor.StatusBits = 0;
        rig.Wake();
        Assert.EndsWith($"({Flags})", rig.LoggedLines()[0]);
        Assert.EndsWith("ppm ok", rig.LoggedLines()[1]);
    }
}
