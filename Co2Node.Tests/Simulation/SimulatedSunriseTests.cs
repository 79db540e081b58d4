using nanoFramework.TestFramework;

namespace Co2Node.Tests.Simulation;

[TestClass]
public class SimulatedSunriseTests
{
    [TestMethod]
    public void TheSe11FollowsItsManual()
    {
        var raw = new RawSensor("sunrise-se11");
        raw.Room.Ppm = 3411;
        raw.Printed("68 10 00 0A 00 01 02 00 01 A5 68>68 10 00 0A 00 01 28 F2");
        Assert.IsFalse(raw.Sunrise.InSingleMode);
        raw.Wake();
        raw.Printed("68 10 00 04 00 05 0A 00 00 7B 2C FE 7E 0D 14 00 06 AE 5B>68 10 00 04 00 05 48 F2");
        raw.Printed("68 10 00 09 00 01 02 00 01 A5 5B>68 10 00 09 00 01 D8 F2");
        Assert.IsFalse(raw.Sunrise.ReadyIsHigh);
        raw.Clock.Advance(1999);
        Assert.IsTrue(raw.Sunrise.ReadyIsHigh);
        Assert.AreEqual(0, raw.Sensor.Input(4));
        raw.Clock.Advance(1);
        Assert.IsFalse(raw.Sunrise.ReadyIsHigh);
        raw.Room.Ppm = 500;
        raw.Printed("68 04 00 03 00 01 C8 F3>68 04 02 0D 53 A1 94");
        Assert.AreEqual(1, raw.Sunrise.WrongStateWrites);
    }

    [TestMethod]
    public void ItIsDeafWhileOffStartingAndResetting()
    {
        var raw = new RawSensor("sunrise");
        raw.Sunrise.SetEnabled(false, raw.Clock.WorldUs);
        raw.Clock.Advance(1000);
        raw.Expect("04 00 00 00 01>");
        raw.Sunrise.SetEnabled(true, raw.Clock.WorldUs);
        raw.Clock.Advance(34);
        raw.Expect("04 00 00 00 01>");
        raw.Clock.Advance(1);
        raw.Expect("04 00 00 00 01>04 02 00 80");
        raw.Ask("10 00 13 00 01 02 00 05");
        Assert.AreEqual(117, raw.Sensor.LastResponseMs);
        Assert.AreEqual(104, raw.Sensor.Address);
        raw.Ask("10 00 11 00 01 02 00 FF");
        raw.Clock.Advance(79);
        raw.Expect("04 00 00 00 01>");
        raw.Clock.Advance(1);
        raw.Expect("03 00 13 00 01>03 02 00 05");
        Assert.AreEqual(5, raw.Sensor.Address);
    }

    [TestMethod]
    public void ItTellsItsLatestStateFromAnyOther()
    {
        RawSensor raw = Single();
        string first = Measure(raw, null);
        string second = Measure(raw, first);
        Assert.AreEqual("0 0 1", Counts(raw));

        var next = new RawSensor("sunrise");
        Assert.IsTrue(next.Sensor.LoadEeprom(raw.Sensor.SaveEeprom()));
        string third = Measure(next, second);
        Assert.AreEqual("0 0 0", Counts(next));
        Measure(next, third.Substring(0, 29));
        Assert.AreEqual("0 0 1", Counts(next));
        Measure(next, second);
        Assert.AreEqual("0 1 1", Counts(next));
        next.Sensor.Serial++;
        Measure(next, second);
        Measure(next, Hex.Format(new byte[24], 24));
        Assert.AreEqual("2 1 1", Counts(next));
    }

    [TestMethod]
    public void FiveWordsDoWithTheFiltersOff()
    {
        RawSensor raw = Single();
        raw.Sensor.SetHolding(19, 0x3C);
        string state = Measure(raw, "00 07" + Measure(raw, null).Substring(5, 24));
        Assert.AreEqual("0 0 1", Counts(raw));
        Assert.AreEqual("00 07", state.Substring(0, 5));
        Assert.AreEqual(7, raw.Sunrise.LastAbcHoursWritten);
    }

    [TestMethod]
    public void ACalibrationLivesInTheState()
    {
        RawSensor raw = Single();
        raw.Sensor.OffsetPpm = 90;
        raw.Ask("10 00 01 00 01 02 7C 06");
        Measure(raw, null);
        Assert.AreEqual(490, raw.Sensor.Input(4));

        raw.Ask("10 00 01 00 01 02 7C 06");
        raw.Printed("68 10 00 21 00 01 02 00 01 A3 73>68 10 00 21 00 01 58 FA");
        raw.Clock.Advance(1440);
        Assert.AreEqual(0x20, raw.Sensor.Holding(1));
        Measure(raw, raw.Ask("03 00 22 00 0C").Substring(6));
        Assert.AreEqual(400, raw.Sensor.Input(4));
        Measure(raw, null);
        Assert.AreEqual(490, raw.Sensor.Input(4));
    }

    private static RawSensor Single()
    {
        var raw = new RawSensor("sunrise");
        raw.Sunrise.UseSingleMode();
        return raw;
    }

    /// <summary>One powered period of today's Sunrise. Returns the new state.</summary>
    private static string Measure(RawSensor raw, string? state)
    {
        string data = state == null ? "00 01" : "00 01 " + state;
        int words = (data.Length + 1) / 6;
        raw.Wake();
        raw.Ask("10 00 21 00 " + words.ToString("X2") + " " + (2 * words).ToString("X2") + " " + data);
        raw.Clock.Advance(1440);
        return raw.Ask("03 00 22 00 0C").Substring(6);
    }

    private static string Counts(RawSensor raw) =>
        raw.Sunrise.WrongStateWrites + " " + raw.Sunrise.StaleStateWrites + " " + raw.Sunrise.MeasurementsWithoutState;
}
