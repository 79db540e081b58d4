namespace Co2Node.ToolTests;

[TestClass]
public class EstimateTests
{
    // Today's Sunrise is also asked for its serial number, 17 bytes, at one wake in 12.
    [TestMethod]
    [DataRow("--sensor sunrise", 76.417)]
    [DataRow("--sensor sunrise --filters on", 104.417)]
    [DataRow("--sensor sunrise-se11", 99.0)]
    [DataRow("--sensor s8", 21.0)]
    public void AWakeHasExactlyTheseBytesAndOpensAboutOneFile(string flags, double bytes)
    {
        var bench = ToolRun.Done("bench --json " + flags).Json;

        Assert.AreEqual(bytes, (double)bench["bytesPerWake"]);
        Assert.IsInRange(1, 1.1, (double)bench["fileOpensPerWake"]);
        Assert.IsInRange(2, 2.2, (double)bench["flashCommitsPerWake"]);
        Assert.IsInRange(0.01, 0.25, (double)bench["flashErasesPerWake"]);
        Assert.AreEqual((double)bench["flashCommitsPerWake"], (double)bench["ifOpensCommit"]["flashCommitsPerWake"]);
    }

    [TestMethod]
    public void TheVendorsSequencesHaveTheBytesThatTheirSourcesGive()
    {
        var vendor = ToolRun.Done("bench --cycles 1 --json").Json["vendor"].AsArray();

        Assert.AreEqual("84 101 113", string.Join(' ', vendor.Select(row => row["bytesPerWake"])));
    }

    [TestMethod]
    public void ThePartsOfTheEstimateAddUpAndTheBootCostsItsShare()
    {
        const string Battery = "battery --board firebeetle --sensor sunrise --interval 300 --capacity 2000 --json";

        var estimate = ToolRun.Done(Battery + " --boot-ms 500").Json;
        var slower = ToolRun.Done(Battery + " --boot-ms 1500").Json;

        double averageUa = (double)estimate["averageUa"];
        Assert.AreEqual(averageUa, estimate["partsUa"].AsObject().Sum(part => (double)part.Value), 0.5);
        Assert.AreEqual(2_000_000 / averageUa / 24, (double)estimate["lifeDays"], 0.5);
        Assert.AreEqual(45_000 / 300.0, (double)slower["averageUa"] - averageUa, 0.5, "45 mA for 1 s in 300.");
        Assert.IsTrue((bool)estimate["fit"]);
        Assert.IsNotNull(estimate["modes"]["continuous"]);
    }

    [TestMethod]
    public void TheRangeIsThatOfTheBoardsBootAndCurrentAndAMeasuredBootNarrowsIt()
    {
        var estimate = ToolRun.Done("battery --board firebeetle --json").Json;
        var measured = ToolRun.Done("battery --board firebeetle --json --boot-ms 1400").Json;

        Assert.AreEqual(1400, (double)estimate["bootMs"]);
        Assert.AreEqual((double)estimate["lifeDays"], (double)measured["lifeDays"]);
        static double Ua(double days) => 2_000_000 / days / 24;
        double worseUa = Ua((double)estimate["lifeDaysLow"]) - Ua((double)measured["lifeDaysLow"]);
        double betterUa = Ua((double)measured["lifeDaysHigh"]) - Ua((double)estimate["lifeDaysHigh"]);
        Assert.AreEqual(68 * (1700 - 1400) / 300.0, worseUa, 0.5);
        Assert.AreEqual(30 * (1400 - 1150) / 300.0, betterUa, 0.5);
    }

    [TestMethod]
    public void AFastBootSavesItsShareAndIsCalledUntried()
    {
        var stock = ToolRun.Done("battery --json").Json;
        var fast = ToolRun.Done("battery --json --fast-boot").Json;

        Assert.AreEqual(45 * (1400 - 1020) / 300.0, (double)stock["averageUa"] - (double)fast["averageUa"], 0.5);
        Assert.Contains("not been tried on hardware", ToolRun.Done("battery --fast-boot").Out);
    }

    [TestMethod]
    public void TheChargeOfAWakeIsWhatTheEstimateSpreadsOverTheInterval()
    {
        var bench = ToolRun.Done("bench --json --cycles 500").Json;
        var parts = ToolRun.Done("battery --json").Json["partsUa"];

        double wakeUa = ((string[])["boot", "awake", "lightSleep", "flash"]).Sum(part => (double)parts[part]);
        Assert.AreEqual(wakeUa * 300 / 1000, (double)bench["chargePerWakeMc"], 0.1);
    }

    [TestMethod]
    public void ABoardOfOnesOwnNeedsNoBootTimeAndForTheBenchNoCurrents()
    {
        const string Currents = "awake-ma = 20\nlight-sleep-ua = 100\ndeep-sleep-ua = 7\n";
        using var scratch = new Scratch();
        string board = Path.GetDirectoryName(scratch.File("mine/settings.txt", "tx-pin = 25\nrx-pin = 26"));
        Assert.IsNull(ToolRun.Done($"bench --json --cycles 1 --board {board}").Json["chargePerWakeMc"]);

        scratch.File("mine/currents.txt", Currents);
        Assert.AreEqual(1400, (double)ToolRun.Done($"battery --json --board {board}").Json["bootMs"]);
    }

    [TestMethod]
    public void AStretchedIntervalLengthensTheLifeAndAMeasuredAwakeTimeShortensIt()
    {
        static double Days(string flags) => (double)ToolRun.Done("battery --json" + flags).Json["lifeDays"];

        Assert.IsGreaterThan(Days(""), Days(" --max-interval 1800"));
        Assert.IsLessThan(Days(""), Days(" --awake-ms 900"));
    }

    [TestMethod]
    [DataRow("--sensor s8", "never sleeps")]
    [DataRow("--board devkitc", "3.8 mA even in deep sleep")]
    [DataRow("--interval 5", "under a month")]
    public void ASetUpThatIsUnfitForABatteryIsCalledSo(string flags, string reason)
    {
        string text = ToolRun.Done("battery " + flags).Out;

        Assert.Contains("unfit for a battery", text);
        Assert.Contains(reason, text);
        Assert.StartsWith("Estimate", text);
    }
}
