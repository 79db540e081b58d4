using System.Text;
using Co2Node.Cli;
using Co2Node.Cli.Setup;

namespace Co2Node.ToolTests;

[TestClass]
public sealed class NodeFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheUsersLinesReplaceTheBoards()
    {
        var file = NodeFile.Read("firebeetle", _scratch.File("s.txt", "Interval: 2 min # often\nled_pin = none"));

        Assert.AreEqual(120, file.Settings.IntervalSeconds);
        Assert.AreEqual(25, file.Settings.TxPin);
        string text = Encoding.UTF8.GetString(file.Bytes);
        Assert.Contains("led-pin=none\n", text);
        Assert.DoesNotContain("#", text);
    }

    [TestMethod]
    public void AnAltitudeReplacesTheBoardsPressure()
    {
        _scratch.File("board/settings.txt", "tx-pin = 25\nrx-pin = 26\npressure = 900");

        var file = NodeFile.Read(_scratch["board"], _scratch.File("s.txt", "altitude = 0"));

        Assert.AreEqual("tx-pin=25\nrx-pin=26\naltitude=0\n", Encoding.UTF8.GetString(file.Bytes));
    }

    [TestMethod]
    [DataRow("name = Büro #3 (Ann's) # upstairs", "Büro #3 (Ann's)")]
    [DataRow("NAME: \"教室 # 2\"", "教室 # 2")]
    [DataRow("name=# 1", "# 1")]
    public void ANameSurvivesFromUtf16(string line, string name)
    {
        string path = _scratch.File("s.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(line)]);

        Assert.AreEqual(name, NodeFile.Read("feather", path).Settings.Name);
    }

    [TestMethod]
    [DataRow("firebeetle", "# one\n\nintervall = 5", "s.txt line 3: unknown key")]
    [DataRow("firebeetle", "led-pin = 25", "s.txt led-pin = 25 is taken by tx-pin")]
    [DataRow(null, "interval = 60", "s.txt tx-pin and rx-pin are needed")]
    public void WhatANodeWouldRefuseIsRefused(string board, string text, string cause)
    {
        var refusal = Assert.ThrowsExactly<ToolException>(() => NodeFile.Read(board, _scratch.File("s.txt", text)));

        Assert.Contains(cause, refusal.Message);
        Assert.AreEqual(2, refusal.Code);
    }
}
