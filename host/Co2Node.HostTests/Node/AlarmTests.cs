using System;
using System.Linq;
using Co2Node.HostTests.Storage;
using Co2Node.Tests.Node;

namespace Co2Node.HostTests.Node;

[TestClass]
public class AlarmTests
{
    private const string Settings = "alarm = 1200\nbuzzer-pin = 14\n";
    private const int Failed = 0;

    // S is sound and light, L light alone.
    [TestMethod]
    [DataRow(new[] { 1200, 1201, 1300, 1300 }, "-SLL")]
    [DataRow(new[] { 1250, 1190, 1250, 1081, 1250, 1080, 1250 }, "S-L-L-S")]
    [DataRow(new[] { 1250, Failed, 1250, 900, Failed, 1250 }, "S-L--S")]
    public void TheLedShowsEveryReadingAboveAndTheBuzzerEachCrossing(int[] levels, string expected)
    {
        var node = FieldRig.Running(Settings, "s8");

        Assert.AreEqual(expected, string.Concat(levels.Select(ppm => Signal(node, ppm))));
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    public void AResetDoesNotSoundItAgain()
    {
        var node = FieldRig.Running(Settings, "s8");
        node.Rig.Serves = false;
        Signal(node, 1500);
        node.Board.PressReset();

        Assert.AreEqual('L', Signal(node, 1500));
    }

    [TestMethod]
    public void ItIsSilentOnAnEmptyBatteryAndOnlyBlinksOnAFailingFlash()
    {
        var node = FieldRig.Running(Settings, "s8");
        node.Board.BatteryMillivolts = 3200;
        Assert.AreEqual('-', Signal(node, 1500));

        node.Board.BatteryMillivolts = 3900;
        node.Rig.Flash.FailsWrites = true;
        Assert.AreEqual("LL", $"{Signal(node, 1500)}{Signal(node, 1500)}");
    }

    [TestMethod]
    public void ItLeavesTheLedToACalibration()
    {
        var node = FieldRig.Running(Settings + "settle = 60", "s8");
        node.Rig.Room.Ppm = 1500;
        node.Press(4000);

        int[] blinks = [.. Enumerable.Range(0, 5).Select(_ => node.Wake() > 0 ? node.Blinks : 0)];

        // The hold and its reading, a reading while it waits, the refusal in such air, and then the alarm.
        CollectionAssert.AreEqual((int[])[2, 1, 10, 3, 3], blinks, string.Join(' ', blinks));
    }

    [TestMethod]
    public void AnLedThatIsActiveLowIsLitAsLong()
    {
        var node = FieldRig.Running("alarm = 1200\nled-active = low", "s8");
        Signal(node, 1500);

        Assert.IsInRange(180, 240, node.Board.Led.OnMs);
    }

    [TestMethod]
    public void OnABusTheHighestReadingCounts()
    {
        var node = new FieldNode("s8", Settings + FieldNode.Bus(3, "s8"), new Simulation.FixedRoom(500));
        node.Wake(2);
        Assert.AreEqual(0, node.Board.Buzzer.OnMs);

        node.Sensors[1].Room = new Simulation.FixedRoom(1300);
        node.Sensors[2].StatusBits = 1;
        node.Wake();
        Assert.IsGreaterThan(500, node.Board.Buzzer.OnMs);
    }

    [TestMethod]
    public void OneThatNobodyCouldNoticeIsSaidToBeSo()
    {
        var node = new FieldNode("s8", "alarm = 1200");
        node.Wake(3);

        Assert.Contains("neither a led-pin nor a buzzer-pin", node.Notes.Single());
    }

    [TestMethod]
    [DataRow("", true)]
    [DataRow("alarm = 2000", false)]
    public void ASlowRiseTowardsTheLevelDoesNotStretchTheStep(string settings, bool stretches)
    {
        var node = FieldRig.Running("max-interval = 30 min\n" + settings, "s8");
        int longestMs = 0;
        for (int ppm = 1100; ppm < 2000; ppm += 5)
        {
            Signal(node, ppm);
            longestMs = Math.Max(longestMs, node.Board.LastSleepMs);
        }

        Assert.AreEqual(stretches, longestMs > 300_000);
    }

    private static char Signal(FieldRig node, int ppm)
    {
        node.Rig.Room.Ppm = ppm == Failed ? 5000 : ppm;
        node.Rig.Sensor.StatusBits = ppm == Failed ? 1 : 0;
        node.Wake();
        return (node.Blinks, node.Rig.Seen.Details("pin 14 high").Length) switch
        {
            (0, 0) => '-',
            (3, 0) => 'L',
            (3, 3) => 'S',
            _ => '?',
        };
    }
}
