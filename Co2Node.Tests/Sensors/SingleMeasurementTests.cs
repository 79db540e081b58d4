using Co2Node.Simulation;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Sensors;

[TestClass]
public class SingleMeasurementTests
{
    private const string Se11 = "sunrise-se11";
    private const string Today = "sunrise";

    [TestMethod]
    [DataRow(Se11, "", "EN+ W5*5 W10 I4 I1 H5*5 TX- EN-")]
    [DataRow(Today, "", "EN+ W34*13 I1*5 H35*12 TX- EN-")]
    [DataRow(Today, "filters = off", "EN+ W34*6 I1*5 H35*5 TX- EN-")]
    [DataRow(Today, "pressure = 950", "EN+ W34*15 I1*5 H35*14 TX- EN-")]
    public void AWakeFollowsTheManualsOrder(string model, string setting, string steps)
    {
        var rig = new Rig(model, Rig.SunrisePins + setting);
        rig.Wake(3);

        Assert.AreEqual(steps, Steps.Of(rig));
        AssertSound(rig);
        Assert.AreEqual(1, rig.Sunrise.MeasurementsWithoutState);
    }

    [TestMethod]
    [DataRow(Se11, "EN+ H11 W11 W2 H11 I30*2 H11*3 W10 I4 I1 H5*5 TX- EN-")]
    [DataRow(Today, "EN+ H11 W11 W18 H11 I30*2 H11*3 H19 I24 W34 I1*5 H35*12 TX- EN-")]
    public void AColdBootSetsSingleModeAndWritesNoState(string model, string steps)
    {
        var rig = new Rig(model, Rig.SunrisePins + "sensor = " + model);
        rig.Wake();

        Assert.AreEqual(steps, Steps.Of(rig));
        AssertSound(rig);
    }

    [TestMethod]
    public void TheEepromGetsItsTimeBeforeTheResetEvenIfTheSensorAnswersAtOnce()
    {
        var rig = new Rig(Se11, Rig.SunrisePins + "sensor = " + Se11);
        rig.Wake();

        long writtenMs = 0;
        long resetMs = 0;
        string[] events = rig.Seen.Events;
        for (int i = 0; i < events.Length; i++)
        {
            writtenMs = events[i].StartsWith("rx 68 10 00 0A") ? rig.Seen.TimeMs(i) : writtenMs;
            resetMs = events[i].StartsWith("tx 68 10 00 01") ? rig.Seen.TimeMs(i) : resetMs;
        }

        Assert.IsTrue(writtenMs > 0 && resetMs - writtenMs >= 107);
    }

    // The simulated SE-11 measures for 2,000 ms and today's Sunrise for 1,440.
    [TestMethod]
    [DataRow(Se11, true, 0, 80, 2000)]
    [DataRow(Se11, true, 0, 450, 2000)]
    [DataRow(Se11, true, 1, 80, 6000)]
    [DataRow(Se11, true, 2, 80, 6000)]
    [DataRow(Se11, false, 0, 80, 6000)]
    [DataRow(Today, true, 0, 80, 1440)]
    [DataRow(Today, true, 0, 450, 1440)]
    [DataRow(Today, true, 1, 80, 2400)]
    [DataRow(Today, true, 2, 80, 2400)]
    [DataRow(Today, false, 0, 80, 2400)]
    public void TheReadyPinShortensTheWaitOnlyWhenItWorks(string model, bool isWired, int fault, int lagMs, int waitMs)
    {
        var rig = new Rig(model, isWired ? Rig.SunrisePins : "en-pin = 4");
        rig.Sunrise.ReadyFault = (ReadyPinFault)fault;
        rig.Sunrise.ReadyLagMs = lagMs;
        rig.Wake();
        long onMs = rig.Board.SensorOnMs;
        rig.Wake();

        // The rest is the start-up and the exchanges.
        long restMs = rig.Board.SensorOnMs - onMs - waitMs;
        Assert.IsTrue(restMs is > 100 and < 450);
        AssertSound(rig);
    }

    [TestMethod]
    [DataRow(Se11)]
    [DataRow(Today)]
    public void AbcHoursCarryTheirRemainderAndFollowTheSensor(string model)
    {
        var rig = new Rig(model, Rig.SunrisePins + "interval = 25 min");
        rig.Wake();
        string hours = string.Empty;
        for (int wake = 1; wake <= 10; wake++)
        {
            rig.Sunrise.AbcHoursAfterNextMeasurement = wake == 6 ? 0 : -1;
            rig.Wake();
            hours += rig.Sunrise.LastAbcHoursWritten;
        }

        Assert.AreEqual("0011220112", hours);
        AssertSound(rig);
    }

    private static void AssertSound(Rig rig)
    {
        Assert.IsTrue(rig.LastLine.IndexOf("#104 612 ppm ok") > 0);
        Assert.AreEqual(0, rig.Sunrise.WrongStateWrites + rig.Sunrise.StaleStateWrites);
        Assert.AreEqual(string.Empty, rig.Board.Violations);
    }
}
