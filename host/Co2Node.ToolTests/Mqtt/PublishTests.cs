using Co2Node.Storage;
using Co2Node.ToolTests.Ports;
using Co2Node.ToolTests.Pull;

namespace Co2Node.ToolTests.Mqtt;

[TestClass]
public sealed class PublishTests : IDisposable
{
    private static readonly DateTimeOffset LongAgo = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Mosquitto _broker = new();

    private string Flash => _broker.Scratch["node"];

    public void Dispose() => _broker.Dispose();

    [TestMethod]
    public void AHistoryArrivesAsLogPrintsItAndNeverAsTheState()
    {
        ToolRun.Done("run --sensor sunrise --cycles 500 --flash", Flash);

        var run = Publish("--json");
        var received = _broker.Take();

        CollectionAssert.AreEqual(Stored.Simulated(Flash), received.History.Select(one => one.Payload).ToArray());
        Assert.IsTrue(received.History.All(one => one is { Qos: 1, ExpirySeconds: null }));
        Assert.IsEmpty(received.States);
        Assert.AreEqual(500, (int)run.Json["readings"]);
        Assert.AreEqual((string)run.Json["id"], received.All.Select(one => one.Id).Distinct().Single());
        Assert.StartsWith("sim-", (string)run.Json["id"]);
    }

    [TestMethod]
    public void EachBrokerGetsOnlyWhatItLacks()
    {
        using var second = new Mosquitto();
        ToolRun.Done("run --bus 104:s8,105:s8 --cycles 10 --flash", Flash);
        Publish();
        Assert.Contains("0 readings", Publish().Out);
        ToolRun.Done("run --bus 104:s8,105:s8 --cycles 5 --flash", Flash);

        Assert.Contains("10 readings", Publish().Out);
        ToolRun.Done($"publish --mqtt {second.Url} --flash", Flash);

        Assert.HasCount(30, _broker.Take().History);
        CollectionAssert.AreEqual(Stored.Simulated(Flash), second.Take().Readings);
        Assert.Contains("30 readings", Publish("--again").Out);
    }

    [TestMethod]
    public void ASecondReadingInOneSecondIsNotTakenForTheFirst()
    {
        Stored.Append(Flash, Stored.Reading(0, 500, LongAgo), Stored.Reading(300, 510, LongAgo));
        Publish();
        Stored.Append(Flash, Stored.Reading(300, 520, LongAgo), Stored.Reading(299, 530, LongAgo));
        Publish();

        CollectionAssert.AreEqual(Stored.Real(Flash), _broker.Take().History.Select(one => one.Payload).ToArray());
    }

    [TestMethod]
    public void UndatedReadingsGoAgainOnceTheyHaveDates()
    {
        Stored.Append(Flash, Stored.Reading(0, 500), Stored.Reading(300, 510));
        Publish();
        var undated = _broker.Take();
        Stored.Append(Flash, Stored.Reading(600, 520, LongAgo));
        Publish();
        Publish();
        var dated = _broker.Take();

        Assert.AreEqual(2, undated.History.Count(one => one.Json["time"] is null));
        Assert.IsEmpty(undated.States);
        Assert.AreEqual(3, dated.History.Count(one => one.Json["time"] is not null));
        Assert.AreEqual(undated.History[0].Id, dated.History[0].Id);
    }

    [TestMethod]
    [DataRow(100, true)]
    [DataRow(400, false)]
    [DataRow(-400, false)]
    public void TheLastReadingIsTheStateOnlyUntilTheNextIsDue(int ageSeconds, bool isState)
    {
        var start = DateTimeOffset.UtcNow.AddSeconds(-300 - ageSeconds);
        Stored.Append(Flash, Stored.Reading(0, 500, start), Stored.Reading(300, 510, start));

        Publish();

        string[] expected = isState ? [Stored.Real(Flash)[^1]] : [];
        CollectionAssert.AreEqual(expected, _broker.Take().States.Select(one => one.Payload).ToArray());
    }

    [TestMethod]
    public void NodesOfOneFolderStayApartWhateverTheyAreCalled()
    {
        const string Name = "a/+/# \"ü\" {{ x }}";
        ToolRun.Done("run --cycles 3 --flash", Path.Combine(Flash, "one"), "--name", Name);
        ToolRun.Done("run --cycles 4 --flash", Path.Combine(Flash, "two"), "--name", "Hall");
        Stored.Append(Path.Combine(Flash, "old"), Stored.Reading(0, 500));
        Stored.Append(Path.Combine(Flash, "older"), Stored.Reading(0, 500));

        Publish();
        var received = _broker.Take();

        foreach (var packet in received.All)
        {
            Assert.MatchesRegex("^(co2node|homeassistant/device)/(sim-)?[0-9a-f]{12}/(history|config)$", packet.Topic);
        }

        var names = received.Announcements.ToDictionary(one => one.Id, one => (string)one.Json["device"]["name"]);
        CollectionAssert.AreEquivalent(
            new[] { $"{Name} (simulated) 3", "Hall (simulated) 4", "old 1", "older 1" },
            received.History.CountBy(one => one.Id).Select(count => $"{names[count.Key]} {count.Value}").ToArray());
    }

