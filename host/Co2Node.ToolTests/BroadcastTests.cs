using System.Text.Json.Nodes;
using Co2Node.ToolTests.Ports;

namespace Co2Node.ToolTests;

[TestClass]
public class BroadcastTests
{
    // Walks the sections of each packet, and gives BTHome's to the decoder.
    private const string Decode = """
        const { BTHomeAdvertisement } = require(process.argv[1]);
        for (const hex of process.argv.slice(2)) {
          for (let rest = Buffer.from(hex, "hex"); rest.length > 0; rest = rest.subarray(1 + rest[0])) {
            if (rest[1] === 0x16 && rest.readUInt16LE(2) === 0xfcd2) {
              const { multilevelSensors, binarySensors } = new BTHomeAdvertisement(rest.subarray(4, 1 + rest[0]));
              const values = [...multilevelSensors, ...binarySensors].map(sensor => [sensor.label, sensor.value]);
              console.log(JSON.stringify(Object.fromEntries(values)));
            }
          }
        }
        """;

    [TestMethod]
    public void IoBrokersDecoderReadsAnOfficeDayAsItWasLogged()
    {
        string decoder = Environment.GetEnvironmentVariable("CO2NODE_BTHOME_DECODER");
        if (decoder is null)
        {
            Child.Skip("iobroker.ble");
        }

        using var scratch = new Scratch();
        var run = ToolRun.Done(
            "run --board firebeetle --sensor sunrise --broadcast on --cycles 288 --trace --flash", scratch["node"]);
        var logged = ToolRun.Done("log --json --flash", scratch["node"]).Objects;
        var sent = run.Error.Split("deep sleep").Zip(logged)
            .Where(wake => wake.First.Contains(" ble "))
            .Select(
                wake => (Hex: wake.First.Split(" ble ")[1].Split('\n')[0].Replace(" ", "").Trim(), Log: wake.Second))
            .ToArray();

        using var node = new Child("node", ["-e", Decode, decoder, .. sent.Select(wake => wake.Hex)]);
        JsonNode[] heard = node.Finish().Objects;

        Assert.IsInRange(144, 287, sent.Length);
        Assert.HasCount(sent.Length, heard);
        foreach (var (values, (_, log)) in heard.Zip(sent))
        {
            Assert.AreEqual((int)log["ppm"], (int)values["co2"]);
            Assert.AreEqual((double)log["temperatureC"], (double)values["temperature"], 0.001);
            Assert.AreEqual((int?)log["batteryMv"] ?? 3900, (double)values["voltage"] * 1000, 0.1);
            Assert.AreEqual(66, (int)values["battery"]);
            Assert.IsFalse((bool)values["problem"]);
        }
    }

    [TestMethod]
    public void TheTraceShowsAnEncryptedPacketAndNotItsKey()
    {
        using var scratch = new Scratch();
        const string Key = "f0e1d2c3b4a5968778695a4b3c2d1e0f";
        File.WriteAllText(scratch["s.txt"], $"broadcast-key = {Key}\nbroadcast-address = 24:0A:C4:12:34:56");

        var run = ToolRun.Done("run --broadcast on --cycles 3 --trace --settings", scratch["s.txt"]);

        Assert.Contains(" ble 02 01 06 16 16 D2 FC 41 ", run.Error);
        Assert.DoesNotContain(Key, (run.Out + run.Error).Replace(" ", ""), StringComparison.OrdinalIgnoreCase);
    }

    [TestMethod]
    [DataRow("--broadcast on", "broadcast")]
    [DataRow("--alarm 1000", "alarm")]
    public void BatteryCountsWhatTheRoomBringsAbout(string flags, string part)
    {
        using var scratch = new Scratch();
        JsonNode In(Func<int, int> ppmAt, string more)
        {
            var start = new DateTime(2026, 1, 5, 0, 0, 0, DateTimeKind.Utc);
            var rows = Enumerable.Range(0, 288).Select(step => $"{start.AddMinutes(5 * step):s}Z,{ppmAt(step)}");
            File.WriteAllLines(scratch["room.csv"], rows.Prepend("time,co2"));
            return ToolRun.Done($"battery --sensor sunrise --json {more}--room", scratch["room.csv"]).Json;
        }

        JsonNode off = In(step => 1100 + (step * 40 % 400), "");
        JsonNode busy = In(step => 1100 + (step * 40 % 400), flags + " ");
        JsonNode calm = In(_ => 500, flags + " ");

        Assert.IsNull(off["partsUa"][part]);
        Assert.AreEqual(part == "broadcast" ? 120 : 35, (double)busy["partsUa"][part], 5);
        Assert.AreEqual(part == "broadcast" ? 60 : 0, (double?)calm["partsUa"][part] ?? 0, 3);
        Assert.AreEqual((double)off["partsUa"]["awake"], (double)busy["partsUa"]["awake"], 1);
    }
}
