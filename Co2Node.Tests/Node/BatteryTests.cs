using nanoFramework.TestFramework;

namespace Co2Node.Tests.Node;

[TestClass]
public class BatteryTests
{
    [TestMethod]
    public void ALowBatteryStretchesTheIntervalAndSaysSo()
    {
        var node = FieldRig.Running();
        node.Board.BatteryMillivolts = 3450;
        node.Wake();

        Assert.IsTrue(node.Usb.Contains("the battery is low"));
        Assert.AreEqual(1, FieldRig.Count(node.Log, "(low-battery)"));
        node.Board.BatteryMillivolts = 3900;
        node.Rig.Wake(2);
        Assert.IsTrue(node.Usb.StartsWith("2026-01-05T08:35:00Z"));
    }

    [TestMethod]
    public void AnEmptyBatteryRestsSensorAndFlashUntilItIsCharged()
    {
        var node = FieldRig.Running();
        node.Board.BatteryMillivolts = 3250;
        long changes = node.Rig.Flash.Changes;
        long sensorOnMs = node.Board.SensorOnMs;
        node.Rig.Wake(2);

        Assert.IsTrue(node.Usb.Contains("the battery is empty"));
        Assert.AreEqual(changes, node.Rig.Flash.Changes);
        Assert.AreEqual(sensorOnMs, node.Board.SensorOnMs);
        Assert.AreEqual(-1, node.Board.LastWakePin);

        node.Board.BatteryMillivolts = 3900;
        node.Wake();
        Assert.IsTrue(node.Usb.Contains("2026-01-05T10:10:00Z #104 612 ppm ok"));

        // Only the very first measurement had no state.
        Assert.AreEqual(1, node.Rig.Sunrise.MeasurementsWithoutState);
    }

    [TestMethod]
    public void NoBatteryIsNotAnEmptyOne()
    {
        var node = new FieldRig();
        node.Board.BatteryMillivolts = 300;
        node.Wake();

        Assert.IsTrue(node.Usb.Contains("612 ppm ok"));
        Assert.IsTrue(node.Usb.Contains("battery: not measured"));
    }
}
