using System;
using System.Linq;
using nanoFramework.Device.Bluetooth.Advertisement;
using Buffer = nanoFramework.Device.Bluetooth.Buffer;

namespace Co2Node.BoardTests.Wakes;

/// <summary>The Bluetooth image through whole wakes.</summary>
[TestClass]
public sealed class RadioTests
{
    private const string On = "broadcast = on";

    private static readonly string[] Encrypted =
        [On, "broadcast-key = 000102030405060708090a0b0c0d0e0f", "broadcast-address = 24:0A:C4:12:34:56"];

    [TestMethod]
    [DataRow(false, "^02 01 06 13 16 D2 FC 40 00 02 01 42 02 66 08 0C 3C 0F 12 64 02 26 00 04 09 43 4F 32$")]
    [DataRow(true, "^02 01 06 19 16 D2 FC 41( ..){13} 01 00 00 00( ..){4}$")]
    public void ThePacketHasItsFlagsAndNothingIsLeftToTheScanResponse(bool isEncrypted, string packet)
    {
        ChipRig rig = new ChipRig(changes: isEncrypted ? Encrypted : [On]).Wake().Wake();

        Assert.MatchesRegex(packet, rig.Seen.Details("ble ").Single());
        Assert.IsEmpty(rig.Chip.Bluetooth.ScanResponse);
    }

    [TestMethod]
    public void ANodeThatDoesNotBroadcastNeverCallsTheRadio()
    {
        ChipRig rig = new ChipRig().Wake().Wake();

        Assert.IsEmpty(rig.Chip.Calls.Where(IsRadioCall));
    }

    [TestMethod]
    [DataRow("missing", "no native part")]
    [DataRow("refusing", "it refused to advertise")]
    public void ARadioThatFailsCostsOneNote(string fault, string cause)
    {
        ChipRig rig = new ChipRig(changes: On).Wake();
        rig.Board.Radio.Refuses = fault == "refusing";
        rig.Wake(chip => chip.Bluetooth.HasNativePart = fault != "missing");

        Assert.AreEqual("note: the broadcast failed: " + cause, rig.Seen.Lines.Single(line => line[0] == 'n'));
        Assert.Contains(rig.Readings.Single(), rig.Logged());
        Assert.IsInRange(280_000, 300_000, rig.Board.LastSleepMs);
    }

    [TestMethod]
    public void AStartThatBlocksForTenSecondsKeepsTheSchedule()
    {
        ChipRig rig = new ChipRig(changes: On).Wake().Wake(chip => chip.Bluetooth.BlockingMs = 10_000);

        Assert.HasCount(1, rig.Seen.Details("ble "));
        Assert.IsInRange(275_000, 290_000, rig.Board.LastSleepMs);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void WhicheverCallFromTheStartOnThrowsOrHangsTheReadingIsLoggedAndTheStackStopped(bool hangs)
    {
        var calls = new ChipRig(changes: Encrypted).Wake().Wake().Chip.Calls;
        int first = calls.IndexOf("Publisher.Start");
        int last = calls.IndexOf("BluetoothLEServer.Stop");
        Assert.IsLessThan(last, first);
        for (int index = first; index <= last; index++)
        {
            ChipRig rig = new ChipRig(changes: Encrypted).Wake();
            rig.WakeSomehow(chip => (chip.FailingCall, chip.HangingCall) = hangs ? (-1, index) : (index, -1));

            Assert.Contains(rig.Readings.Single(), rig.Logged(), calls[index]);
            Assert.AreEqual(0, rig.Board.Radio.SleptWithRadioOn, calls[index]);
        }
    }

    [TestMethod]
    public void TheStandInsHaveTheTrapsOfThePackage()
    {
        ChipRig rig = new();
        rig.Run(() =>
        {
            BluetoothLEAdvertisementPublisher publisher = new();
            publisher.Advertisement.LocalName = "a long name";
            publisher.Advertisement.DataSections.Add(
                new BluetoothLEAdvertisementDataSection(0x16, new Buffer(new byte[18])));
            publisher.Start();
            publisher.Stop();
            Esp32.Esp32Board.SleepNow(1000);
        });

        Assert.StartsWith("0C 09 61", rig.Seen.Details("ble ").Single(), "Flags that are not assigned are not sent.");
        Assert.HasCount(20, rig.Chip.Bluetooth.ScanResponse);
        Assert.AreEqual("SleptWithRadioOn=1", rig.Board.Violations);
    }

    private static bool IsRadioCall(string call) =>
        call.StartsWith("Publisher.", StringComparison.Ordinal) || call is "BluetoothLEServer.Stop" or "Aes.Encrypt";
}
