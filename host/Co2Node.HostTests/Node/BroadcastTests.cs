using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Simulation;
using Co2Node.Tests.Node;

namespace Co2Node.HostTests.Node;

[TestClass]
public class BroadcastTests
{
    private const string On = "broadcast = on\n";
    private const string RareHeartbeat = On + "broadcast-heartbeat = 24 h\n";

    [TestMethod]
    [DataRow("sunrise", 612, 0, "01 42 02 66 08 0C 3C 0F 12 64 02 26 00")]
    [DataRow("s8", 612, 0, "01 42 0C 3C 0F 12 64 02 26 00")]
    [DataRow("s8", 612, 0x20, "01 42 0C 3C 0F 12 64 02 26 01")]
    [DataRow("s8", 612, 0x01, "01 42 0C 3C 0F 26 01")]
    [DataRow("s8", -5, 0, "01 42 0C 3C 0F 26 01")]
    public void APacketHasWhatIsKnownAndFlagsAllButAGoodReading(string model, int ppm, int statusBits, string objects)
    {
        var node = FieldRig.Running(RareHeartbeat.Replace("24 h", "2 s"), model);
        node.Rig.Room.Ppm = ppm;
        node.Rig.Sensor.StatusBits = statusBits;
        node.Wake();

        Assert.EndsWith($"16 D2 FC 40 00 03 {objects} 04 09 43 4F 32", Packets(node).Single());
    }

    [TestMethod]
    [DataRow(65_530, "12 FA FF 26 00")]
    [DataRow(65_540, "0C 3C 0F 26 01")]
    public void ALevelBeyondSixteenBitsIsLeftOut(int ppm, string end)
    {
        var node = new FieldRig(On + "scale = 10", "co2-engine");
        (node.Rig.Sensor.Scale, node.Rig.Room.Ppm) = (10, ppm);
        node.Rig.Serves = false;
        node.Rig.Wake(2);

        Assert.Contains($" {ppm} ppm ok", node.Usb);
        Assert.Contains(end + " 04 09", Packets(node).Single());
    }

    [TestMethod]
    [DataRow("", 4300, "01 64 0C CC 10 12")]
    [DataRow("", 3300, "01 00 0C E4 0C 12")]
    [DataRow("", 5000, "0C 88 13 12")]
    [DataRow("battery-low = 2.9\nbattery-empty = 2.7", 3200, "0C 80 0C 12")]
    [DataRow("battery-divider = 20", 6600, "12")]
    [DataRow("", 0, "12")]
    public void OnlyWhatLooksLikeOneLithiumCellHasAPercentage(string settings, int millivolts, string objects)
    {
        var node = new FieldRig(On + settings, "s8");
        node.Board.BatteryMillivolts = millivolts;
        node.Rig.Serves = false;
        node.Rig.Wake(2);

        Assert.Contains($"FC 40 00 02 {objects} 64 02", Packets(node).Single());
    }

    [TestMethod]
    [DataRow("", new[] { 612, 641, 642, 642, 642, 613, 612, 612, 612 }, "--BB--BB-")]
    [DataRow("broadcast-change = 100", new[] { 700, 712, 712, 712 }, "-BB-")]
    [DataRow("alarm = 620", new[] { 620, 621, 621, 621 }, "-BB-")]
    public void NewsIsSentAndSentAgain(string settings, int[] levels, string expected)
    {
        var node = FieldRig.Running(RareHeartbeat + settings, "s8");

        Assert.AreEqual(expected, Sent(node, levels.Select(ppm => (Action)(() => node.Rig.Room.Ppm = ppm))));
    }

    [TestMethod]
    public void AFaultIsNewsWhenItBeginsAndWhenItEnds()
    {
        var node = FieldRig.Running(RareHeartbeat, "s8");
        int[] statuses = [1, 1, 1, 1, 0, 0, 0];

        Assert.AreEqual(
            "BB--BB-", Sent(node, statuses.Select(bits => (Action)(() => node.Rig.Sensor.StatusBits = bits))));
    }

