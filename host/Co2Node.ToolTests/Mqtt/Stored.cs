using Co2Node.Cli.Pc;
using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.ToolTests.Mqtt;

/// <summary>Histories for the broker, and what it should get of them.</summary>
internal static class Stored
{
    /// <summary>What <c>log</c> prints.</summary>
    public static string[] Real(string folder) => ToolRun.Done("log --json --flash", folder).Lines;

    /// <summary>The same, marked as a simulation's.</summary>
    public static string[] Simulated(string folder) =>
        [.. Real(folder).Select(line => line[..^1] + ",\"simulated\":true}")];

    /// <summary>Adds readings to a real node's log. As under release 1.0, it has no ID.</summary>
    public static string Append(string folder, params LogEntry[] entries)
    {
        var files = new FolderFiles(folder);
        var store = new StateStore(files);
        store.Open();
        var log = new LogWriter(files, store.State.Log, quotaKb: 160);
        Assert.IsTrue(entries.All(log.Append));
        store.State.Time.Era = entries[^1].Era;
        store.State.Time.SavedSeconds = entries[^1].NodeSeconds;
        store.State.Time.RtcOffsetMs = entries[^1].DateOffsetSeconds * 1000;
        store.State.Time.StepSeconds = 300;
        Assert.IsTrue(store.TryCommit());
        return folder;
    }

    /// <param name="nodeSeconds">When it was taken.</param>
    /// <param name="ppm">Its value.</param>
    /// <param name="start">The date at node time 0, or null if the clock has none.</param>
    public static LogEntry Reading(int nodeSeconds, int ppm, DateTimeOffset? start = null) => new()
    {
        Era = 1,
        NodeSeconds = nodeSeconds,
        DateOffsetSeconds = start?.ToUnixTimeSeconds() ?? 0,
        Address = 104,
        State = ReadingState.Ok,
        Ppm = ppm,
    };
}
