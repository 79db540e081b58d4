using System.Text;
using Co2Node.Cli;
using Co2Node.Cli.Output;
using Co2Node.Cli.Rooms;

namespace Co2Node.ToolTests;

[TestClass]
public class RoomTests
{
    private const string Plain = "time,co2\n2026-01-14 08:00:00,700\n2026-01-14 08:01:00,1024\n";
    private const long StartMs = 1_768_377_600_000;

    [TestMethod]
    [DataRow(Plain)]
    [DataRow("\"date\",\"Temp\",\"CO2\"\r\n\"1\",\"2026-01-14 08:00:00\",23,699.5\r\n"
        + "\"2\",\"2026-01-14 08:01:00\",23,1024.25")]
    [DataRow("sep=;\rRoom 12: CO2 over time\r\rDatum;Zeit;CO₂ (ppm)\r"
        + "14.01.2026;08:00;700,0\r;;\r14.01.2026;08:01;1.024\r")]
    [DataRow("CO2\tTimestamp\n1 024 ppm\t1/14/2026 8:01 AM\n700\t1/14/2026 8:00 AM\n")]
    [DataRow("# exported\ntime,co2\n2026-01-14T09:00:00+01:00,700\n2026-01-14T08:00:30Z,n/a\n"
        + "2026-01-14T08:01Z,\"1,024\"")]
    [DataRow("time,co2\n46036.33333333,７００\n46036.33402778,1.024E3")]
    [DataRow("time,address,ppm,state\n1768377600,104,700,ok\n1768377630,104,,no-reply\n1768377660,104,1024,ok")]
    [DataRow("time,CO2 alarm,CO2 (ppm)\n2026-01-14 08:00,0,700\n2026-01-14 08:01,1,1024")]
    [DataRow("date,time,co2\n2026-01-14 00:00:00,08:00,700\n2026-01-14 00:00:00,08:01,1024")]
    public void TheSameRecordingReadsTheSameHoweverItWasSaved(string text)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            AssertIsTheRecording(Read(encoding.GetBytes(text)));
            AssertIsTheRecording(Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]));
        }
    }

    [TestMethod]
    public void ALegacyCodePageAndFahrenheitAreUnderstood()
    {
        var room = Read(Encoding.Latin1.GetBytes("Büro\ntime;co2;Temp °F\n2026-01-14 08:00;700;68"));

        Assert.AreEqual(2000, room.TemperatureCentiCAt(StartMs));
    }

    [TestMethod]
    public void ADateThatReadsTwoWaysNeedsTheOrder()
    {
        byte[] file = Encoding.UTF8.GetBytes("time,co2\n01/02/2026 08:00,700");

        Assert.Contains("--date-order", Assert.Throws<ToolException>(() => Read(file)).Message);
        Assert.AreEqual(30 * 86_400_000L, Read(file, "dmy").StartMs - Read(file, "mdy").StartMs);
    }

    [TestMethod]
    [DataRow("", "no header")]
    [DataRow("time,co2\n", "no row")]
    [DataRow("time,humidity\n2026-01-14 08:00,40", "no header")]
    [DataRow("time,co2 hall,co2 desk\n2026-01-14 08:00,500,700", "several CO2 columns (co2 hall, co2 desk)")]
    [DataRow("time,CO2 %\n2026-01-14 08:00,0.07", "per cent")]
    [DataRow("time,co2\n2026-01-14 08:00,high", "line 2: 'high'")]
    [DataRow("time,co2\n2026-01-14 08:00,7.0.0", "line 2: '7.0.0'")]
    [DataRow("time,co2\n2026-01-14 08:00,1e9", "line 2")]
    [DataRow("time,co2\n\n2026-01-14 08:00,700,5", "line 3: it has more cells")]
    [DataRow("time,co2\n08:00,700", "'08:00' is no date")]
    [DataRow("time,co2\nJan 05 08:00,700", "is no date")]
    [DataRow("time,co2\n05 Jan 08:00,700", "is no date")]
    [DataRow("time,co2\n08:00:00.1234,700", "is no date")]
    [DataRow("time,co2\n08:00:00 +0100,700", "is no date")]
    [DataRow("time,co2\n2026-02-30 08:00,700", "is no date")]
    [DataRow("time,co2\n1999-01-14 08:00,700", "2001")]
    [DataRow("time,co2,note\n2026-01-14 08:00,700,\"open\n2026-01-14 08:01,900,\n", "line 2: a quote")]
    [DataRow("time,CO2 (mg/m³)\n2026-01-14 08:00,1200", "mass per volume")]
    [DataRow("time,CO2 alarm\n2026-01-14 08:00,1", "--co2-column")]
    [DataRow("created_at,entry_id,field1\n2026-01-14 08:00:00 UTC,1,7", "--co2-column, out of: created_at, entry_id")]
    [DataRow("entity_id,state,last_changed\nsensor.hall,700,2026-01-14T08:00:00Z", "--room-name")]
    [DataRow("Time(dd/mm/yyyy),co2\n01/14/2026 08:00,700", "--date-order")]
    [DataRow("PK\u0003\u0004", "save the recording as CSV")]
    public void ABadRecordingIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ToolException>(() => Read(Encoding.UTF8.GetBytes(text))).Message);

    private static void AssertIsTheRecording(RecordedRoom room)
    {
        Assert.AreEqual(StartMs, room.StartMs);
        Assert.AreEqual(700, room.PpmAt(StartMs + 59_999));
        Assert.AreEqual(1024, room.PpmAt(StartMs + 60_000));
        Assert.AreEqual(1024, room.PpmAt(StartMs + 119_999));
        Assert.AreEqual(700, room.PpmAt(StartMs + 120_000), "It repeats.");
    }

    private static RecordedRoom Read(byte[] file, string dateOrder = null)
    {
        using var scratch = new Scratch();
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, CancellationToken.None);
        return new RoomReader(scratch.File("room.csv", file), new() { DateOrder = dateOrder }).Read(terminal);
    }
}
