using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using Co2Node.HostTests.Projects;
using Co2Node.Senseair;
using Co2Node.Settings;
using Co2Node.Tests.Settings;
using static Co2Node.HostTests.Settings.SettingsText;

namespace Co2Node.HostTests.Settings;

[TestClass]
public partial class SettingValueTests
{
    private static readonly Key[] Keys = SettingsPass.GetKeys(new NodeSettings());
    private static readonly string[] Names = [.. Keys.Select(key => key.Name)];
    private static readonly string[] NotNumbers =
        ["bus", "board-pins", "name", "sensor-names", "broadcast-key", "broadcast-address"];

    /// <summary>For each key: its least and its greatest value with their numbers, and one beyond either.</summary>
    public static IEnumerable<(string, int, string, int, string, int, string, string)> Ranges =>
    [
        .. new[]
        {
            ("tx-pin", Place.TxPin), ("rx-pin", Place.RxPin), ("rs485-pin", Place.Rs485Pin), ("en-pin", Place.EnPin),
            ("ready-pin", Place.ReadyPin), ("console-tx-pin", Place.ConsoleTxPin),
            ("console-rx-pin", Place.ConsoleRxPin),
            ("service-pin", Place.ServicePin), ("button-pin", Place.ButtonPin), ("led-pin", Place.LedPin),
            ("battery-pin", Place.BatteryPin), ("buzzer-pin", Place.BuzzerPin),
        }.Select(pin => (pin.Item1, pin.Item2, "0", 0, "gpio48", 48, "-1", "49")),
        ("sensor", Place.Sensor, "auto", 0, "aSENSE", (int)SensorKind.Asense, "s9", "1"),
        ("address", Place.Address, "1", 1, "0xf7", 247, "0", "248"),
        ("scale", Place.Scale, "1", 1, "10", 10, "0", "100"),
        ("product", Place.Product, "vav", (int)Product.Vav, "ICB", (int)Product.Icb, "k99", "1"),
        ("interval", Place.IntervalSeconds, "2 s", 2, "24h", 86400, "1", "1441 min"),
        ("max-interval", Place.MaxIntervalSeconds, "2", 2, "1440 min", 86400, "0", "86401"),
        ("mode", Place.Mode, "continuous", 0, "Single", 1, "0", "singel"),
        ("abc", Place.AbcHours, "0", 0, "65535 h", 65535, "-1", "65536"),
        ("samples", Place.Samples, "1", 1, "32767", 32767, "0", "32768"),
        ("period", Place.PeriodSeconds, "2", 2, "65534 s", 65534, "1", "65535"),
        ("filters", Place.Filters, "no", 0, "true", 1, "-1", "2"),
        ("pressure", Place.PressureDeciHpa, "300", 3000, "1300 hPa", 13000, "299,9", "101325"),
        ("altitude", Place.PressureDeciHpa, "-500", 10748, "8000m", 3560, "-501", "8001"),
        ("log-quota", Place.LogQuotaKb, "8", 8, "16384 KB", 16384, "7", "16385"),
        ("settle", Place.SettleSeconds, "0", 0, "1 h", 3600, "-1", "61 min"),
        ("stay-awake", Place.StayAwakeSeconds, "15", 15, "60 min", 3600, "14", "3601"),
        ("chip", Place.Chip, "ESP32", (int)Chip.Esp32, "esp32-c6", (int)Chip.C6, "esp8266", "s3"),
        ("flash-size", Place.FlashKb, "128", 128, "16384k", 16384, "4", "16385"),
        ("led-active", Place.LedActive, "low", 0, "high", 1, "on", "1"),
        ("battery-divider", Place.BatteryDividerPermille, "1", 1000, "20,000", 20000, "0.5", "20.001"),
        ("battery-low", Place.BatteryLowMv, "2", 2000, "30 V", 30000, "1.999", "3500"),
        ("battery-empty", Place.BatteryEmptyMv, "2.0", 2000, "30", 30000, "0", "3300 mV"),
        ("light-sleep", Place.LightSleep, "off", 0, "on", 1, "maybe", "2"),
        ("usb-history", Place.UsbHistory, "0", 0, "yes", 1, "y", "2"),
        ("alarm", Place.AlarmPpm, "500", 500, "200000 ppm", 200_000, "499", "200001"),
        ("broadcast", Place.Broadcast, "off", 0, "on", 1, "ble", "2"),
        ("broadcast-change", Place.BroadcastChangePpm, "1", 1, "10000ppm", 10_000, "0", "10001"),
        ("broadcast-heartbeat", Place.HeartbeatSeconds, "2", 2, "24 h", 86400, "1", "86401"),
        ("broadcast-duration", Place.BroadcastMs, "200", 200, "10000 ms", 10_000, "199", "1 s"),
    ];

    [TestMethod]
    [DynamicData(nameof(Ranges))]
    public void AKeyTakesItsRangeAndChangesNothingElse(
        string name, int key, string least, int leastValue, string most, int mostValue, string under, string over)
    {
        int[] expected = new NodeSettings().Stored();
        expected[key] = leastValue;
        CollectionAssert.AreEqual(expected, Accepted($"{name} = {least}").Stored());
        expected[key] = mostValue;
        CollectionAssert.AreEqual(expected, Accepted($"{name} = {most}").Stored());
        foreach (string bad in (string[])[under, over, string.Empty])
        {
            string refusal = Refusal($"{name} = {bad}");
            Assert.StartsWith($"line 1: {name} cannot be '{bad.ToLowerInvariant()}'; write ", refusal);
        }
    }

