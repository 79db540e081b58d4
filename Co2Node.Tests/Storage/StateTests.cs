using Co2Node.Senseair;
using Co2Node.Simulation;
using Co2Node.Storage;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Storage;

[TestClass]
public class StateTests
{
    [TestMethod]
    public void TheLastCommitIsTakenHoweverManyThereWere()
    {
        var files = new MemoryFiles();
        for (int commits = 0; commits < 260; commits++)
        {
            var log = new RawLog(files);
            Assert.AreEqual(commits, log.State.Time.Era);
            Assert.IsFalse(log.Store.WasDamaged);
            log.State.Time.Era++;
            log.Commit();
        }
    }

    [TestMethod]
    public void LongAndNegativeNumbersSurviveACommit()
    {
        var files = new MemoryFiles();
        StateStore store = new RawLog(files).Store;
        NodeState saved = store.State;
        saved.Time.RtcOffsetMs = -2_147_483_647_999;
        saved.Sunrise.State.OwnerId = int.MinValue;
        saved.Sunrise.State.Count = 1;
        saved.Sunrise.State.Words[0] = 0xFFFF;
        saved.LastCalibration.Set(Calibration.ForcedAbc, new LogEntry());
        store.TryCommit();

        NodeState loaded = new RawLog(files).State;
        Assert.AreEqual(saved.Time.RtcOffsetMs, loaded.Time.RtcOffsetMs);
        Assert.AreEqual(int.MinValue, loaded.Sunrise.State.OwnerId);
        Assert.AreEqual(0xFFFF, (int)loaded.Sunrise.State.Words[0]);
        Assert.IsTrue(loaded.LastCalibration is { Exists: true, Kind: Calibration.ForcedAbc, Succeeded: false });
    }

    [TestMethod]
    public void AListOfAnotherReleaseMayBeLongerOrShorter()
    {
        // The lists 1, 2, 300 and 4, and then a 7.
        var reader = new ByteReader(Hex.Parse("06 02 04 D8 04 02 08 0E"));

        reader.BeginList();
        Assert.AreEqual(1, reader.Item());
        Assert.AreEqual(2, reader.Item());
        reader.EndList();
        reader.BeginList();
        Assert.AreEqual(4, reader.Item());
        Assert.AreEqual(0, reader.Item());
        reader.EndList();
        Assert.AreEqual(7, reader.Int());
    }

    [TestMethod]
    public void DamageToTheFirstCopyCostsTheWakesSinceTheSecond()
    {
        var rig = new Rig("sunrise-se11");
        rig.Wake(3);
        rig.Flash.FlipBit(StateStore.FirstPath, 400);
        rig.Wake();

        Assert.AreEqual("note: a state file was damaged; going on from the other one", rig.Seen.Lines[0]);
        Assert.AreEqual("2026-01-05T08:15:00Z #104 612 ppm ok", rig.LoggedLines()[2]);
        Assert.AreEqual(1, rig.Sunrise.StaleStateWrites);
        Assert.AreEqual(0, rig.Sunrise.WrongStateWrites);
    }

    [TestMethod]
    public void WithBothFilesDamagedTheSensorGetsNoState()
    {
        var rig = new Rig("sunrise-se11");
        rig.Wake(3);
        rig.Flash.FlipBit(StateStore.FirstPath, 200);
        rig.Flash.FlipBit(StateStore.SecondPath, 200);
        rig.Wake();

        Assert.AreEqual("note: the saved state was damaged; starting without it", rig.Seen.Lines[0]);
        Assert.AreEqual(2, rig.Sunrise.MeasurementsWithoutState);
        Assert.AreEqual(0, rig.Sunrise.WrongStateWrites + rig.Sunrise.StaleStateWrites);
    }

    [TestMethod]
    public void AUsualWakeCommitsOnceAndThenPrints()
    {
        var rig = new Rig("s8");
        rig.Wake(3);

        string[] events = rig.Seen.Events;
        Assert.AreEqual(1, rig.Seen.Details("flash ").Length);
        Assert.IsTrue(events[events.Length - 3].StartsWith("flash co2node/state-a.bin 0+"));
        Assert.IsTrue(events[events.Length - 2].StartsWith("print "));
    }
}
