using Co2Node.Node;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Node;

[TestClass]
public class PaceTests
{
    [TestMethod]
    [DataRow(300, 0, 1800, 600)]
    [DataRow(600, 10, 1800, 900)]
    [DataRow(600, 11, 1800, 600)]
    [DataRow(600, 20, 1800, 600)]
    [DataRow(1200, 0, 1800, 1500)]
    [DataRow(3600, 0, 7200, 4500)]
    [DataRow(1800, 0, 1800, 1800)]
    [DataRow(1800, 21, 1800, 900)]
    [DataRow(900, 50, 1800, 300)]
    [DataRow(1800, 50, 1800, 900)]
    [DataRow(1800, 51, 1800, 300)]
    [DataRow(900, 0, 1000, 900)]
    [DataRow(300, 0, 0, 300)]
    public void TheStepIsAWholeNumberOfIntervalsWithinTheLimits(int step, int movedPpm, int most, int expected) =>
        Assert.AreEqual(expected, Pace.NextStepSeconds(step, movedPpm, 300, most));

    [TestMethod]
    [DataRow(30, 1, 30)]
    [DataRow(-30, 1, 10)]
    [DataRow(30, 32, 22)]
    public void AFallCountsLessThanARiseAndSoDoesOneSensorOfMany(int changePpm, int sensors, int expected) =>
        Assert.AreEqual(expected, Pace.MovementPpm(changePpm, sensors));

    [TestMethod]
    [DataRow(940, 10, 1000, 1800)]
    [DataRow(941, 10, 1000, 600)]
    [DataRow(990, 10, 1000, 300)]
    [DataRow(1000, 10, 1000, 1800)]
    [DataRow(990, 0, 1000, 1800)]
    [DataRow(990, -10, 1000, 1800)]
    [DataRow(990, 10, 1200, 1800)]
    [DataRow(1190, 10, 1200, 300)]
    public void OnlyARiseTowardsTheLevelLimitsTheStep(int ppm, int changePpm, int levelPpm, int expected) =>
        Assert.AreEqual(expected, Pace.LongestStepSeconds(600, ppm, changePpm, 1800, levelPpm));

    [TestMethod]
    public void AFarLevelAndALongStepDoNotOverflow() =>
        Assert.AreEqual(86400, Pace.LongestStepSeconds(86400, 400, 1, 86400, 40_000));
}
