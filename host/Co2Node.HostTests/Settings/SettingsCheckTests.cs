using System.IO;
using System.Text;
using Co2Node.HostTests.Projects;
using Co2Node.Settings;
using Co2Node.Tests;
using Co2Node.Tests.Settings;

namespace Co2Node.HostTests.Settings;

[TestClass]
public class SettingsCheckTests
{
    [TestMethod]
    [DynamicData(nameof(BoardFolderTests.Boards), typeof(BoardFolderTests))]
    public void ABoardsOwnSettingsAreGood(string board) => Assert.IsNull(SettingsCheck.Find(Of(board)));

    [TestMethod]
    [DataRow("en-pin = 25", "en-pin = 25 is taken by tx-pin; choose another pin")]
    [DataRow("led-pin = 4\nbutton-pin = 4", "led-pin = 4 is taken by button-pin")]
    [DataRow("tx-pin = 34", "tx-pin = 34 is input-only")]
    [DataRow("rs485-pin = 35", "rs485-pin = 35 is input-only")]
    [DataRow("en-pin = 36", "en-pin = 36 is input-only")]
    [DataRow("led-pin = 39", "led-pin = 39 is input-only")]
    [DataRow("console-tx-pin = 39", "console-tx-pin = 39 is input-only")]
    [DataRow("chip = esp32-s2\nen-pin = 46", "en-pin = 46 is input-only")]
    [DataRow("ready-pin = 34", "ready-pin = 34 has no pull-up")]
    [DataRow("service-pin = 35", "service-pin = 35 has no pull-up")]
    [DataRow("tx-pin = 1", "tx-pin = 1 belongs to the debugger's UART")]
    [DataRow("rx-pin = 3", "rx-pin = 3 belongs to the debugger's UART")]
    [DataRow("chip = esp32-s3\ntx-pin = 43", "tx-pin = 43 belongs to the debugger's UART")]
    [DataRow("chip = esp32-s3\nrx-pin = 20", "rx-pin = 20 belongs to the debugger's UART")]
    [DataRow("chip = esp32-c3\ntx-pin = 21", "tx-pin = 21 belongs to the debugger's UART")]
    [DataRow("chip = esp32-c6\ntx-pin = 16", "tx-pin = 16 belongs to the debugger's UART")]
    [DataRow("board-pins = 25-27\nled-pin = 6", "led-pin = 6 is not among the board-pins")]
    [DataRow("battery-pin = 4", "battery-pin = 4 is not on ADC1")]
    [DataRow("rx-pin = none", "tx-pin and rx-pin are needed")]
    [DataRow("console-rx-pin = 19", "console-tx-pin and console-rx-pin go together")]
    [DataRow("chip = esp32-c3\nconsole-tx-pin = 4\nconsole-rx-pin = 5", "this chip has no spare UART")]
    [DataRow("chip = esp32-s3\nen-pin = 4\nlight-sleep = on", "light sleep would drop EN")]
    [DataRow("max-interval = 4 min", "max-interval is shorter than interval")]
    [DataRow("log-quota = 161", "log-quota would fill the flash; write at most 160")]
    [DataRow("battery-low = 3.2", "battery-low is below battery-empty")]
    [DataRow("sensor = sunrise\nsamples = 1025", "a sunrise takes 1 to 1024 samples")]
    [DataRow("bus = 104:s8, 105:sunrise\nsamples = 1025", "a sunrise takes 1 to 1024 samples")]
    [DataRow("mode = continuous\nsamples = 64\nperiod = 16", "64 samples do not fit a period of 16 s; write 1 to 63")]
    public void AContradictionIsNamed(string text, string expected) => Assert.StartsWith(expected, Check(text));

    [TestMethod]
    [DataRow("rx-pin = 34\nbutton-pin = 38\nbattery-pin = 35")]
    [DataRow("chip = esp32-s3\nen-pin = 38\nled-pin = 1")]
    [DataRow("chip = esp32-s3\nen-pin = 4\nmode = continuous\nlight-sleep = on")]
    [DataRow("flash-size = 2048\nlog-quota = 1952")]
    [DataRow("battery-low = off")]
    public void WhatCanWorkIsLetThrough(string text) => Assert.IsNull(Check(text));

    [TestMethod]
    public void AFileOverridesOnlyWhatItNamesOfTheBoardsDefaults()
    {
        NodeSettings settings = Of("firebeetle-2-esp32-e");
        Assert.IsNull(SettingsParser.Apply(settings, Rig.Ascii("interval = 60\nready-pin = none")));

        int[] expected = Of("firebeetle-2-esp32-e").Stored();
        (expected[Place.IntervalSeconds], expected[Place.ReadyPin]) = (60, -1);
        CollectionAssert.AreEqual(expected, settings.Stored());
    }

    private static NodeSettings Of(string board) =>
        SettingsText.Accepted(File.ReadAllBytes(Path.Combine(Checkout.Root, "boards", board, "settings.txt")));

    private static string Check(string text)
    {
        NodeSettings settings = SettingsText.Accepted(Rig.Uart);
        Assert.IsNull(SettingsParser.Apply(settings, Encoding.ASCII.GetBytes(text)));
        return SettingsCheck.Find(settings);
    }
}
