using Co2Node.Cli.Rooms;

namespace Co2Node.ToolTests;

/// <summary>Made-up rows under the headers that each logger writes.</summary>
[TestClass]
public sealed class LoggerExportTests : IDisposable
{
    private const string TwoRooms = "time,room,co2\n2026-01-05 08:00,a,500\n2026-01-05 08:00,b,900\n";
    private const string Autumn =
        "time,co2\n2026-11-01 01:00,500\n2026-11-01 01:30,600\n2026-11-01 01:00,700\n2026-11-01 01:30,800\n";

    private readonly Scratch _scratch = new();
    private readonly List<string> _notes = [];

    [TestMethod]
    [DataRow("Time(dd/mm/yyyy),Carbon dioxide(ppm)\n05/01/2026 13:00:00,500")]
    [DataRow("Time(MM/DD/YYYY h:mm:ss A),Carbon dioxide(ppm)\n\"01/05/2026 1:00:00\u202FPM\",\"500\"")]
    [DataRow("Time(dd/mm/yyyy),Carbon dioxide(ppm)\n5/1/2026 1:00:00 p.\u00A0m.,500")]
    [DataRow("Time(dd/mm/yyyy),Carbon dioxide(ppm)\n05/01/2026 13.00.00,500")]
    [DataRow("Location Name,Sensor ID,Local Date/Time,UTC Date/Time,# of aggregated records,CO2 (ppm) raw,"
        + "CO2 (ppm) corrected\nHall,ag:1,2026-01-05 20:00:00,2026-01-05T13:00:00.000Z,5,480,500")]
    [DataRow("timestamp(America/Los_Angeles),score,temp(°F),humid,co2\n2026-01-05 05:00:00,90,70,40,500.0")]
    [DataRow("timestamp(UTC+1),score,temp,humid,co2\n2026-01-05 14:00:00,90,21,40,500")]
    [DataRow("\"Plot Title: CO2\"\n\"#\",\"Date Time (mm/dd/yy), GMT-05:00\",\"CO2, ppm (LGR S/N: 1, SEN S/N: 1)\"\n"
        + "1,01/05/26 08:00:00 AM,500\n2,01/05/26 08:00:07 AM,")]
    [DataRow("#,Date-Time (EST/EDT),Ch: 1 - CO2 (ppm)\n1,2026-01-05 08:00:00,500")]
    [DataRow("entity_id,state,last_changed\nsensor.co2_monitor_temperature,21.5,2026-01-05T12:00:00.000Z\n"
        + "sensor.co2_monitor_carbon_dioxide,500,2026-01-05T13:00:00.000Z")]
    [DataRow("created_at,entry_id,CO2\n2026-01-05 14:00:00 CET,1,500")]
    [DataRow("created_at,entry_id,CO2\n2026-01-05 18:30:00 +0530,1,500")]
    [DataRow("sep=;\nSeries;Time;Value\nhall co2;2026-01-05T14:00:00+01:00;500\nhall rh;2026-01-05T14:00:00+01:00;40")]
    [DataRow("\"Time\",\"Hall\"\n2026-01-05 13:00:00,500 ppm")]
    [DataRow("time,co2\n2026-01-05 08:00:00 GMT-5,500")]
    [DataRow("time,co2\n\"1/5/2026, 2:00:00 PM UTC+01:00\",500\n1/13/2026,")]
    [DataRow("uptime,time,co2\n86400,1767618000000,0.5 K")]
    [DataRow("timestamp(US/Eastern),co2\n2026-01-05 08:00,500")]
    [DataRow("time (Etc/GMT+5),co2\n2026-01-05 08:00,500")]
    [DataRow("time (Japan),co2\n2026-01-05 22:00,500")]
    [DataRow("time (W. Europe Standard Time),co2\n2026-01-05 14:00,500")]
    [DataRow("time (Central Standard Time (Mexico)),co2\n2026-01-05 07:00,500")]
    [DataRow("time,co2\n26/01/05 13:00,500\n26/01/06 00:00,")]
    [DataRow("time,co2\n25.12.31 23:00,\n26.01.05 13:00,500")]
    [DataRow("time,co2\n31/12/25 23:00,\n05/01/26 13:00,500")]
    [DataRow("time,co2\n05-Jan-26 1:00 PM,500")]
    [DataRow("time,co2\n\"Mon, 5 Jan 2026 14:00:00 +0100\",500")]
    public void EachLoggersExportGivesItsReading(string text) =>
        Assert.AreEqual("01-05 13:00 500", Show(Read(text).Values.Single()));

