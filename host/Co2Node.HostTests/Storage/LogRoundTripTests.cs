using System.Collections.Generic;
using System.Linq;
using Co2Node.Senseair;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests.Storage;
using CsCheck;

namespace Co2Node.HostTests.Storage;

[TestClass]
public class LogRoundTripTests
{
    private const int InlineBytes = 512;

    /// <summary>Which fields change from one entry to the next, the seed of their values, and a reboot.</summary>
    private static readonly Gen<(int Changes, int Seed, bool Reboots)> Step = Gen.Select(
        Gen.Int[0, 255], Gen.Int[0, 255], Gen.Int, Gen.Bool, (a, b, seed, reboots) => (a & b, seed, reboots));

    [TestMethod]
    public void AnyEntriesComeBackExactly()
    {
        Step.Array[1, 400].Sample(steps =>
        {
            MemoryFiles files = new();
            RawLog log = new(files);
            LogEntry entry = RawLog.Entry(0, 400);
            int stepSeconds = 300;
            List<Row> written = [];
            foreach ((int changes, int seed, bool reboots) in steps)
            {
                Change(entry, ref stepSeconds, changes, new Noise(seed));
                int before = log.State.Log.Chunk.Position;
                Assert.IsTrue(log.Writer.Append(entry));
                Assert.IsLessThan(LogCodec.MostEntryBytes, log.State.Log.Chunk.Position - before);
                written.Add(Row.Of(entry));
                if (reboots)
                {
                    Assert.IsTrue(log.Commit());
                    log = new RawLog(files);
                }
            }

            Assert.IsTrue(log.Commit());
            CollectionAssert.AreEqual(written, Row.ReadWhole(files));
        }, iter: 300, threads: 1);
    }

    [TestMethod]
    public void EveryStepOfPpmComesBackAndTheSmallOnesTakeOneByte()
    {
        for (int deltaPpm = -300; deltaPpm <= 300; deltaPpm++)
        {
            MemoryFiles files = new();
            RawLog log = new(files);
            log.Writer.Append(RawLog.Entry(0, 400));
            log.Writer.Append(RawLog.Entry(60, 400));
            int before = log.State.Log.Chunk.Position;
            log.Writer.Append(RawLog.Entry(120, 400 + deltaPpm));
            log.Commit();

            Assert.AreEqual(deltaPpm is >= -104 and <= 103 ? 1 : 3, log.State.Log.Chunk.Position - before);
            Assert.AreEqual(400 + deltaPpm, Row.ReadWhole(files)[2].Ppm);
        }
    }

    [TestMethod]
    public void ABusOf32WithFailuresIsLoggedAsItWasPrinted()
    {
        FieldNode node = new("asense", FieldNode.Battery + FieldNode.Bus(32, "asense"), new WildRoom());
        for (int wake = 0; wake < 40; wake++)
        {
            for (int i = 0; i < 32; i++)
            {
                node.Sensors[i].Dead = wake == 20 || (wake + i) % 11 == 0;
                node.Sensors[i].StatusBits = (wake * i) % 7 == 1 ? 1 : 0;
            }

            node.Wake();
            Assert.IsLessThanOrEqualTo(InlineBytes, LargestStateBytes(node.Flash.Contents));
        }

        Assert.HasCount(40 * 32, node.Printed);
        Assert.HasCount(3, node.Printed.Select(row => row.State).Distinct());
        CollectionAssert.AreEqual(node.Printed, node.Log());
    }

