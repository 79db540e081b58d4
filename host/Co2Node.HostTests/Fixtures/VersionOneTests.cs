using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using Co2Node.HostTests.Projects;
using Co2Node.HostTests.Settings;
using Co2Node.HostTests.Storage;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Text;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests;
using Co2Node.Tests.Settings;

namespace Co2Node.HostTests.Fixtures;

[TestClass]
public partial class VersionOneTests
{
    private static readonly string Folder = Path.Combine(Checkout.Root, "host", "Co2Node.HostTests", "Fixtures", "v1");

    [TestMethod]
    [DataRow("sunrise", "sunrise", 1)]
    [DataRow("bus", "asense", 0)]
    [DataRow("radio", "sunrise", 0)]
    public void TheLogReadsAsItsCsv(string image, string model, int damagedParts)
    {
        List<string> lines = [EntryText.CsvHeader];
        LogReader reader = new(Open(image, model).Flash.Contents);
        while (reader.Next())
        {
            lines.Add(string.Join(',', EntryText.CsvFields(reader.Entry)));
        }

        CollectionAssert.AreEqual(File.ReadAllLines(Path.Combine(Folder, image + ".csv")), lines);
        Assert.AreEqual((damagedParts, false), (reader.DamagedParts, reader.SawNewer));
    }

    [TestMethod]
    [DataRow("sunrise", "sunrise")]
    [DataRow("bus", "asense")]
    [DataRow("radio", "sunrise")]
    public void TheCopyOfTheSettingsMeansWhatItsFileSays(string image, string model)
    {
        FieldNode node = Open(image, model);
        NodeSettings file = SettingsText.Accepted(node.Flash.Peek(SettingsStore.TextPath));
        NodeSettings copy = new SettingsStore(node.Flash).LoadCopy();

        // A copy names the quota that its file leaves to the size of the flash.
        int[] meant = file.Stored();
        meant[NodeSettings.LogQuotaPlace] = file.LogQuotaKb;
        CollectionAssert.AreEqual(meant, copy.Stored());
        CollectionAssert.AreEqual(SettingsText.BusOf(file), SettingsText.BusOf(copy));
        Assert.AreEqual(file.BoardPins.Bits, copy.BoardPins.Bits);
    }

    [TestMethod]
    [DataRow("sunrise", "sunrise", 3, 151_070, "2026-01-07T04:07:51Z")]
    [DataRow("bus", "asense", 1, 82_800, "2026-01-06T07:00:00Z")]
    public void ANodeCarriesOnInTheSameEra(string image, string model, int era, int nodeSeconds, string time)
    {
        FieldNode node = Open(image, model);
        List<Row> before = Row.ReadAll(node.Flash.Contents, out int damageBefore);
        node.Wake(200);

        Assert.IsTrue(before.Concat(node.Printed).SequenceEqual(Row.ReadAll(node.Flash.Contents, out int damage)));
        Assert.AreEqual(damageBefore, damage);
        Assert.IsEmpty(node.Notes);
        Assert.AreEqual((era, nodeSeconds), (node.Printed[0].Era, node.Printed[0].NodeSeconds));
        Assert.AreEqual(time, IsoTime.Format(node.Printed[0].UnixSeconds.Value));
    }

    [TestMethod]
    public void TheSunriseGetsItsStateBackAndTheCountersGoOn()
    {
        FieldNode node = Open("sunrise", "sunrise");
        RecordingObserver seen = new();
        node.Board.Observer = seen;
        node.Sunrise.Serial = 0x0712A4C5;
        node.Wake();

        const string Words = "00 29 00 E2 FF E6 F6 00 AC BF 39 89 EE 78 AE 44 36 02 0A B3 D3 0D 7F A5 25 83 B3 C2";
        Assert.Contains(request => request.Contains(Words), seen.Requests);
        NodeState state = node.SavedState();
        Assert.AreEqual((227, 3), (state.Counters.Wakes, state.Counters.Restarts));
        Assert.AreEqual((Calibration.Background, true), (state.LastCalibration.Kind, state.LastCalibration.Succeeded));
        Assert.AreEqual(54_766, state.LastCalibration.NodeSeconds);
        Assert.AreEqual(9, state.LineErrors.NoReply);
    }