    [TestMethod]
    [DataRow("Date-Time (Eastern Daylight Time),co2\n2026-01-05 08:00,500")]
    [DataRow("Time (Local),co2\n2026-01-05 08:00,500")]
    [DataRow("time,co2,timezone\n2026-01-05 08:00,500,America/New_York")]
    public void AZoneThatIsNotUsedIsTold(string text)
    {
        Read(text);

        Assert.Contains("taken as UTC; name it with --tz", _notes.Single());
    }

    [TestMethod]
    [DataRow("CET")]
    [DataRow("EST5EDT")]
    [DataRow("US/Pacific")]
    [DataRow("UTC-3")]
    public void TheToolsOwnSpreadsheetIsReadBackInItsZone(string zone)
    {
        string summer = _scratch.File("summer.csv", "time,co2\n2026-07-01 08:00,500\n2026-07-01 09:00,500");
        ToolRun.Done("run --cycles 1 --room", summer, "--flash", _scratch["node"]);

        string sheet = ToolRun.Done($"log --format excel --tz {zone} --flash", _scratch["node"]).Out;

        Assert.AreEqual("07-01 08:00 500", Show(Read(sheet).Values.Single()));
    }

    [TestMethod]
    public void RoomsUnderAnUnusualHeaderAreKeptApartOrTold()
    {
        const string Rows = ",co2\n2026-01-05 08:00,a,500\n2026-01-05 08:01,b,900\n"
            + "2026-01-05 08:05,a,500\n2026-01-05 08:06,b,900\n";

        Assert.HasCount(2, Read("time,Space" + Rows));
        Assert.HasCount(1, Read("time,where" + Rows, new() { RoomColumn = "none" }));
        Assert.IsEmpty(_notes);
        Assert.HasCount(1, Read("time,where" + Rows));
        Assert.Contains("if 'where' tells rooms apart", _notes.Single());
    }

    [TestMethod]
    public void AHoboHeaderGivesTheZoneAndTheUnitWhateverTheFlagSays()
    {
        string file = _scratch.File("hobo.csv",
            "\"Date Time, GMT-05:00\",\"Temp, °F (S/N: 1)\",\"CO2, ppm (S/N: 1)\"\n01/25/26 08:00:00 AM,70.0,500");

        var reading = ToolRun.Done("read --sensor sunrise --json --tz Asia/Tokyo --room", file).Json;

        Assert.StartsWith("2026-01-25T13:00", (string)reading["time"]);
        Assert.AreEqual(21.1, (double)reading["temperatureC"], 0.05);
    }

    [TestMethod]
    public void TheCorrectedColumnIsTakenWithANote()
    {
        var rooms = Read("time,CO2 (ppm) raw,CO2 (ppm) corrected\n25/1/2026 1:00:00 p. m.,480,500");

        Assert.AreEqual("01-25 13:00 500", Show(rooms["log"]));
        Assert.Contains("'CO2 (ppm) corrected' is used", _notes.Single());
    }

    [TestMethod]
    public void AnUnavailableStateIsAFailedReading()
    {
        var rooms = Read("entity_id,state,last_changed\nsensor.room_co2,500,2026-01-05T08:00:00.000Z\n"
            + "sensor.room_co2,unavailable,2026-01-05T08:05:00.000Z");

        Assert.AreEqual("01-05 08:00 500, 01-05 08:05 ", Show(rooms["sensor.room_co2"]));
    }

    [TestMethod]
    public void TheHourThatRepeatsIsKeptWithAZoneAndCountedWithout()
    {
        var options = new RecordingOptions { Zone = Zones.Find("America/New_York") };
        const string Both = "11-01 05:00 500, 11-01 05:30 600, 11-01 06:00 700, 11-01 06:30 800";
        string newestFirst = "time,co2\n2026-11-01 02:00,900\n" + string.Join('\n', Autumn.Split('\n')[1..].Reverse());

        Assert.AreEqual(Both, Show(Read(Autumn, options)["log"]));
        Assert.AreEqual(Both + ", 11-01 07:00 900", Show(Read(newestFirst, options)["log"]));
        Assert.IsEmpty(_notes);
        Assert.AreEqual("11-01 01:00 700, 11-01 01:30 800", Show(Read(Autumn)["log"]));
        Assert.Contains("same time: 2. If the clocks went back, name the zone with --tz", _notes.Single());
    }

    [TestMethod]
    public void ALateRowSettlesTheOrderOfAllDates()
    {
        var rows = Enumerable.Range(0, 13 * 1440).Select(minute => new DateTime(2026, 2, 1).AddMinutes(minute));

        var readings = Read("time,co2\n" + string.Concat(rows.Select(time => $"{time:dd/MM/yyyy HH:mm},500\n")))["log"];

        Assert.HasCount(13 * 1440, readings);
        Assert.AreEqual("02-01 00:00 500", Show(readings[..1]));
    }

