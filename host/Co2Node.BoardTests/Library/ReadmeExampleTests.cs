using System.Linq;
using Co2Node.BoardTests.Wakes;

namespace Co2Node.BoardTests.Library;

/// <summary>NanoBuild.targets takes the example from the library's README, and also compiles it for nanoCLR.</summary>
[TestClass]
public class ReadmeExampleTests
{
    [TestMethod]
    [DataRow("sunrise", "612 ppm ok 21.50 C")]
    [DataRow("sunrise-se11", "612 ppm ok")]
    public void ItMeasuresKeepsTheStateAndCountsTheHours(string model, string printed)
    {
        ChipRig rig = Wired(model);
        for (int wake = 0; wake < 20; wake++)
        {
            rig.Run(Example.Program.Main);
            Assert.AreEqual(printed, rig.Seen.Lines.Single());
            Assert.IsTrue(rig.Board.IsAsleep);
        }

        Assert.AreEqual(string.Empty, rig.Board.Violations);
        Assert.AreEqual(20, rig.Sunrise.Measurements);
        Assert.AreEqual(1, rig.Sunrise.MeasurementsWithoutState);
        Assert.AreEqual(0, rig.Sunrise.WrongStateWrites + rig.Sunrise.StaleStateWrites);
        Assert.AreEqual(1, rig.Sunrise.EepromWrites);
        Assert.AreEqual(1, rig.Sunrise.LastAbcHoursWritten);
    }

    [TestMethod]
    public void WithNoSensorItSaysSoAndSleeps()
    {
        ChipRig rig = Wired("sunrise");
        rig.Sensor.Dead = true;
        rig.Run(Example.Program.Main);

        Assert.StartsWith("no sensor", rig.Seen.Lines.Single());
        Assert.IsTrue(rig.Board.IsAsleep);
        Assert.AreEqual(string.Empty, rig.Board.Violations);
    }

    private static ChipRig Wired(string model) =>
        new(ChipRig.FireBeetle, model, "tx-pin = 25", "rx-pin = 26", "en-pin = 4");
}