    [TestMethod]
    [DataRow("sunrise", "sunrise", false)]
    [DataRow("sunrise", "sunrise", true)]
    [DataRow("bus", "asense", false)]
    [DataRow("bus", "asense", true)]
    public void TheFirstWakeAfterTheUpdateSurvivesACutAtEveryStep(string image, string model, bool isNewestInSecond)
    {
        FieldNode node = Open(image, model);
        PutNewestIn(node, isNewestInSecond);

        // The sensor has measured as often as the image says, or the state would be news to it.
        FieldNode used = new(model);
        used.Wake(300);
        if (node.Sensors[0] is SimulatedSunrise sunrise)
        {
            sunrise.LoadEeprom(used.Sunrise.SaveEeprom());
        }

        CutCheck update = new(node, 40);
        foreach (FieldNode cut in Enumerable.Range(1, update.Steps).SelectMany(update.Cut))
        {
            CutCheck recovery = new(cut, 40);
            Assert.IsLessThanOrEqualTo(
                update.DamageAfterwards + (cut.Flash.TearsWrites ? 1 : 0), recovery.DamageAfterwards);
        }

        Assert.IsGreaterThan(1, update.TornCuts);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ATimerWakeThatFindsTheFilesWrittenInTurnTakesTheNewer(bool isNewestInSecond)
    {
        FieldNode node = Open("bus", "asense");
        PutNewestIn(node, isNewestInSecond);
        List<Row> before = node.Log();
        node.Board.DeepSleep(1, Hardware.Pin.None);
        node.Wake(3);

        CollectionAssert.AreEqual(before.Concat(node.Printed).ToList(), node.Log());

        // The released firmware and tool go by these numbers alone.
        byte first = node.Flash.Peek(StateStore.FirstPath)[Envelope.HeaderBytes];
        Assert.AreEqual(0, first % 2);
        Assert.AreEqual((byte)(first - 1), node.Flash.Peek(StateStore.SecondPath)[Envelope.HeaderBytes]);
    }

    [TestMethod]
    public void TheStoredNumbersAreThoseOfTheDocument()
    {
        string page = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "formats.md"));
        string Listed(string start) =>
            string.Join(' ', Name().Matches(page.Split(start)[1].Split('.')[0]).Select(name => name.Groups[1].Value));

        Assert.AreEqual(new LogEntry { Flags = (ReadingFlags)int.MaxValue }.FlagNames, Listed("Flags, from bit 0:"));
        Assert.AreEqual(
            string.Join(' ', Enum.GetValues<SensorKind>().Select(kind => kind.Name())),
            "auto " + Listed("Models, from 0:"));
        Assert.AreEqual(
            string.Join(' ', Enum.GetValues<ReadingState>().Select(state => state.Name())),
            Listed("States, from 0:"));
        Assert.Contains(EntryText.CsvHeader, page);
    }

    [TestMethod]
    public void TheRadioImageHasItsNameKeyAlarmAndCounter()
    {
        FieldNode node = Open("radio", "sunrise");
        NodeState state = node.SavedState();
        var identity = NodeIdentity.Load(node.Flash);

        Assert.AreEqual(("Büro 2", "35661cf2a397"), (identity.Name, identity.Id));
        Assert.AreEqual(15, new SettingsStore(node.Flash).LoadCopy().Secret.Key[^1]);
        Assert.AreEqual((true, 1152), (state.AlarmLatch.IsRaised, state.LastBroadcast.Ppm));
        Assert.AreEqual(27, state.PacketCounter.Take(node.Flash));
        Assert.AreEqual(256, new PacketCounter().Take(node.Flash));
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Name();

    /// <summary>
    /// Numbers the two states anew, across the wrap of the sequence, and files them as the release did.
    /// </summary>
    private static void PutNewestIn(FieldNode node, bool second)
    {
        byte[] even = node.Flash.Peek(StateStore.FirstPath);
        byte[] odd = node.Flash.Peek(StateStore.SecondPath);
        bool isOddNewer = (byte)(even[Envelope.HeaderBytes] + 1) == odd[Envelope.HeaderBytes];
        byte[][] oldestFirst = isOddNewer ? [even, odd] : [odd, even];
        byte sequence = second ? (byte)254 : (byte)255;
        foreach (byte[] file in oldestFirst)
        {
            file[Envelope.HeaderBytes] = sequence;
            file[Envelope.HeaderBytes + 1] = (byte)~sequence;
            Envelope.Seal(file, Envelope.StateType, file.Length - Envelope.CrcBytes);
            node.Put(sequence++ % 2 == 0 ? StateStore.FirstPath : StateStore.SecondPath, file);
        }
    }

    /// <summary>A node with that flash, which is about to restart, as after an update, when a reading is due.</summary>
    private static FieldNode Open(string image, string model)
    {
        string root = Path.Combine(Folder, image);

        // The rig takes each character for a byte.
        string settings = File.ReadAllText(Path.Combine(root, SettingsStore.TextPath), Encoding.Latin1);
        FieldNode node = new(model, settings[Rig.Uart.Length..]);
        foreach (string file in Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories))
        {
            node.Put(Path.GetRelativePath(root, file).Replace('\\', '/'), File.ReadAllBytes(file));
        }

        NodeState state = node.SavedState();
        node.Clock.RtcMs = state.Time.RtcOffsetMs + (state.Time.DueSeconds * 1000L);
        return node;
    }
}
