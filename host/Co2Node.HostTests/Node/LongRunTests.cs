using Co2Node.HostTests.Storage;
using Co2Node.Senseair;
using Co2Node.Tests;

namespace Co2Node.HostTests.Node;

/// <summary>The schedule and the ABC hours when wakes are far apart or very long.</summary>
[TestClass]
public class LongRunTests
{
    [TestMethod]
    [DataRow("interval = 24 h", 3900)]
    [DataRow("interval = 24 h", 3400)]
    [DataRow("interval = 7 min", 3400)]
    [DataRow("interval = 7 min\nmax-interval = 5 h", 3900)]
    [DataRow("interval = 7 min\nmax-interval = 5 h", 3400)]
    [DataRow("interval = 2 min\nsamples = 1024", 3900)]
    public void TheAbcHoursAreThoseThatHavePassed(string settings, int batteryMv)
    {
        foreach (bool hasDate in (bool[])[false, true])
        {
            var rig = new Rig("sunrise", Rig.SunrisePins + FieldNode.Battery + settings);
            rig.Board.BatteryMillivolts = batteryMv;
            if (!hasDate)
            {
                rig.Board.PressReset();
            }

            long startMs = rig.Clock.WorldMs;
            rig.Wake();
            long firstWakeMs = rig.Clock.WorldMs - startMs;
            while (rig.Clock.WorldMs < startMs + (5 * 86_400_000L))
            {
                rig.Wake();
            }

            Assert.AreEqual(batteryMv < 3500, rig.LastLine.Contains("low-battery"));

            // The count runs from some moment of the first wake to one of the last, which is no longer.
            long spanMs = rig.Clock.WorldMs - startMs;
            Assert.IsInRange(
                (spanMs - (2 * firstWakeMs)) / 3_600_000, spanMs / 3_600_000, rig.Sunrise.LastAbcHoursWritten);
            Assert.AreEqual(string.Empty, rig.Board.Violations);
        }
    }

    [TestMethod]
    [DataRow("vs18")]
    [DataRow("auto")]
    public void ABusOfDeadSensorsMeetsItsDeadlinesAndSkipsThePlaceThatItOverruns(string named)
    {
        FieldNode node = new("vs18", FieldNode.Bus(32, named) + "interval = 1 min");
        node.Line.DetachAll();
        node.Wake(3);

        Assert.HasCount(96, node.Log());
        Assert.IsTrue(node.Printed.TrueForAll(row => row.State == ReadingState.NoReply));
        Assert.AreEqual(3 * 120, node.SavedState().Time.DueSeconds);
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }
}
