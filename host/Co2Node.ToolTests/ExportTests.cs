using System.Text;

namespace Co2Node.ToolTests;

[TestClass]
public sealed class ExportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Flash => _scratch["flash"];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void AZoneGoesForTheTimesThatArePrintedAndThoseThatAreGiven()
    {
        ToolRun.Done("run --flash", Flash);

        var local = ToolRun.Done("log --tz Europe/Amsterdam --since 2026-01-05T10:50 --flash", Flash).Lines;
        var json = ToolRun.Done("log --json --tz UTC-05:30 --flash", Flash).Objects;

        Assert.HasCount(3, local);
        Assert.StartsWith("2026-01-05T10:50:00+01:00,", local[1]);
        Assert.AreEqual("2026-01-05T02:30:00-05:30", (string)json[0]["time"]);
    }

    [TestMethod]
    public void ASensorOfABusIsChosenByItsAddressOrItsName()
    {
        ToolRun.Done("run --cycles 2 --bus 104:s8,105:s8 --name Floor --flash", Flash, "--sensor-names", "105: Hall");

        Assert.MatchesRegex(
            @"\A[^\n]+\n(\S+Z,104,\S+,Floor,,\s+){2}\z", ToolRun.Done("log --address 0x68 --flash", Flash).Out);
        Assert.MatchesRegex(
            @"\A[^\n]+\n(\S+Z,105,\S+,Hall,,\s+){2}\z", ToolRun.Done("log --name hall --flash", Flash).Out);
        ToolRun.Of("log --address 7 --flash", Flash).AssertFailed(2, "there are: 104, 105");
    }

    [TestMethod]
    [DataRow("", ",", "21.50")]
    [DataRow("--decimal comma ", ";", "21,50")]
    [DataRow("--separator ; ", ";", "21,50")]
    [DataRow("--separator tab --decimal comma ", "\t", "21,50")]
    public void ExcelGetsLocalTimesTheNameAndItsOwnMarksAndTheReportReadsThatBack(
        string flags, string separator, string temperature)
    {
        string room = _scratch.File("room.csv", "time,co2,temperature\n2026-01-05T08:00Z,612,21.5");
        ToolRun.Done("run --cycles 2 --sensor sunrise --name Büro --flash", Flash, "--room", room);

        var run =
            ToolRun.Done($"log --format excel --tz Europe/Berlin {flags}--flash", Flash, "--output", _scratch["a.csv"]);

        string[] lines = Encoding.UTF8.GetString(File.ReadAllBytes(_scratch["a.csv"])).Split("\r\n");
        Assert.AreEqual("", run.Out);
        Assert.StartsWith($"\uFEFFtime (Europe/Berlin){separator}address", lines[0], StringComparison.Ordinal);
        Assert.AreEqual(
            $"2026-01-05 09:05:00|104|612|ok||{temperature}||1|300|Büro||".Replace("|", separator), lines[2]);
        var read = ToolRun.Done("report --json", _scratch["a.csv"]).Json;
        Assert.AreEqual(("Büro", "2026-01-05T08:00:00Z"), ((string)read["name"], (string)read["from"]));
    }

    [TestMethod]
    [DataRow("=1+1", "'=1+1", "'=1+1", @"\=1+1")]
    [DataRow("@a;=b", "\"'@a;=b\"", "\"'@a;=b\"", @"@a;\=b")]
    [DataRow("a, \"b\"", "\"a, \"\"b\"\"\"", "\"a, \"\"b\"\"\"", "a\\,\\ \"b\"")]
    [DataRow("1.10", "1.10", "'1.10", "1.10")]
    [DataRow("3E2", "3E2", "'3E2", "3E2")]
    [DataRow("Mar 3", "Mar 3", "'Mar 3", @"Mar\ 3")]
    [DataRow("2nd floor", "2nd floor", "2nd floor", @"2nd\ floor")]
    [DataRow(@"a\b\", @"a\b\", @"a\b\", "a\\b\uFF3C")]
    public void ANameStaysText(string name, string csv, string excel, string influx)
    {
        ToolRun.Done("run --cycles 1 --flash", Flash, "--name", name);

        Assert.EndsWith($",{csv},,", ToolRun.Done("log --flash", Flash).Lines[1]);
        Assert.EndsWith($",{excel},,", ToolRun.Done("log --format excel --flash", Flash).Lines[1]);
        Assert.Contains($",name={influx} ppm=", ToolRun.Done("log --format influx --flash", Flash).Out);
        Assert.AreEqual(name, (string)ToolRun.Done("log --json --flash", Flash).Json["name"]);
    }

    [TestMethod]
    public void InfluxGetsALineForEachReadingThatHasADate()
    {
        string flash = Path.Combine(AppContext.BaseDirectory, "Fixtures", "sunrise");

        var run = ToolRun.Done("log --format influx --flash", flash);

        int undated = ToolRun.Done("log --flash", flash).Lines.Count(line => line.StartsWith(','));
        Assert.Contains($"left out for want of a date: {undated} readings", run.Error);
        Assert.HasCount(226 - undated, run.Lines);
        Assert.MatchesRegex(
            @"\Aco2,address=104,name=sunrise ppm=\d+i,state=""ok"",temperature_c=[\d.]+,"
            + @"battery_mv=\d+i 1767600000000000000\n",
            run.Out);
        Assert.Contains("co2,address=104,name=sunrise state=\"no-reply\" 17", run.Out);
    }

    [TestMethod]
    [DataRow("--json --format excel", "two formats")]
    [DataRow("--decimal comma", "need --format excel")]
    [DataRow("--format excel --separator |", "write comma, semicolon or tab")]
    [DataRow("--tz Mars/Olympus", "--tz cannot be")]
    [DataRow("--output no/such/folder.csv", "cannot be written")]
    public void AMistakeIsNamed(string flags, string cause) =>
        ToolRun.Of($"log {flags} --flash", _scratch[""]).AssertFailed(2, cause);
}
