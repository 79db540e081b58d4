using System.IO;
using Co2Node.Simulation;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Simulation;

[TestClass]
public class SimulatedFlashTests
{
    [TestMethod]
    public void AnInlineFileCostsAnEraseWhenTheLogIsFull()
    {
        var flash = new SimulatedFlash(new SimulatedClock());
        var bytes = new byte[100];

        // The block has 32 units: the folder starts with one, and the name and each open and write take one.
        for (int i = 0; i < 15; i++)
        {
            flash.Write("a", 0, bytes, 50);
        }

        Assert.AreEqual(31L, flash.Commits);
        Assert.AreEqual(0L, flash.Erases);

        // A file that is opened on a log with no byte left compacts it then, and again when it is closed.
        flash.Write("a", 0, bytes, 50);
        Assert.AreEqual(2L, flash.Erases);
        Assert.AreEqual(8192, flash.UsedBytes);
    }

    [TestMethod]
    public void ALargeFileCostsAnErasePerBlockTouchedAndSpreadsThem()
    {
        var clock = new SimulatedClock();
        var flash = new SimulatedFlash(clock);
        var bytes = new byte[5000];
        flash.Write("a", 0, bytes, 5000);
        Assert.AreEqual(2L, flash.Erases);
        Assert.IsTrue(clock.UptimeMs > 140);
        for (int i = 0; i < 20; i++)
        {
            flash.Write("a", 5000 + i, bytes, 1);
        }

        // The 42 commits have filled the folder's log to its last byte once, which costs two.
        Assert.AreEqual(2 + 20 + 2L, flash.Erases);
        Assert.AreEqual(1, flash.MaxBlockErases);
        Assert.AreEqual(4 * 4096, flash.UsedBytes);
    }

    /// <summary>
    /// littlefs 2.11.2 itself took 0.48 erases a wake for four opens, with the state written in turn.
    /// </summary>
    [TestMethod]
    public void FourOpensAWakeCostWhatTheyDoOnLittlefs()
    {
        const int WakesPerChunk = 96;
        const int Wakes = 5 * WakesPerChunk;
        var flash = new SimulatedFlash(new SimulatedClock());
        var bytes = new byte[512];
        flash.Write("node/settings.bin", 0, bytes, 58);
        for (int wake = 0; wake < Wakes; wake++)
        {
            flash.Read("node/state-a.bin", 0, bytes);
            flash.Read("node/state-b.bin", 0, bytes);
            flash.Read("node/settings.bin", 0, bytes);
            int readings = wake % WakesPerChunk;
            if (readings == WakesPerChunk - 1)
            {
                flash.Write("node/log/00000000.seg", wake / WakesPerChunk * 242, bytes, 242);
            }

            flash.Write(wake % 2 == 0 ? "node/state-a.bin" : "node/state-b.bin", 0, bytes, 120 + (readings * 7 / 3));
        }

        long erasesPerHundred = flash.Erases * 100 / Wakes;
        Assert.IsTrue(erasesPerHundred >= 44 && erasesPerHundred <= 52, erasesPerHundred.ToString());
        Assert.AreEqual(50L, flash.Commits * 10 / Wakes);
    }

    [TestMethod]
    public void AWornPairMoves()
    {
        var flash = new SimulatedFlash(new SimulatedClock());
        var bytes = new byte[512];
        while (flash.Erases < 1600)
        {
            flash.Write("a", 0, bytes, 512);
        }

        Assert.AreEqual(513, flash.MaxBlockErases);
    }

    [TestMethod]
    public void FilesThatWereThereTakeRoom()
    {
        var contents = new MemoryFiles();
        var bytes = new byte[5000];
        contents.Write("old/a", 0, bytes, 5000);
        var flash = new SimulatedFlash(new SimulatedClock(), contents, 7 * 4096);
        try
        {
            flash.Write("b", 0, bytes, 5000);
        }
        catch (IOException)
        {
            flash.Delete("old/a");
        }

        Assert.AreEqual(0, flash.SizeBytes("b"));
        flash.Write("b", 0, bytes, 5000);
        flash.FlipBit("b", 9);
        Assert.AreEqual(2, (int)flash.Peek("b")![1]);
        flash.Format();
        Assert.AreEqual(0, contents.Paths().Length);
        Assert.AreEqual(8192, flash.UsedBytes);
    }

    [TestMethod]
    [DataRow(false, false, "-|-|||01 02|")]
    [DataRow(true, false, "09|09|09|01 02|")]
    [DataRow(true, true, "09|09|01|01 02|")]
    public void ACutAtEachStepLeaves(bool exists, bool tears, string expected)
    {
        var before = new SimulatedFlash(new SimulatedClock());
        before.Write(exists ? "a" : "b", 0, Hex.Parse("09"), 1);
        string seen = string.Empty;
        for (int step = 1; step < 12; step++)
        {
            var clock = new SimulatedClock { CutPowerAtStep = step };
            SimulatedFlash flash = before.Clone(clock);
            flash.TearsWrites = tears;
            flash.TornBytes = 1;
            try
            {
                flash.Write("a", 0, Hex.Parse("01 02"), 2);
            }
            catch (PowerCutException)
            {
                byte[]? bytes = flash.Peek("a");
                seen += (bytes == null ? "-" : Hex.Format(bytes, bytes.Length)) + "|";
            }
        }

        Assert.AreEqual(expected, seen);
    }
}
