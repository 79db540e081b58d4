using System.Linq;
using System.Text;
using Co2Node.Settings;
using static Co2Node.HostTests.Settings.SettingsText;

namespace Co2Node.HostTests.Settings;

[TestClass]
public class NameTests
{
    [TestMethod]
    [DataRow("NAME = Büro 3  # upstairs", "Büro 3")]
    [DataRow("name = Room #3", "Room #3")]
    [DataRow("name = #3 ; the third", "#3")]
    [DataRow("name: Ann's office // it's hers", "Ann's office")]
    [DataRow("name = 's-Hertogenbosch", "'s-Hertogenbosch")]
    [DataRow("name = \"Room # 3\" # really", "Room # 3")]
    [DataRow("\"name\": “会議室 😀”", "会議室 😀")]
    [DataRow("name = =1+1; a=b, \"c\"", "=1+1; a=b, \"c\"")]
    [DataRow("name\t=\tA – B\t", "A – B")]
    [DataRow("name = None", "")]
    public void ANameStaysAsItWasWrittenInEveryUnicodeEncoding(string line, string name)
    {
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, new UTF32Encoding(true, true)])
        {
            byte[] file = [.. encoding.GetPreamble(), .. encoding.GetBytes(line + "\r\nabc = 7")];
            Assert.AreEqual((name, 7), (Accepted(file).Name, Accepted(file).AbcHours));
        }
    }

    [TestMethod]
    public void EachSensorOfABusHasItsOwnName()
    {
        NodeSettings settings = Accepted("bus = 104, 105\nsensor-names = 104: Küche, 0x69: \"Hall, north: 2\" # all");

        Assert.AreEqual(
            "104=Küche|105=Hall, north: 2",
            string.Join('|', settings.SensorNames.Select(sensor => $"{sensor.Address}={sensor.Name}")));
    }

    [TestMethod]
    [DataRow("name =")]
    [DataRow("name = # none yet")]
    [DataRow("name = a\u001B[2J")]
    [DataRow("name = 1234567890123456789012345678901234567890123456789012345678901")]
    [DataRow("sensor-names = 104: A, 105 B")]
    [DataRow("sensor-names = 104: A, 104: B")]
    [DataRow("sensor-names = 104: Hall, north")]
    [DataRow("sensor-names = : A")]
    [DataRow("sensor-names = 104:")]
    public void WhatIsNoNameIsRefused(string line) =>
        Assert.MatchesRegex("^line 1: [a-z-]+ cannot be that; write .+", Refusal(line));

    [TestMethod]
    public void ACodePageIsNotGuessed() => Assert.EndsWith(
        "save the file as UTF-8", SettingsParser.Apply(new NodeSettings(), Encoding.Latin1.GetBytes("name = Büro")));

    [TestMethod]
    public void ANameForASensorThatTheBusLacksIsAMistake() => Assert.StartsWith(
        "sensor-names has 106",
        SettingsCheck.Find(Accepted("tx-pin = 25\nrx-pin = 26\nbus = 104, 105\nsensor-names = 106: A")));

    [TestMethod]
    [DataRow("", 160)]
    [DataRow("flash-size = 128", 32)]
    [DataRow("flash-size = 2048", 1728)]
    [DataRow("flash-size = 2048\nlog-quota = 160", 160)]
    public void TheQuotaFollowsTheFlashUnlessItIsNamed(string text, int quotaKb) =>
        Assert.AreEqual(quotaKb, Accepted(text).LogQuotaKb);
}
