using System.Diagnostics;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests.Mqtt;

/// <summary>
/// Prints how long delivery takes, and asserts only that it is whole. Small unless CO2NODE_BENCHMARK is true.
/// </summary>
[TestClass]
public sealed class MqttBenchmark : IDisposable
{
    private const int ReadingsPerDay = 288;

    private static readonly bool IsFullSize = Environment.GetEnvironmentVariable("CO2NODE_BENCHMARK") == "true";

    private readonly Mosquitto _broker = new();

    public TestContext TestContext { get; set; }

    public void Dispose() => _broker.Dispose();

    [TestMethod]
    public void AYearOfOneNode()
    {
        int readings = ReadingsPerDay * (IsFullSize ? 365 : 3);
        string flash = _broker.Scratch["node"];
        ToolRun.Done($"run --cycles {readings} --flash", flash);

        var clock = Stopwatch.StartNew();
        using var tool = Child.Tool($"publish --mqtt {_broker.Url} --flash", flash);
        Assert.AreEqual(0, tool.Finish().ExitCode);
        TestContext.WriteLine($"{readings} readings in {clock.Elapsed.TotalSeconds:F1} s");

        var received = _broker.Take();
        Assert.HasCount(readings, received.History);
        CollectionAssert.AreEqual(Stored.Simulated(flash), received.Readings);
    }

    [TestMethod]
    public void ManyNodesAtOnceAcrossARestartOfTheBroker()
    {
        string[] folders = [.. Enumerable.Range(0, IsFullSize ? 200 : 6).Select(n => _broker.Scratch[$"node-{n}"])];
        Array.ForEach(folders, folder => ToolRun.Done($"run --cycles {ReadingsPerDay} --flash", folder));

        int readings = folders.Length * ReadingsPerDay;
        using var listener = _broker.Listen("history");
        using var gate = new Barrier(folders.Length);
        var clock = Stopwatch.StartNew();
        var runs = folders.Select(folder => StartPublishing(folder, gate)).ToArray();
        for (int passed = 0; passed < readings / 3; passed++)
        {
            listener.OutputBefore("ppm");
        }

        _broker.Stop();
        _broker.Start();
        Task.WaitAll(runs);
        var elapsed = clock.Elapsed;

        var received = _broker.Take();
        var byId = received.History.ToLookup(one => one.Id, one => one.Payload);
        foreach (var (folder, run) in folders.Zip(runs))
        {
            CollectionAssert.AreEqual(
                Stored.Simulated(folder), byId[(string)run.Result.Json["id"]].Distinct().ToArray());
        }

        TestContext.WriteLine(
            $"{readings} readings of {byId.Count} nodes in {elapsed.TotalSeconds:F1} s; "
            + $"{runs.Count(run => run.Result.Error.Contains("is back"))} nodes met the restart, "
            + $"and {received.History.Length - readings} readings came twice");
    }

    /// <summary>With a thread and a connection of its own.</summary>
    private Task<ToolRun> StartPublishing(string folder, Barrier gate) => Task.Factory.StartNew(
        () =>
        {
            gate.SignalAndWait();
            return ToolRun.Done($"publish --json --wait 60 --mqtt {_broker.Url} --flash", folder);
        },
        TaskCreationOptions.LongRunning);
}
