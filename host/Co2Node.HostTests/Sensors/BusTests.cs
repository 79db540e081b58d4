using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using Co2Node.Commands;
using Co2Node.HostTests.Modbus;
using Co2Node.Node;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>Several sensors on one line, finding them and moving them.</summary>
[TestClass]
public partial class BusTests
{
    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void ThirtyTwoSensorsAreReadAndDeadOnesCostOnlyTheirTimeOuts(bool namesModels)
    {
        string[] models = [.. Enumerable.Range(0, 32).Select(i => Models.ElementAt(i % 7))];
        var rig = new Rig("s8", "rs485-pin = 14\nbus = "
            + string.Join(", ", models.Select((model, i) => $"{i + 1}:{(namesModels ? model : "auto")}")));
        rig.Line.DetachAll();
        SimulatedSensor[] sensors = [.. models.Select((model, i) => Add(rig, model, i + 1))];
        ((SimulatedSunrise)sensors[8]).UseSingleMode();
        rig.Wake();
        long healthyMs = WakeAndCheck(rig, sensors);
        Assert.IsFalse(sensors.OfType<SimulatedSunrise>().Any(sunrise => sunrise.InSingleMode));

        foreach (int i in (int[])[0, 1, 13, 31])
        {
            sensors[i].Dead = true;
        }

        // Three time-outs, and the guard after the first two.
        Assert.IsLessThan(healthyMs + (4 * 2000), WakeAndCheck(rig, sensors));
        Assert.IsLessThan(healthyMs + (4 * 2000), WakeAndCheck(rig, sensors));

        sensors[0].Dead = sensors[13].Dead = false;
        WakeAndCheck(rig, sensors);
        Assert.AreEqual(1, sensors.Sum(sensor => sensor.EepromWrites));
    }

    [TestMethod]
    public void ACommandGoesToItsOwnSensorOfABus()
    {
        var rig = new Rig("s8", "bus = 104:s8, 5:vs18:10");
        SimulatedSensor other = Add(rig, "vs18", 5);

        Assert.AreEqual("#5 5050 ppm ok", rig.Do("read", index: 1));
        rig.Do("abc 24", index: 1);
        Assert.AreEqual(24, other.Holding(32));
        Assert.AreEqual(0, rig.Sensor.Writes);
    }

    [TestMethod]
    public void AScanFindsEveryModelWithReadsAloneAndShowsProgress()
    {
        var rig = new Rig("vs18", string.Empty);
        int[] addresses = [1, 2, 50, 103, 105, 246, 247];
        SimulatedSensor[] sensors = [.. Models.Zip(addresses, (model, address) => Add(rig, model, address))];
        rig.Line.Echoes = true;
        var run = new CommandRun(rig, "scan");

        Assert.AreEqual(
            "found 1 sunrise-se11|found 2 sunrise|found 50 s8|found 103 s88|found 104 s8|found 105 s8|"
                + "found 246 co2-engine|found 247 asense",
            run.Text);
        Assert.AreEqual(247, run.ProgressCalls);
        Assert.AreEqual(0, sensors.Sum(sensor => sensor.Writes));
        Assert.IsLessThan(65_000, rig.Board.AwakeMs);
        Assert.AreEqual(string.Empty, rig.Board.Violations);
    }

    [TestMethod]
    public void AScanSaysWhyItFoundNothing()
    {
        var rig = new Rig("s8");
        Assert.StartsWith("error scan: no reply", rig.Do("scan 1 3", ExitCode.Failed));

        Add(rig, "s8", 104);
        Assert.MatchesRegex("^note address 104: .*second sensor", rig.Do("scan 103 105", ExitCode.Failed));

        rig.Line.Babbles = true;
        Assert.Contains("error scan: bytes came", rig.Do("scan", ExitCode.Failed));
        Assert.HasCount(8 * 3, rig.Seen.Requests);

        foreach (string range in (string[])["0", "248", "5 4", "1 254", "x"])
        {
            Assert.Contains("1 to 247", rig.Refuses("scan " + range));
        }
    }

