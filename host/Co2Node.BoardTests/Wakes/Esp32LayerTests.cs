using System;
using System.IO;
using Co2Node.Esp32;
using Co2Node.Hardware;
using Co2Node.Senseair;

namespace Co2Node.BoardTests.Wakes;

/// <summary>Esp32/ against what Hardware/ promises, where no usual wake goes.</summary>
[TestClass]
public sealed class Esp32LayerTests
{
    [TestMethod]
    public void AHeldFileIsOpenedOnceAndAnyOtherUseOfItLetsItGo()
    {
        ChipRig rig = new();
        rig.Run(() =>
        {
            Esp32Files files = new();
            byte[] buffer = new byte[4];
            Assert.AreEqual(-1, files.ReadAndHold("f", buffer));
            files.Write("f", 0, [1, 2, 3], 3);
            long opens = rig.Board.Flash.Opens;
            Assert.AreEqual(3, files.ReadAndHold("f", buffer));
            files.Write("g", 0, [4], 1);
            files.Write("f", 0, [5, 6], 2);
            Assert.AreEqual(opens + 2, rig.Board.Flash.Opens);
            CollectionAssert.AreEqual(new byte[] { 5, 6 }, rig.Board.Flash.Peek("f"));

            Action[] uses = [files.Release, () => files.Read("f", 0, buffer), () => files.Delete("f")];
            foreach (Action use in uses)
            {
                files.ReadAndHold("f", buffer);
                use();
                Assert.AreEqual(0, rig.Chip.Volume.OpenFiles);
            }
        });
    }

    [TestMethod]
    public void FilesAreMadeReplacedFromAPositionListedAndDeleted() => new ChipRig().Run(() =>
    {
        Esp32Files files = new();
        byte[] buffer = new byte[8];
        Assert.AreEqual(-1, files.SizeBytes("a/b/c"));
        Assert.AreEqual(-1, files.Read("a/b/c", 0, buffer));
        Assert.IsEmpty(files.List("a/b"));
        files.Delete("a/b/c");

        files.Write("a/b/c", 0, [1, 2, 3, 4, 5], 4);
        files.Write("a/b/c", 4, [6, 7], 2);
        Assert.AreEqual(6, files.SizeBytes("a/b/c"));
        files.Write("a/b/c", 2, [9], 1);

        Assert.AreEqual(2, files.Read("a/b/c", 1, buffer));
        Assert.AreEqual(0x0209, (buffer[0] << 8) | buffer[1]);
        Assert.AreEqual(1, files.Read("a/b/c", 0, new byte[1]));
        Assert.AreEqual(0, files.Read("a/b/c", 3, buffer));
        Assert.AreEqual("c", Assert.ContainsSingle(files.List("a/b")));
        files.Delete("a/b/c");
        Assert.IsEmpty(files.List("a/b"));
    });

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void AWriteThatFailsThrowsAndLeavesTheOldContent(bool failsSilently)
    {
        ChipRig rig = new();
        rig.Run(() =>
        {
            Esp32Files files = new();
            files.Write("f", 0, [1, 2], 2);
            rig.Board.Flash.Full = failsSilently;
            rig.Board.Flash.FailsWrites = !failsSilently;

            Assert.ThrowsExactly<IOException>(() => files.Write("f", 0, [3, 4], 2));
        });

        CollectionAssert.AreEqual(new byte[] { 1, 2 }, rig.Board.Flash.Peek("f"));
        Assert.AreEqual(0, rig.Chip.Volume.OpenFiles);
    }

    [TestMethod]
    [DataRow("esp32")]
    [DataRow("esp32-s3")]
    [DataRow("esp32-c3")]
    [DataRow("esp32-c6")]
    public void EveryAdcPinOfANominalChipGivesItsVoltage(string chip)
    {
        ChipRig rig = new(changes: "chip = " + chip);
        rig.Run(() =>
        {
            Esp32Board board = new();
            foreach (int pin in rig.Chip.Model.AdcPins)
            {
                rig.Board.BatteryPin = pin;
                Assert.AreEqual(1950, board.ReadMillivolts(pin), 3.0, $"GPIO {pin}");
            }

            rig.Board.BatteryMillivolts = 0;
            Assert.AreEqual(0, board.ReadMillivolts(rig.Board.BatteryPin));
        });
    }

    [TestMethod]
    public void TheS2MeasuresNoVoltage() => new ChipRig(changes: ["chip = esp32-s2", "battery-pin = 3"])
        .Run(() => Assert.AreEqual(0, new Esp32Board().ReadMillivolts(3)));

    [TestMethod]
    public void NoDelayEndsEarlyWhereverInATickItStarts()
    {
        ChipRig rig = new();
        rig.Run(() =>
        {
            Esp32Clock clock = new();
            for (int durationMs = 0; durationMs <= 40; durationMs++)
            {
                for (int offsetUs = 0; offsetUs < 10_000; offsetUs += 700)
                {
                    rig.Clock.AdvanceUs(offsetUs);
                    long startUs = rig.Clock.WorldUs;
                    clock.Delay(durationMs);
                    Assert.IsInRange(0, 21_000, rig.Clock.WorldUs - startUs - (durationMs * 1000));
                }
            }
        });
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(-5)]
    public void ASleepOfNoDurationIsAShortOne(int durationMs)
    {
        ChipRig rig = new();
        rig.Run(() => new Esp32Board().DeepSleep(durationMs, Pin.None));

        Assert.AreEqual(1, rig.Board.LastSleepMs);
    }

    [TestMethod]
    public void ALightSleepDoesNotChangeWhyTheBoardWoke() => new ChipRig().Run(() =>
    {
        Esp32Board board = new();
        board.Clock.LightSleepAllowed = true;
        board.Clock.Doze(100);

        Assert.AreEqual(WakeCause.Reset, board.WakeCause);
    });

    [TestMethod]
    public void ALongWriteIsPacedAndLeavesWholeBeforeThePortCloses()
    {
        ChipRig rig = new();
        rig.Run(() =>
        {
            LineSetup setup = new() { IsConsole = true, TxPin = 18, RxPin = 19, Baud = 115200 };
            ISerialLine line = new Esp32Board().OpenLine(setup);
            line.Write(new byte[11_520], 11_520);
            line.Close();
        });

        Assert.IsEmpty(rig.Chip.Misuses);
        Assert.AreEqual(11_520, rig.Board.Terminal.Output.Length);
        Assert.IsInRange(1000, 1050, rig.RanMs);
    }
}