    [TestMethod]
    [DataRow("interval = 5 min")]
    [DataRow("interval = 7 min")]
    [DataRow("interval = 59 min")]
    [DataRow("interval = 5 min\nmax-interval = 45 min")]
    public void TheBatteryIsLoggedAtLeastHourly(string settings)
    {
        FieldNode node = new("s8", FieldNode.Battery + settings);
        node.Wake(400);

        List<Row> log = node.Log();
        CollectionAssert.AreEqual(node.Printed, log);
        int[] times = [.. log.Where(row => row.BatteryMv == 3900).Select(row => row.NodeSeconds), log[^1].NodeSeconds];
        Assert.AreEqual(0, times[0]);
        Assert.IsLessThanOrEqualTo(3600, times.Zip(times[1..], (earlier, later) => later - earlier).Max());
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(32)]
    public void TheStateFileStaysInlineWithEveryFieldAtItsLongest(int sensors)
    {
        MemoryFiles files = new();
        RawLog log = new(files);
        NodeState state = log.State;
        state.Time.Era = state.Time.SavedSeconds = state.Time.DueSeconds = int.MaxValue;
        state.Sunrise.State.OwnerId = state.Sunrise.State.CountedUntilSeconds = int.MinValue;
        state.Time.StepSeconds = state.Sunrise.Samples = state.Sunrise.PeriodSeconds = 86400;
        state.Time.RtcOffsetMs = 7_000_000_000_000;
        state.Sensors = [.. Enumerable.Repeat(new KnownSensor { Address = 247, Kind = SensorKind.Asense }, sensors)];
        state.Sunrise.State.Count = Senseair.Models.SunriseState.MostWords;
        System.Array.Fill(state.Sunrise.State.Words, ushort.MaxValue);
        FillCounters(state);
        state.Log.FirstSegment = state.Log.Segment = state.Log.ChunkNumber = 9_000_000;

        LogEntry entry = RawLog.Entry(0, 400);
        int stepSeconds = 0;
        for (int i = 0; i < 2000; i++)
        {
            Change(entry, ref stepSeconds, i % 3 == 0 ? 255 : 0, new Noise(i));
            Assert.IsTrue(log.Writer.Append(entry) && log.Commit());
            Assert.IsLessThanOrEqualTo(InlineBytes, LargestStateBytes(files));
        }

        // When the tail cannot be moved it grows to its full length, and must still be saved.
        state.Log.Chunk.Position = LogTail.MostBytes - 2;
        Assert.IsTrue(log.Store.TryCommit());
    }

    private static void FillCounters(NodeState state)
    {
        const int Most = int.MaxValue;
        state.Counters.Wakes = state.Counters.Restarts = state.Counters.FlashFaults = state.Counters.Refusals = Most;
        state.LineErrors.NoReply = state.LineErrors.BadReply = state.LineErrors.Echo = state.LineErrors.Junk = Most;
        state.AwakeTime.Ms = state.BootTime.Ms = Most;
        state.LastCalibration.Set(Calibration.Zero, RawLog.Entry(Most, 0));
        state.CalibrationRequest.Make(Most);
        state.BatteryLogTime.MarkLogged(Most);
        for (int i = 0; i < 100_000; i++)
        {
            state.IdleWakes.CountWake();
        }
    }

    private static int LargestStateBytes(Hardware.IFiles files) =>
        int.Max(files.SizeBytes(StateStore.FirstPath), files.SizeBytes(StateStore.SecondPath));

    private static void Change(LogEntry entry, ref int stepSeconds, int changes, Noise noise)
    {
        int Pick(params int[] values) => values[noise.Next(values.Length)];
        bool Changes(int bit) => ((changes >> bit) & 1) != 0;

        stepSeconds = Changes(0) ? Pick(0, 2, 300, 86400, -1, noise.Next(100_000)) : stepSeconds;
        entry.NodeSeconds += stepSeconds;
        entry.Address = Changes(1) ? 1 + noise.Next(254) : entry.Address;
        entry.State = Changes(2) ? (ReadingState)noise.Next(7) : entry.State;
        entry.Flags = Changes(3) ? (ReadingFlags)Pick(0, int.MaxValue, 1 << noise.Next(31)) : entry.Flags;
        entry.Ppm = Changes(4) ? Pick(-327_680, 327_670, 0, noise.Next(5000)) : entry.Ppm + noise.Next(221) - 110;
        entry.TemperatureCentiC = Changes(5)
            ? Pick(short.MinValue, -32767, 32767, 0, noise.Next(4000))
            : entry.TemperatureCentiC;
        entry.BatteryMv = Changes(6) ? Pick(2000, 66_000, 3000 + noise.Next(1200)) : 0;
        if (Changes(7))
        {
            entry.Era += Pick(1, 1_000_000);
            entry.DateOffsetSeconds = Pick(0, 1) * (7_000_000_000L - noise.Next(int.MaxValue));
            entry.NodeSeconds = Pick(0, entry.NodeSeconds, 2_000_000_000);
        }
    }
}
