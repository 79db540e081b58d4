using System.Collections.Generic;
using System.Linq;
using System.Text;
using Co2Node.Settings;
using Co2Node.Tests.Settings;
using CsCheck;
using static Co2Node.HostTests.Settings.SettingsText;

namespace Co2Node.HostTests.Settings;

[TestClass]
public class SettingsFileTests
{
    private const string Sample =
        "# Büro 3, \"Süd\" – it's at 20 °C\ninterval = “2,5 min”\n\naltitude\u00A0= –12 m ; Keller";

    public static IEnumerable<(int, bool, string)> WaysToSave =>
        from codePage in (int[])[65001, 1200, 1201, 12000, 12001, 1252, 1250]
        from hasMark in (bool[])[false, true]
        from lineEnd in (string[])["\n", "\r\n", "\r"]
        select (codePage, hasMark, lineEnd);

    [TestMethod]
    public void EveryEncodingAndLineEndGivesTheSameSettingsAndLineNumbers()
    {
        int[] expected = Accepted("interval = 150\naltitude = -12").Stored();
        foreach ((int codePage, bool hasMark, string lineEnd) in WaysToSave)
        {
            byte[] Save(string text) => Saved(text.Replace("\n", lineEnd), codePage, hasMark);

            CollectionAssert.AreEqual(expected, Accepted(Save(Sample)).Stored(), $"{codePage} {hasMark}");
            CollectionAssert.AreEqual(expected, Accepted(Save($"\n{Sample}\n\u001A")).Stored());
            Assert.StartsWith("line 5: ", SettingsParser.Apply(new NodeSettings(), Save(Sample + "\noops\n")));
        }
    }

    [TestMethod]
    [DataRow(932, "# 会議室の設定 表ソ")]
    [DataRow(936, "# 办公室设置")]
    [DataRow(1251, "# Настройки в офисе")]
    [DataRow(437, "# Büro à côté")]
    [DataRow(1200, "# 上不 😀 ਊ")]
    [DataRow(65001, "# 上不 😀")]
    public void ACommentInAnyScriptEndsWithItsLine(int codePage, string comment) =>
        Assert.AreEqual(7, Accepted(Saved($"{comment}\nabc = 7 {comment}", codePage, false)).AbcHours);

    [TestMethod]
    [DataRow("max-interval=600")]
    [DataRow("MAX_INTERVAL : 600")]
    [DataRow("\tMax Interval\t=\t600\t")]
    [DataRow("\"max-interval\": \"10 min\"")]
    [DataRow("max-interval = '600' # max-interval = 5")]
    [DataRow("max-interval = 600#ten minutes")]
    [DataRow("max-interval = 600 // it's ten minutes")]
    [DataRow("; interval = 1\n// x\n#\nmax-interval = 600 ; ok")]
    public void CaseSpacesQuotesAndCommentsDoNotMatter(string text) =>
        CollectionAssert.AreEqual(Accepted("max-interval = 600").Stored(), Accepted(text).Stored());

    [TestMethod]
    [DataRow("interval 300", "line 1: 'interval 300' is not key = value; start a comment with #")]
    [DataRow("#\n[node]", "line 2: '[node]' is not key = value; start a comment with #")]
    [DataRow("adress = 5", "line 1: unknown key 'adress'; did you mean address?")]
    [DataRow("txpin = 5", "line 1: unknown key 'txpin'; did you mean tx-pin?")]
    [DataRow("wifi = on", "line 1: unknown key 'wifi'; remove it")]
    [DataRow("pressure = 900\naltitude = 5", "line 2: altitude repeats what line 1 sets; remove one of them")]
    [DataRow("en-pin = D4", "line 1: en-pin cannot be 'd4'; write a GPIO number, or none")]
    [DataRow("filters = \u001B[2J", "line 1: filters cannot be '?[2j'; write on or off")]
    [DataRow(
        "interval = 1",
        "line 1: interval cannot be '1'; write 2 s to 24 h in whole seconds, such as 90, 5 min or 1.5 h")]
    public void AMessageHasTheLineAndTheMend(string text, string expected) => Assert.AreEqual(expected, Refusal(text));

    [TestMethod]
    public void ALineThatIsTooLongIsRefusedAndNotCutShort()
    {
        Assert.StartsWith("line 1: board-pins", Refusal("board-pins = " + string.Concat(Enumerable.Repeat("4,", 900))));
        Assert.AreEqual(7, Accepted("abc = 7 #" + new string('x', 4000)).AbcHours);
    }

    [TestMethod]
    public void EightKilobytesIsTheMost()
    {
        Assert.IsNull(Refusal(new string('#', 8192)));
        Assert.StartsWith("is over 8 KB", Refusal(new string('#', 8193)));
    }

    [TestMethod]
    public void AnyBytesGiveSettingsOrAPlainMessage()
    {
        string[] pieces =
        [
            .. SettingsPass.GetKeys(new NodeSettings()).Select(key => $"\n{key.Name}="),
            "=", ":", ",", ".", "-", " ", "\r", "'", "#", "/",
            ";", "0", "1", "25", "48", "0x", "2147483648", "gpio", "off", "min", "s8", "é", "\0",
        ];
        Gen<byte[]> typed = Gen.Int[0, pieces.Length - 1].Array[0, 8]
            .Select(picks => Encoding.UTF8.GetBytes(string.Concat(picks.Select(pick => pieces[pick]))));
        Gen.OneOf(Gen.Byte.Array[0, 12], Gen.Byte.Array[0, 2000], typed, typed).Sample(file =>
        {
            NodeSettings settings = new();
            string message = SettingsParser.Apply(settings, file) ?? SettingsCheck.Find(settings);
            Assert.MatchesRegex(@"\A[ -~]+; [ -~]+\z", message);
        }, iter: 10_000, threads: 1);
    }

    private static byte[] Saved(string text, int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        return [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
    }
}