    [TestMethod]
    public void ALaterPullAddsOnlyWhatIsNewThoughTheNodeHasDroppedReadings()
    {
        using var hall = new PulledNode("name=Hall", "log-quota=8", "sensor=sunrise");
        using var undated = new PulledNode().WithoutDate();
        hall.Run(2000).PullOverConsole(Flash);
        undated.Run(10).PullOverUsb(Flash, 1, undated.Board.SoftReset);
        Publish();
        hall.Run(1500).PullOverConsole(Flash);
        Publish();
        var received = _broker.Take();

        Assert.IsNotEmpty(Directory.GetDirectories(Flash, "earlier-*", SearchOption.AllDirectories));
        CollectionAssert.AreEquivalent(Stored.Real(Flash), received.History.Select(one => one.Payload).ToArray());
        Assert.IsTrue(received.History.Any(one => one.Json["timeEstimated"] is not null));
        Assert.HasCount(2, received.History.DistinctBy(one => one.Id));
    }

    [TestMethod]
    public void ANodeWhoseFlashIsACopyDoesNotTakeTheOriginalsId()
    {
        string original = Path.Combine(Flash, "original");
        string copy = Path.Combine(Flash, "copy");
        ToolRun.Done("run --cycles 3 --flash", original);
        string id = (string)Publish("--json").Json["id"];
        ToolRun.Done("run --cycles 2 --flash", copy);
        File.Copy(Path.Combine(original, NodeIdentity.Path), Path.Combine(copy, NodeIdentity.Path), overwrite: true);

        var nodes = Publish("--json").Objects;

        Assert.AreNotEqual(id, (string)nodes[0]["id"]);
        Assert.AreEqual(id, (string)nodes[1]["id"]);
        Assert.HasCount(5, _broker.Take().History);
    }

    [TestMethod]
    public void AQuotaKeepsThePlaceAndWhatItDroppedUnsentIsTold()
    {
        const string Run = "run --bus 1:s8,2:s8,3:s8,4:s8,5:s8,6:s8,7:s8,8:s8 --log-quota 8 --cycles";
        ToolRun.Done($"{Run} 500 --flash", Flash);
        Publish();
        ToolRun.Done($"{Run} 100 --flash", Flash);
        var next = Publish();
        ToolRun.Done($"{Run} 500 --flash", Flash);
        _broker.Take();
        var late = Publish();

        Assert.Contains("800 readings", next.Out);
        Assert.DoesNotContain("not have been sent", next.Error);
        Assert.Contains("not have been sent", late.Error);
        CollectionAssert.AreEqual(Stored.Simulated(Flash), _broker.Take().Readings);
    }

    [TestMethod]
    public void ADamagedRecordOfWhatWasSentCostsOnlyRepeats()
    {
        ToolRun.Done("run --cycles 3 --flash", Flash);
        Publish();
        File.WriteAllText(Directory.GetFiles(Path.Combine(Flash, "mqtt")).Single(), "[{\"era\":1,");

        var run = Publish();

        Assert.Contains("damaged", run.Error);
        Assert.Contains("3 readings", run.Out);
    }

    [TestMethod]
    public void AFolderThatWasASimulationsGivesItsRealSensorAnotherId()
    {
        ToolRun.Done("run --cycles 3 --flash", Flash);
        Publish();
        Directory.Delete(Path.Combine(Flash, "co2node"), recursive: true);
        using var cable = new Cable();
        using var sensor = Child.Tool("simulate --sensor s8 --port", cable.Far).AwaitError("listening");
        ToolRun.Done($"run --sensor s8 --cycles 1 {Cable.PatientPort}", cable.Near, "--flash", Flash);

        Publish();

        CollectionAssert.AreEqual(
            new[] { (true, true), (true, true), (true, true), (false, false) },
            _broker.Take().History
                .Select(one => (one.Id.Contains("sim-"), one.Json["simulated"] is not null)).ToArray());
    }

    [TestMethod]
    public void ASimulationStaysOneWithoutItsLock()
    {
        ToolRun.Done("run --cycles 1 --flash", Flash);
        File.Delete(Path.Combine(Flash, "tool.lock"));

        ToolRun.Of("run --port none --flash", Flash).AssertFailed(2, "holds a simulation's data");
        Assert.Contains("as sim-", Publish().Out);
    }

    private ToolRun Publish(params string[] more) =>
        ToolRun.Done($"publish --mqtt {_broker.Url} --flash", [Flash, .. more]);
}
