using Co2Node.Cli.Output;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Setup;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.ToolTests;

/// <summary>Nothing is lost without a word.</summary>
[TestClass]
public sealed class LossTests : IDisposable
{
    private const string Bus = "104:s8,105:s8,106:s8,107:s8,108:s8,109:s8,110:s8,111:s8";

    private readonly Scratch _scratch = new();

    private string Flash => _scratch["flash"];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void WhatAQuotaDropsIsToldOnceWithItsDates()
    {
        var run = ToolRun.Done($"run --cycles 800 --log-quota 8 --bus {Bus} --flash", Flash);

        string[] kept = ToolRun.Done("log --flash", Flash).Lines[1..];
        string lastDropped = run.Lines[^(kept.Length + 1)][..20];
        Assert.ContainsSingle(line => line.Contains("dropped"), run.Error.Split('\n'));
        Assert.Contains(
            $"oldest {6400 - kept.Length} readings were dropped, from 2026-01-05T08:00:00Z to {lastDropped}",
            run.Error);
    }

    [TestMethod]
    public void AFolderKeepsItsRoomAndItsNameWhenFlagsAreLeftOff()
    {
        string file = _scratch.File("big.txt", "flash-size = 2048\nlog-quota = 1900\nname = Hall");
        ToolRun.Done("run --cycles 1 --flash", Flash, "--settings", file);

        ToolRun.Done("run --cycles 1 --flash", Flash);
        ToolRun.Done("run --cycles 1 --board firebeetle --flash", Flash);

        var settings = new SettingsStore(new FolderFiles(Flash)).LoadCopy();
        Assert.AreEqual((1900, 2048), (settings.LogQuotaKb, settings.FlashKb));
        Assert.EndsWith(",Hall,,", ToolRun.Done("log --flash", Flash).Lines[^1]);
        ToolRun.Done("run --cycles 1 --log-quota 16 --name none --flash", Flash);
        Assert.AreEqual(16, new SettingsStore(new FolderFiles(Flash)).LoadCopy().LogQuotaKb);
        Assert.EndsWith(",,,", ToolRun.Done("log --flash", Flash).Lines[^1]);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void DamageToTheNamesCostsNoReadingAndTheNextRunMendsIt(bool passesCrc)
    {
        ToolRun.Done("run --cycles 2 --name Hall --flash", Flash);
        byte[] bytes = File.ReadAllBytes(Path.Combine(Flash, NodeIdentity.Path));
        bytes[Envelope.HeaderBytes + 6] = 100;
        _ = passesCrc ? Envelope.Seal(bytes, Envelope.IdentityType, bytes.Length - Envelope.CrcBytes) : 0;
        File.WriteAllBytes(Path.Combine(Flash, NodeIdentity.Path), bytes);

        Assert.HasCount(1 + 2, ToolRun.Done("log --flash", Flash).Lines);
        ToolRun.Done("run --cycles 1 --name Hall --flash", Flash);
        Assert.HasCount(1 + 3, ToolRun.Done("log --name Hall --flash", Flash).Lines);
    }

    [TestMethod]
    public void ARealSensorOnAPcHasNoQuotaUnlessOneIsNamed()
    {
        var request = new NodeRequest { Port = "any", FlashFolder = Flash, Board = "firebeetle" };
        int QuotaKb(NodeRequest asked) => new LayeredSettings(asked, new FolderFiles(Flash)).Current.LogQuotaKb;

        Assert.AreEqual(LogQuota.UnlimitedKb, QuotaKb(request));
        Assert.AreEqual(4000, QuotaKb(request.With("log-quota", "4000")));
    }

    [TestMethod]
    public void ReadingsThatCannotBeStoredAreToldOnceWithTheirTimes()
    {
        using var error = new StringWriter();
        var output = new RunOutput(new ToolReply(new Terminal(TextWriter.Null, error, default), false, true));

        foreach (int seconds in Enumerable.Range(0, 6))
        {
            output.BeginWake();
            output.Show(
                new LogEntry { NodeSeconds = seconds, Flags = seconds is > 0 and < 4 ? LogEntry.NotLogged : 0 });
        }

        Assert.MatchesRegex(@"\Anote: from \+1s on .*\nnote: .* from \+1s to \+3s are missing.*\n\z", error.ToString());
    }

    [TestMethod]
    public void DamageIsToldByTheDatesThatAreMissing()
    {
        ToolRun.Done($"run --cycles 203 --bus {Bus} --flash", Flash);
        string[] whole = ToolRun.Done("log --flash", Flash).Lines;
        string segment = Path.Combine(Flash, Segments.PathOf(0));
        byte[] bytes = File.ReadAllBytes(segment);
        bytes[400] ^= 1;
        File.WriteAllBytes(segment, bytes);

        var flipped = ToolRun.Done("log --flash", Flash);
        Directory.Delete(Path.GetDirectoryName(segment), recursive: true);
        var deleted = ToolRun.Done("log --flash", Flash);

        int gap = whole.Zip(flipped.Lines).TakeWhile(pair => pair.First == pair.Second).Count();
        Assert.Contains(
            $"missing: the readings between {flipped.Lines[gap - 1][..20]} and {flipped.Lines[gap][..20]}",
            flipped.Error);
        Assert.Contains($"missing: all readings before {deleted.Lines[1][..20]} (up to 16.", deleted.Error);
    }
}