    [TestMethod]
    public void TheToolsOwnLogKeepsItsSensorsApart()
    {
        var rooms = Read("time,address,ppm,state,flags,temperature_c,battery_mv,era,node_seconds,name\n"
            + ",1,400,ok,,,,1,0,\n2026-01-05T08:00:00Z,1,500,ok,low-battery,21.50,3400,2,0,\n"
            + "2026-01-05T08:00:00Z,2,,no-reply,,,,2,0,\n2026-01-05T08:00:00Z,3,700,ok,,,,2,0,Lab\n");

        Assert.AreEqual("log #1, log #2, Lab", string.Join(", ", rooms.Keys));
        Assert.IsTrue(rooms["log #1"][0].Is(ReadingMarks.Undated));
        Assert.IsTrue(rooms["log #1"][1] is { Ppm: 500, BatteryMv: 3400 } low && low.Is(ReadingMarks.LowBattery));
        Assert.IsNull(rooms["log #2"].Single().Ppm);
    }

    [TestMethod]
    [DataRow("run --cycles 1")]
    [DataRow("read")]
    [DataRow("battery")]
    [DataRow("simulate --port none")]
    public void EveryVerbAsksWhichOfSeveralRooms(string verb)
    {
        string file = _scratch.File("two.csv", TwoRooms);

        ToolRun.Of(verb + " --room", file).AssertFailed(2, "several rooms (a, b); say which with --room-name");
        ToolRun.Of(verb + " --room-name c --room", file).AssertFailed(2, "no room 'c' for --room-name; it has: a, b");
    }

    [TestMethod]
    [DataRow(TwoRooms, "--room-name b")]
    [DataRow("created_at,field1,field2\n2026-01-05 08:00:00 UTC,21,900", "--co2-column field2")]
    [DataRow("d,t,a,b\n2026-01-05,09:00,1,900", "--time-column d --time-column t --co2-column B --tz Europe/Paris")]
    [DataRow("time,who,co2\n26/01/05 08:00,x,1\n26/01/05 08:00,y,900",
        "--room-column who --room-name y --date-order ymd")]
    public void FlagsSayWhatTheHeaderDoesNot(string text, string flags)
    {
        var reading = ToolRun.Done($"read --json {flags} --room", _scratch.File("log.csv", text)).Json;

        Assert.AreEqual(900, (int)reading["ppm"]);
        Assert.StartsWith("2026-01-05T08:00", (string)reading["time"]);
    }

    [TestMethod]
    [DataRow('x')]
    [DataRow(',')]
    [DataRow('\0')]
    public void AnOverlongLineIsRefused(char filling) =>
        ToolRun.Of("read --room", _scratch.File("log.csv", "time,co2\n" + new string(filling, 200_000)))
            .AssertFailed(2, "a line of over 100000 characters");

    [TestMethod]
    [DataRow("Europe/Amsterdam", 120)]
    [DataRow("W. Europe Standard Time", 120)]
    [DataRow("UTC", 0)]
    [DataRow("+0530", 330)]
    [DataRow("UTC-10", -600)]
    public void AZoneIsFoundByAnyOfItsNames(string name, int julyOffsetMinutes) =>
        Assert.AreEqual(julyOffsetMinutes, Zones.Find(name).GetUtcOffset(new DateTime(2026, 7, 1)).TotalMinutes);

    [TestMethod]
    [DataRow("read --room any --tz Mars/Olympus", "--tz cannot be 'Mars/Olympus'")]
    [DataRow("read --room any --tz UTC+15", "Europe/Amsterdam")]
    [DataRow("read --co2-column co2", "needs --room")]
    public void AWrongFlagIsRefused(string commandLine, string cause) => ToolRun.Of(commandLine).AssertFailed(2, cause);

    public void Dispose() => _scratch.Dispose();

    private static string Show(IEnumerable<RoomReading> readings) => string.Join(", ", readings.Select(
        reading => $"{DateTimeOffset.FromUnixTimeMilliseconds(reading.TimeMs):MM-dd HH:mm} {reading.Ppm}"));

    private Dictionary<string, Readings> Read(string text, RecordingOptions options = null)
    {
        string path = _scratch.File("log.csv", text);
        using var recording = new Recording(path, options ?? new(), _notes.Add, CancellationToken.None);
        return recording.Read(() => new Readings())
            .ToDictionary(room => room.Key.NameAmong(recording.Rooms), room => room.Value);
    }

    private sealed class Readings : List<RoomReading>, IRoomSink;
}
