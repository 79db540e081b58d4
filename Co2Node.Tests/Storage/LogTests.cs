using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Simulation;
using Co2Node.Storage;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Storage;

[TestClass]
public class LogTests
{
    [TestMethod]
    public void AChunkHasTheBytesOfTheFormatsExample()
    {
        var files = new MemoryFiles();
        var log = new RawLog(files);
        LogEntry first = RawLog.Entry(0, 612);
        first.BatteryMv = 3900;
        log.Writer.Append(first);
        log.Writer.Append(RawLog.Entry(300, 615));
        log.Writer.Append(RawLog.Entry(600, 611));
        log.Writer.TryMoveTail();

        var bytes = new byte[64];
        string chunk = Hex.Format(bytes, files.Read("co2node/log/00000000.seg", 0, bytes));
        Assert.AreEqual(
            "43 4C 01 1D 00 00 D0 02 80 BE DB 95 0D 00 D1 F8 3C E1 D0 01 C8 09 E4 D8 04 06 64 3A 98", chunk);
    }

    [TestMethod]
    public void ExtremeValuesComeBackExactly()
    {
        var files = new MemoryFiles();
        LogEntry[] entries = { RawLog.Entry(0, -327_680), RawLog.Entry(int.MaxValue, 327_670), RawLog.Entry(7, 0) };
        entries[0].TemperatureCentiC = -32767;
        entries[0].State = ReadingState.Suspect;
        entries[0].Flags = (ReadingFlags)int.MaxValue;
        entries[1].TemperatureCentiC = 32767;
        entries[1].BatteryMv = 66_000;
        entries[1].Era = int.MaxValue;
        entries[2].Fail(Result.IllegalValue);
        entries[2].Address = 254;
        foreach (LogEntry entry in entries)
        {
            var log = new RawLog(files);
            log.Writer.Append(entry);
            log.Commit();
        }

        var reader = new LogReader(files);
        foreach (LogEntry entry in entries)
        {
            Assert.IsTrue(reader.Next());
            Assert.AreEqual(Csv(entry), Csv(reader.Entry));
        }

        Assert.IsFalse(reader.Next());
    }

    [TestMethod]
    public void AnEntryReadsAsALineAndAsCsv()
    {
        LogEntry entry = RawLog.Entry(300, -7);
        entry.TakeLevel(-7, 0);
        entry.Flags |= LogEntry.LowBattery;
        entry.TemperatureCentiC = -5;
        entry.BatteryMv = 3456;
        Assert.AreEqual(
            "2026-01-05T08:05:00Z #104 -7 ppm suspect -0.05 C (negative low-battery)", EntryText.Line(entry));
        Assert.AreEqual("2026-01-05T08:05:00Z,104,-7,suspect,negative low-battery,-0.05,3456,1,300", Csv(entry));

        entry.Fail(Result.NoReply);
        entry.DateOffsetSeconds = 0;
        Assert.AreEqual("+300s #104 no-reply", EntryText.Line(entry));
        Assert.AreEqual(",104,,no-reply,,,3456,1,300", Csv(entry));
    }

    [TestMethod]
    public void TheOldestSegmentGoesAtTheQuotaAndOtherFilesStay()
    {
        var files = new MemoryFiles();
        files.Write("co2node/log/00000000.txt", 0, new byte[3], 3);
        new RawLog(files, 8).AddNumbered(0, 2500);

        Assert.AreEqual(-1, files.SizeBytes(Segments.PathOf(0)));
        Assert.AreEqual(2, Segments.List(files).Length);
        Assert.AreEqual(3, files.SizeBytes("co2node/log/00000000.txt"));
        Assert.AreEqual("896-2499, 0 damaged", Summary(files));
    }

    [TestMethod]
    public void AFlippedBitCostsOneChunkAndIsReported()
    {
        var flash = new SimulatedFlash(new SimulatedClock());
        new RawLog(flash).AddNumbered(0, 200);
        flash.FlipBit(Segments.PathOf(0), 300 * 8);

        Assert.AreEqual("0-55 112-199, 1 damaged", Summary(flash.Contents));
    }

    [TestMethod]
    public void ARecordOfALaterKindIsSteppedOver()
    {
        var files = new MemoryFiles();
        var log = new RawLog(files);
        log.AddNumbered(0, 3);
        log.State.Log.Chunk.Copy(Hex.Parse("DF 03 68 D2 E0"), 0, 5);
        log.AddNumbered(3, 3);

        Assert.AreEqual("0-5, 0 damaged", Summary(files));
    }

    /// <summary>The runs of <see cref="RawLog.AddNumbered"/>'s readings that can be read, and the damage.</summary>
    internal static string Summary(Hardware.IFiles files)
    {
        var reader = new LogReader(files);
        string runs = string.Empty;
        int last = -2;
        while (reader.Next())
        {
            int number = reader.Entry.NodeSeconds;
            Assert.AreEqual(400 + (number % 2 * 9000), reader.Entry.Ppm);
            if (number != last + 1)
            {
                runs += (last < 0 ? string.Empty : last.ToString() + " ") + number.ToString() + "-";
            }

            last = number;
        }

        return runs + last.ToString() + ", " + reader.DamagedParts.ToString() + " damaged"
            + (reader.SawNewer ? ", newer" : string.Empty);
    }

    private static string Csv(LogEntry entry)
    {
        string line = null;
        foreach (string field in EntryText.CsvFields(entry))
        {
            line = line == null ? field : line + "," + field;
        }

        return line;
    }
}
