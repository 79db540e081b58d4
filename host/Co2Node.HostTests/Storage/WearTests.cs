using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Storage;

namespace Co2Node.HostTests.Storage;

[TestClass]
public class WearTests
{
    private const int BlockLifeErases = 100_000;
    private const long TenYearsSeconds = 36525 * 8640;

    public TestContext TestContext { get; set; }

    /// <summary>
    /// The log is full from the start, which leaves the fewest blocks to share the wear. Which blocks those are changes
    /// as it wraps, so a case that comes near the limit has to run through several wraps to stand for ten years.
    /// </summary>
    [TestMethod]
    [DataRow("sunrise", 1, 60, 730, 0.25)]
    [DataRow("vs18", 32, 60, 4, 0.9)]
    public void TheFlashLastsTenYears(
        string model, int sensors, int intervalSeconds, int usualDays, double mostErasesPerWake)
    {
        string wiring = sensors == 1 ? Rig.SunrisePins : FieldNode.Bus(sensors, model);
        FieldNode node = new(model, wiring + FieldNode.Battery + $"interval = {intervalSeconds}");
        node.Flash.ForeignBytes = 4 * FlashChip.BlockBytes;
        new RawLog(node.Flash.Contents).AddNumbered(0, 40_000);
        long wakes = Thoroughness.DaysOr(usualDays) * 86_400L / intervalSeconds;
        for (long i = 0; i < wakes; i++)
        {
            node.Wake();
            Assert.IsTrue(node.Printed[^1].IsLogged);
            node.Printed.Clear();
        }

        double erasesPerWake = (double)node.Flash.Erases / wakes;
        TestContext.WriteLine(
            $"{wakes} wakes, {erasesPerWake:F3} erases each, {node.Flash.MaxBlockErases} on the most worn block.");

        // A folder's block takes 513 erases before it moves on, so a part of the ten years may be that far ahead.
        long allowed = (BlockLifeErases - 513) * wakes * intervalSeconds / TenYearsSeconds;
        Assert.IsLessThanOrEqualTo(allowed + 513, node.Flash.MaxBlockErases);
        Assert.IsLessThan(mostErasesPerWake, erasesPerWake);
    }

    [TestMethod]
    [DataRow(3900, 2)]
    [DataRow(3200, 1)]
    public void ASteadyWakeOpensOneFileAndClosesIt(int batteryMv, int commits)
    {
        FieldNode node = new("sunrise", Rig.SunrisePins + FieldNode.Battery);
        node.Wake(2);
        node.Board.BatteryMillivolts = batteryMv;
        (long opensBefore, long commitsBefore) = (node.Flash.Opens, node.Flash.Commits);
        node.Wake();

        Assert.AreEqual(1, node.Flash.Opens - opensBefore);
        Assert.AreEqual(commits, node.Flash.Commits - commitsBefore);
        Assert.IsNull(node.Flash.HeldPath);
    }
}