    [TestMethod]
    [DataRow("", "-B-B-B", "40")]
    [DataRow("broadcast-heartbeat = 14 min", "-B-B-B", "40")]
    [DataRow("broadcast-heartbeat = 15 min", "--B--B", "44")]
    [DataRow("interval = 15 min", "BBBBBB", "44")]
    [DataRow("max-interval = 30 min", "BBBBBB", "44")]
    public void TheHeartbeatIsNeverLateAndSaysWhetherADeathWouldShow(string settings, string expected, string info)
    {
        var node = new FieldRig(On + settings, "s8");
        node.Rig.Serves = false;
        node.Wake();
        Assert.AreEqual(info == "44", node.Usb.Contains("will not notice if this node dies"));
        node.Wake();

        Assert.AreEqual(expected, Sent(node, Enumerable.Repeat(() => { }, 6)));
        Assert.Contains("D2 FC " + info, Packets(node).Single());
    }

    [TestMethod]
    [DataRow("", 500)]
    [DataRow("broadcast-duration = 2000 ms", 2000)]
    public void TheRadioStartsAfterTheCommitAndLastsItsDuration(string settings, int durationMs)
    {
        var node = FieldRig.Running(On + "broadcast-heartbeat = 2\n" + settings);
        long beforeMs = node.Board.Radio.OnMs;
        node.Wake();

        string[] events = [.. node.Rig.Seen.Events.Select(text => text.Split(' ')[0])];
        Assert.AreEqual("flash print ble deep-sleep", string.Join(' ', events.TakeLast(4)));
        Assert.IsInRange(durationMs + 150, durationMs + 170, node.Board.Radio.OnMs - beforeMs);
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    public void NothingIsSentOnAFailingFlashOrAnEmptyBattery()
    {
        var node = FieldRig.Running(On + "broadcast-heartbeat = 2\n");
        Action[] steps =
        [
            () => node.Rig.Flash.FailsWrites = true,
            () => node.Rig.Flash.FailsWrites = false,
            () => node.Board.BatteryMillivolts = 3200,
        ];

        Assert.AreEqual("-B-", Sent(node, steps));
    }

    [TestMethod]
    public void WithTheUsualImageAWholeServiceWindowHasOneNote()
    {
        var node = new FieldRig(On + "interval = 10");
        node.Board.HasRadio = false;
        node.Wake();

        Assert.AreEqual(1, FieldRig.Count(node.Usb, "needs a board with the Bluetooth image"));
        Assert.IsGreaterThan(4, FieldRig.Count(node.Log, "612 ppm ok"));
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    public void ARadioThatKeepsRestartingTheNodeIsLeftOutSoThatItSleeps()
    {
        var node = FieldRig.Running(On);
        node.Rig.Serves = false;

        Assert.AreEqual("BB-", Sent(node, Enumerable.Repeat(node.Board.SoftReset, 3)));
        Assert.Contains("keeps restarting", node.Usb);
    }

    [TestMethod]
    [DataRow("bus = 104, 105", "not for a bus")]
    [DataRow("chip = esp32-s2", "no Bluetooth")]
    [DataRow("broadcast-key = 000102030405060708090A0B0C0D0E0F", "needs broadcast-address")]
    public void WhatCannotBeBroadcastIsRefused(string settings, string cause) =>
        Assert.Contains(cause, Co2Node.Settings.SettingsCheck.Find(Storage.FieldNode.Parse(On + settings)));

    private static string[] Packets(FieldRig node) => node.Rig.Seen.Details("ble ");

    /// <summary>A wake after each step: B for one with a broadcast.</summary>
    private static string Sent(FieldRig node, IEnumerable<Action> steps) => string.Concat(steps.Select(step =>
    {
        step();
        node.Wake();
        return Packets(node).Length == 1 ? 'B' : '-';
    }));
}