    [TestMethod]
    public void EveryKeyIsTested()
    {
        CollectionAssert.AreEquivalent(Names, Ranges.Select(row => row.Item1).Concat(NotNumbers).ToList());
        Assert.AreEqual(NodeSettings.Places - 1, Keys.Max(key => key.Place));
        Assert.AreEqual("altitude", Names.Except(Keys.DistinctBy(key => key.Place).Select(key => key.Name)).Single());
    }

    [TestMethod]
    public void TheManualNamesEveryKeyWithItsTrueDefault()
    {
        MatchCollection rows = KeyRow().Matches(File.ReadAllText(Path.Combine(Checkout.Root, "docs", "settings.md")));
        CollectionAssert.AreEquivalent(Names, rows.Select(row => row.Groups["key"].Value).ToList());
        int[] defaults = new NodeSettings().Stored();
        foreach (Match row in rows)
        {
            string name = row.Groups["key"].Value;
            if (row.Groups["default"].Success)
            {
                CollectionAssert.AreEqual(defaults, Accepted($"{name} = {row.Groups["default"]}").Stored(), name);
            }
            else if (!NotNumbers.Contains(name))
            {
                Assert.AreEqual(-1, defaults[Keys.Single(key => key.Name == name).Place], name);
            }
        }
    }

    [TestMethod]
    [DataRow("300", 300)]
    [DataRow("+300", 300)]
    [DataRow("0300", 300)]
    [DataRow("0x12C", 300)]
    [DataRow("300s", 300)]
    [DataRow("300 secs", 300)]
    [DataRow("5m", 300)]
    [DataRow("5 Minutes", 300)]
    [DataRow("2,5 min", 150)]
    [DataRow(".25 hr", 900)]
    [DataRow("1 hour", 3600)]
    [DataRow("300.0", 300)]
    public void AnIntervalIsTypedInManyWays(string text, int seconds) =>
        Assert.AreEqual(seconds, Accepted("interval = " + text).IntervalSeconds);

    [TestMethod]
    [DataRow("interval = 3,600")]
    [DataRow("interval = 3.000")]
    [DataRow("interval = 3 600")]
    [DataRow("interval = 2.5")]
    [DataRow("interval = 1.2.3 h")]
    [DataRow("interval = 500 ms")]
    [DataRow("interval = 1:30")]
    [DataRow("interval = 1h30min")]
    [DataRow("interval = 5'")]
    [DataRow("interval = 1e3")]
    [DataRow("interval = 4294967596")]
    [DataRow("interval = 99999999999999999999999")]
    [DataRow("interval = 3O0")]
    [DataRow("interval = 5 µs")]
    [DataRow("altitude = 1.500")]
    [DataRow("altitude = 1500 ft")]
    [DataRow("altitude = 1500'")]
    [DataRow("altitude = 1 km")]
    [DataRow("pressure = 1,013")]
    [DataRow("abc = 8 days")]
    [DataRow("address = 68h")]
    [DataRow("address = 0x")]
    [DataRow("address = 255")]
    [DataRow("log-quota = 10 MB")]
    [DataRow("board-pins = 5-3")]
    [DataRow("board-pins = 4, 49")]
    [DataRow("board-pins = ,")]
    [DataRow("bus =")]
    [DataRow("bus = 254")]
    [DataRow("bus = 104, 0x68")]
    [DataRow("bus = 104 105")]
    [DataRow("bus = 104:s9")]
    [DataRow("bus = 104:s8:5")]
    [DataRow("bus = 104:s8:1:1")]
    public void AValueThatCouldMeanSomethingElseIsRefused(string line) =>
        Assert.MatchesRegex("^line 1: [a-z-]+ cannot be '.*'; write .+", Refusal(line));

    [TestMethod]
    public void ABusHasUpTo32SensorsEvenWithTheLongestNames()
    {
        static string Bus(int count) =>
            "bus = " + string.Join(", ", Enumerable.Range(200, count).Select(n => $"0x{n:X} : sunrise-se11 : 10"));

        NodeSettings settings = Accepted(Bus(32));
        Assert.AreEqual((32, 231), (settings.SensorCount, settings.Bus[31].Address));
        Assert.AreEqual((SensorKind.SunriseSe11, 10), (settings.KindOf(31), settings.Bus[31].Scale));
        Assert.Contains("write up to 32", Refusal(Bus(33)));
    }

    [TestMethod]
    public void BoardPinsAreNumbersAndRanges() =>
        Assert.AreEqual(0b111_0001L | (1L << 48), Accepted("board-pins = 0, 4-6 48").BoardPins.Bits);

    [TestMethod]
    public void AnAltitudeGivesThePressureOfTheBarometricFormula()
    {
        NodeSettings settings = new();
        for (int metres = -500; metres <= 8000; metres++)
        {
            Assert.IsNull(SettingsParser.Set(settings, "altitude", $"{metres}"));
            double hPa = 1013.25 * Math.Pow(1 - (0.0065 * metres / 288.15), 5.25588);
            Assert.AreEqual(hPa, settings.PressureDeciHpa / 10.0, 0.1);
        }
    }

    [GeneratedRegex(@"^\| `(?<key>[a-z0-9-]+)` \| (`(?<default>[^`]+)` \|)?", RegexOptions.Multiline)]
    private static partial Regex KeyRow();
}