    [TestMethod]
    [DataRow("vs18", "set-address 0x6E")]
    [DataRow(Today, "set-address 110")]
    [DataRow(Today, "set address 110")]
    public void ANewAddressOutlastsAPowerOff(string model, string command)
    {
        Rig rig = Named(model);
        Assert.AreEqual("address=104", rig.Do("set-address 104"));
        Assert.EndsWith("address=110", rig.Do(command));

        rig.Sensor.PowerCycle();
        Assert.AreEqual(110, rig.Sensor.Address);
        Assert.AreEqual(1, rig.Sensor.EepromWrites);
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void AnAddressThatIsTakenIsRefused(int sensorsThere)
    {
        Rig rig = Named("vs18");
        for (int i = 0; i < sensorsThere; i++)
        {
            Add(rig, "s8", 110);
        }

        Assert.Contains("at 110 already", rig.Do("set-address 110", ExitCode.Failed));
        Assert.AreEqual(0, rig.Sensor.Writes);
    }

    [TestMethod]
    public void ABadAddressOrAModelWithAFixedOneIsRefused()
    {
        foreach (string address in (string[])["", " 0", " 248", " 254", " x"])
        {
            Assert.Contains("1 to 247", Named("vs18").Refuses("set-address" + address));
        }

        foreach (string model in Models.Except(["vs18", Today]))
        {
            Assert.Contains("only a sunrise and a vs18", Named(model).Refuses("set-address 110"));
        }
    }

    [TestMethod]
    [DataRow("vs18", true)]
    [DataRow("vs18", false)]
    [DataRow(Today, true)]
    [DataRow(Today, false)]
    public void AnInterruptedChangeSaysWhereTheSensorIs(string model, bool losesRequests)
    {
        int interrupted = 0;
        foreach (int outage in (int[])[1, 3, 6, 9, 1000])
        {
            int requests = int.MaxValue;
            for (int good = 0; good < requests; good++)
            {
                Rig rig = Powered(model);
                requests = 0;
                bool IsOut() => requests > good && requests <= good + outage;
                rig.Line.Fault = new Meddler
                {
                    Loses = _ => ++requests > 0 && IsOut() && losesRequests,
                    Answers = (_, reply) => IsOut() ? [] : reply,
                };
                var run = new CommandRun(rig, "set-address 110");
                int now = rig.Sensor.Address;
                rig.Sensor.PowerCycle();
                int later = rig.Sensor.Address;

                string text = $"{run.Text}: at {now}, then {later}";
                Match said = Whereabouts().Match(run.Text);
                interrupted += said.Success ? 1 : 0;
                int expected = run.Exit == ExitCode.Done ? 110 : 104;
                string[] nowAt = said.Success ? [said.Groups[1].Value, said.Groups[2].Value] : [$"{expected}"];
                Assert.Contains($"{now}", nowAt, text);
                Assert.Contains($"{later}", [.. nowAt, said.Groups[3].Value], text);
            }
        }

        Assert.IsGreaterThan(10, interrupted);
    }

    [TestMethod]
    public void APortThatFailsDuringAChangeStillSaysWhereToLook()
    {
        Rig rig = Named("vs18");
        rig.Line.Fault = new Meddler
        {
            Loses = request => request is [110, 0x41, ..] ? throw new IOException("unplugged") : false,
        };
        rig.Board.Boot();
        var reply = new TextReply(rig.Board, null);
        var node = new NodeParts(
            rig.Board, new SettingsStore(rig.Flash).Reload(), NodeParts.OpenState(rig.Flash, reply), reply);

        Assert.ThrowsExactly<IOException>(() => CommandSet.Of(node, reply).Run(0, "set-address", "110"));
        Assert.EndsWith("the sensor is at 104 or 110; scan for it", rig.LastLine);
    }

    [GeneratedRegex(@"the sensor is at (\d+)(?: or (\d+))?(?:, but after a power-off maybe (\d+))?")]
    private static partial Regex Whereabouts();

    /// <summary>A sensor in a room of its own, at 500 ppm plus its address.</summary>
    private static SimulatedSensor Add(Rig rig, string model, int address)
    {
        SimulatedSensor sensor = SimulatedSensors.Create(model, rig.Clock, new FixedRoom(500 + address));
        sensor.Address = address;
        rig.Line.Attach(sensor);
        return sensor;
    }

    /// <summary>Returns how long the wake took, without the flash.</summary>
    private static long WakeAndCheck(Rig rig, SimulatedSensor[] sensors)
    {
        long SpentMs() => rig.Board.AwakeMs + rig.Board.LightSleepMs - rig.Board.FlashMs;
        long beforeMs = SpentMs();
        rig.Wake();

        static string Expected(SimulatedSensor sensor) =>
            $"#{sensor.Address} " + (sensor.Dead ? "no-reply" : $"{500 + sensor.Address} ppm ok");
        CollectionAssert.AreEqual(sensors.Select(Expected).ToArray(), rig.Seen.Lines.Select(Plain).ToArray());
        Assert.AreEqual(string.Empty, rig.Board.Violations);
        return SpentMs() - beforeMs;
    }
}
