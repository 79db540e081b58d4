using System.Text.Json.Nodes;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests.Mqtt;

[TestClass]
public sealed class LiveTests : IDisposable
{
    private readonly Mosquitto _broker = new();

    private string Flash => _broker.Scratch["node"];

    public void Dispose() => _broker.Dispose();

    [TestMethod]
    public void ARunOnAPortDeliversEveryReadingThroughABrokerThatIsStoppedAndStarted()
    {
        using var cable = new Cable();
        using var sensor = Child.Tool("simulate --sensor s8 --port", cable.Far).AwaitError("listening");
        using var node = RunOn(cable);
        _broker.AwaitHistory();
        _broker.Stop();
        node.AwaitError("wait in the log");
        int before = Stored.Real(Flash).Length;
        AwaitReadings(before + 3);
        _broker.Start();
        node.AwaitError("is back");
        var run = node.Stop();
        var received = _broker.Take();

        string[] logged = Stored.Real(Flash);
        Assert.AreEqual(0, run.ExitCode);
        CollectionAssert.AreEqual(logged, received.Readings);
        Assert.DoesNotContain("sim", received.History[0].Id);
        int[] stated = [.. received.States.Select(one => (int)one.Json["nodeSeconds"])];
        int[] taken = [.. logged.Select(line => (int)JsonNode.Parse(line)["nodeSeconds"])];
        Assert.AreEqual(taken[^1], stated[^1]);
        Assert.DoesNotContain(taken[before], stated, "A reading from the outage posed as the state.");
    }

    [TestMethod]
    public void WhatAFrozenBrokerDidNotAcknowledgeIsSentAfterAKill()
    {
        using var cable = new Cable();
        using var sensor = Child.Tool("simulate --sensor s8 --port", cable.Far).AwaitError("listening");
        using (RunOn(cable))
        {
            _broker.AwaitHistory();
            _broker.Signal("STOP");
            AwaitReadings(Stored.Real(Flash).Length + 3);
        }

        _broker.Signal("CONT");
        ToolRun.Done(
            $"run --sensor s8 --cycles 1 --mqtt {_broker.Url} {Cable.PatientPort}", cable.Near, "--flash", Flash);

        // The new run's reading may fall in the same second as the last, and then looks like a repeat of it.
        CollectionAssert.AreEqual(Stored.Real(Flash).Distinct().ToArray(), _broker.Take().Readings);
    }

    [TestMethod]
    public void ASignalEndsARunWhoseBrokerIsFrozen()
    {
        using var cable = new Cable();
        using var sensor = Child.Tool("simulate --sensor s8 --port", cable.Far).AwaitError("listening");
        _broker.Signal("STOP");
        using var node = RunOn(cable, "--trace").AwaitError("deep sleep");

        var run = node.Stop();

        Assert.AreEqual(0, run.ExitCode);
        Assert.Contains($"stays in {Flash}", run.Error);
    }

    [TestMethod]
    public void ARunWithNoBrokerMeasuresAndTheNextCatchesUp()
    {
        _broker.Stop();
        var alone = Simulate("--cycles 300");
        _broker.Start();
        Simulate("--cycles 1");
        var received = _broker.Take();

        Assert.HasCount(300, alone.Lines);
        Assert.Contains("nothing listens", alone.Error);
        CollectionAssert.AreEqual(Stored.Simulated(Flash), received.History.Select(one => one.Payload).ToArray());
        Assert.AreEqual(300 * 300, (int)received.States.Single().Json["nodeSeconds"]);
    }

    [TestMethod]
    public void ASimulationDoesNotOutrunItsBrokerWithinTheSmallestQuota()
    {
        var run = Simulate("--bus 1:s8,2:s8,3:s8,4:s8,5:s8,6:s8,7:s8,8:s8 --log-quota 8 --cycles 1000 --json");

        static (int, int, int?) Key(JsonNode json) =>
            ((int)json["nodeSeconds"], (int)json["address"], (int?)json["ppm"]);
        Assert.IsLessThan(4000, Stored.Real(Flash).Length);
        CollectionAssert.AreEqual(
            run.Objects.Select(Key).ToArray(), _broker.Take().History.Select(one => Key(one.Json)).ToArray());
    }

    [TestMethod]
    public void EachSensorOfABusIsADeviceWhoseStateExpires()
    {
        Simulate("--bus 104:sunrise,105:s8 --interval 60 --max-interval 600 --name Floor --sensor-names 104:Kitchen");
        var received = _broker.Take();

        var devices = received.Announcements.GroupBy(one => one.Id).Select(group => group.Last()).ToArray();
        string[] expected =
            ["Kitchen (simulated): co2 problem status temperature", "Floor #105 (simulated): co2 problem status"];
        CollectionAssert.AreEqual(
            expected,
            devices.Select(one => $"{one.Json["device"]["name"]}: "
                + string.Join(' ', one.Json["components"].AsObject().Select(part => part.Key))).ToArray());
        CollectionAssert.AreEquivalent(devices.Select(one => one.Topic).ToArray(), _broker.RetainedTopics());
        foreach (var device in devices)
        {
            var state = received.States.Last(one => one.Topic == (string)device.Json["state_topic"]);
            Assert.AreEqual((int)received.History[^1].Json["nodeSeconds"], (int)state.Json["nodeSeconds"]);
            Assert.IsTrue((bool)state.Json["simulated"]);
            Assert.IsInRange(1200, 1830, state.ExpirySeconds ?? 0);
            Assert.IsTrue(device.Json["components"].AsObject().All(part => (int)part.Value["expire_after"] == 1830));
        }
    }

    [TestMethod]
    public void TheFirstStateIsRepeatedForAHomeAssistantThatOnlyThenListens()
    {
        using var cable = new Cable();
        using var sensor = Child.Tool("simulate --sensor s8 --port", cable.Far).AwaitError("listening");
        using var listener = _broker.Listen("state");
        using var node = Child.Tool(
            $"run --sensor s8 --interval 3600 --mqtt {_broker.Url} {Cable.PatientPort}", cable.Near, "--flash", Flash);

        listener.OutputBefore("ppm");
        listener.OutputBefore("ppm");

        Assert.HasCount(1, Stored.Real(Flash));
    }

    private ToolRun Simulate(string flags) => ToolRun.Done($"run {flags} --mqtt {_broker.Url} --flash", Flash);

    private Child RunOn(Cable cable, params string[] more) => Child.Tool(
        $"run --sensor s8 --interval 2 --mqtt {_broker.Url} {Cable.PatientPort}",
        [cable.Near, "--flash", Flash, .. more]);

    private void AwaitReadings(int count) => Assert.IsTrue(
        SpinWait.SpinUntil(() => Stored.Real(Flash).Length >= count, TimeSpan.FromMinutes(1)), "It does not measure.");
}
