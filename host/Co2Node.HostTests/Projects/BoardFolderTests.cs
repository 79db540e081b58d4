using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Co2Node.HostTests.Projects;

/// <summary>What nanoff and a reader need of each folder in boards/.</summary>
[TestClass]
public partial class BoardFolderTests
{
    // A packet of 1,024 bytes also carries the command and the file's name.
    private const int OnePacketBytes = 990;

    public static IEnumerable<string> Boards =>
        Directory.EnumerateDirectories(Path.Combine(Checkout.Root, "boards")).Select(Path.GetFileName);

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void SettingsFitOnePacketWithWindowsLineEnds(string board)
    {
        int bytes = Encoding.UTF8.GetByteCount(Read(board, "settings.txt").ReplaceLineEndings("\r\n"));

        Assert.IsLessThan(OnePacketBytes, bytes);
    }

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void NanoffDeploysTheBoardsOwnSettings(string board)
    {
        JsonArray files = JsonNode.Parse(Read(board, "files.json"))["Files"].AsArray();

        // Without a source nanoff deletes the file, so that no tail of the old one stays.
        string[] sources = [.. files.Select(file => (string)file["SourceFilePath"])];
        CollectionAssert.AreEqual(new[] { null, $"boards/{board}/settings.txt" }, sources);
        Assert.IsTrue(files.All(file => (string)file["DestinationFilePath"] == @"I:\settings.txt"));
    }

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void NanoffTurnsWifiOff(string board)
    {
        JsonNode client = JsonNode.Parse(Read(board, "wifi-off.json"))["WirelessClient"];

        Assert.AreEqual("Disable", (string)client["ConfigurationOption"]);
        Assert.AreEqual("", (string)client["Ssid"], "nanoff throws without an SSID.");
    }

    [TestMethod]
    [DynamicData(nameof(Boards))]
    public void ThePageWiresTheSensorAsTheSettingsSay(string board)
    {
        string page = Read(board, "README.md");
        Dictionary<string, string> pins = SensorPin().Matches(Read(board, "settings.txt"))
            .ToDictionary(line => line.Groups[1].Value, line => line.Groups[2].Value);

        Assert.MatchesRegex($@"\n\| {pins["tx"]}\b[^|]*\| 4 RxD", page);
        Assert.MatchesRegex($@"\n\| {pins["rx"]}\b[^|]*\| 5 TxD", page);
        Assert.MatchesRegex($@"\n\| {pins["ready"]}\b[^|]*\| 7 nRDY|nRDY to {pins["ready"]}\b", page);
        Assert.MatchesRegex($@"\n\| {pins["en"]}\b[^|]*\| 9 EN|EN from 3V3 to {pins["en"]}\b", page);
    }

    private static string Read(string board, string file)
    {
        return File.ReadAllText(Path.Combine(Checkout.Root, "boards", board, file));
    }

    [GeneratedRegex(@"^(tx|rx|en|ready)-pin = (\d+)", RegexOptions.Multiline)]
    private static partial Regex SensorPin();
}
