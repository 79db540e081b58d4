using System.Collections.Generic;
using System.Linq;
using Co2Node.Commands;
using Co2Node.HostTests.Modbus;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>What every model has to do. The expected values are from the manuals, not from the drivers.</summary>
[TestClass]
public class SensorContractTests
{
    private const string Good = "#104 612 ppm ok";

    public static IEnumerable<string> Models => Nodes.Models;

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void Co2IsSignedAndNeverClamped(string model)
    {
        Rig rig = Named(model);
        foreach ((int ppm, string text) in new[]
        {
            (1, "1 ppm ok"),
            (32767, "32767 ppm ok"),
            (-1, "-1 ppm suspect (negative)"),
            (-32768, "-32768 ppm suspect (negative)"),
        })
        {
            rig.Room.Ppm = ppm;
            Assert.AreEqual("#104 " + text, Plain(rig.Do("read")));
            Assert.AreEqual("#104 " + text, rig.Reading());
        }

        rig.Room.Ppm = 0;
        Assert.AreEqual(model == Se11 ? "#104 warming-up (warm-up)" : "#104 0 ppm suspect (zero)", rig.Reading());
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void EveryStatusBitHasItsNameAndItsState(string model)
    {
        const string Lamp = "fatal offset-regulation algorithm output self-diagnostics out-of-range memory";
        string[] names = (model switch
        {
            Se11 => "fatal communication internal-i2c calibration self-diagnostics out-of-range memory external-i2c",
            Today => "fatal communication algorithm calibration self-diagnostics out-of-range memory warm-up "
                + "low-voltage measurement-timeout abnormal-signal - - - - scale-factor",
            "asense" => "fatal - algorithm output self-diagnostics out-of-range memory warm-up",
            "s88" => Lamp + " warm-up",
            _ => Lamp,
        }).Split(' ');
        Rig rig = Named(model);
        for (int bit = 0; bit < 16; bit++)
        {
            string name = bit < names.Length && names[bit] != "-" ? names[bit] : "unknown-status";
            string state = name switch
            {
                "out-of-range" or "calibration" or "unknown-status" => "612 ppm suspect",
                "warm-up" => "warming-up",
                _ => "sensor-fault",
            };
            string flags = name == "unknown-status" ? $"{name} status-bit-{bit}" : name;
            rig.Sensor.StatusBits = 1 << bit;

            string text = rig.Do("read", state.StartsWith('6') ? ExitCode.Done : ExitCode.Failed);
            Assert.AreEqual($"#104 {state} ({flags})", Plain(text.Split('|')[0]));
            Assert.AreEqual("status=" + flags, rig.Do("get status"));
        }

        rig.Sensor.StatusBits = 0x61;
        Assert.AreEqual("#104 sensor-fault (out-of-range fatal memory)", rig.Reading());
        Assert.AreEqual("co2=sensor-fault", rig.Do("get co2"));
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ScaleTenMultipliesEveryPpm(string model)
    {
        Rig rig = Named(model, "scale = 10");
        rig.Sensor.Scale = 10;
        rig.Room.Ppm = 250_000;

        Assert.AreEqual("#104 250000 ppm ok", Plain(rig.Do("read")));
        Assert.AreEqual("co2=250000 ppm", rig.Do("get co2"));
        Assert.AreEqual("#104 250000 ppm ok", rig.Reading());
        Assert.AreEqual("#104 250000 ppm ok", rig.Reading());
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void AbcIsReadSetAndTurnedOff(string model)
    {
        Rig rig = Named(model);
        Assert.AreEqual("abc=on|abc-period=180 h", rig.Do("abc"));
        Assert.AreEqual(0, rig.Sensor.Writes);

        Assert.AreEqual("abc=on|abc-period=24 h", rig.Do("abc 24"));
        Assert.AreEqual(24, rig.Sensor.Holding(AbcHolding(model)));
        Assert.AreEqual(IsSunrise(model) ? 1 : 0, rig.Sensor.Resets);

        // Today's Sunrise has a switch, and keeps its period.
        Assert.AreEqual($"abc=off|abc-period={(model == Today ? 24 : 0)} h", rig.Do("abc OFF"));
        Assert.AreEqual(model == Today ? 0xFFF2 : 0, rig.Sensor.Holding(model == Today ? 19 : AbcHolding(model)));
        Assert.Contains("nothing was written", rig.Do("abc 0"));
        Assert.AreEqual("abc=on|abc-period=24 h", rig.Do("abc 24"));
        Assert.AreEqual(3, rig.Sensor.EepromWrites);

        foreach (string bad in (string[])["-1", "65536", "1.5", "soon"])
        {
            Assert.Contains("0 to 65535 h, or off", rig.Refuses("abc " + bad));
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void CalibrationsAreAcknowledgedAndLast(string model)
    {
        foreach (Rig rig in new[] { Named(model), Powered(model) })
        {
            Assert.AreEqual("calibration=background|result=done|ppm=400", rig.Do("calibrate background"));
            Assert.AreEqual("#104 400 ppm ok", rig.Reading());

            rig.Room.Ppm = 30;
            Assert.StartsWith("calibration=zero|result=done", rig.Do("calibrate zero"));
            rig.Room.Ppm = 530;
            Assert.AreEqual("#104 500 ppm ok", rig.Reading());
            Assert.AreEqual(2, rig.Sensor.Calibrations);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void AnEarlierAcknowledgementDoesNotPassForThisOne(string model)
    {
        Rig rig = Powered(model);
        rig.Sensor.SkipsCalibration = true;
        rig.Sensor.SetHolding(1, 0xFF);
        Assert.Contains("did not calibrate", rig.Do("calibrate background", ExitCode.Failed));

        // Nor when the write that clears it is acknowledged but has no effect.
        rig.Sensor.SetHolding(1, 0xFF);
        rig.Line.Fault = new Meddler
        {
            Loses = IsWrite,
            Answers = (request, reply) => IsWrite(request) ? Meddler.Sealed(request[..6]) : reply,
        };
        Assert.DoesNotContain("done", rig.Do("calibrate background", ExitCode.Failed));
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void CalibrationsThatTheModelLacksOrTheUserDeclinesSendNothing(string model)
    {
        Rig rig = Named(model);
        string[] lacking = model == Today ? [] : model == Se11 ? ["factory", "abc"] : ["factory", "abc", "target 400"];
        foreach (string name in lacking.Concat(["-", "span"]))
        {
            Assert.Contains("can calibrate: background, zero", rig.Refuses("calibrate " + name));
        }

        rig.Refuses("calibrate");
        rig.Refuses("calibrate background 420");
        foreach (string name in model == Today ? ["zero", "factory"] : (string[])["zero"])
        {
            var run = new CommandRun(rig, "calibrate " + name, confirms: false);
            Assert.AreEqual(ExitCode.Usage, run.Exit);
            Assert.Contains("--yes", run.Text);
            Assert.IsEmpty(rig.Seen.Requests);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void TheModelIsFoundWithReadsAloneAndOnlyAtAColdBoot(string model)
    {
        foreach (int address in (int[])[104, 9])
        {
            var rig = new Rig(model);
            rig.Sensor.Address = address;
            int shown = address == 104 ? 104 : 254;

            Assert.StartsWith($"model={(model == "vs18" ? "s8" : model)}|address={shown}|", rig.Do("info"));
            Assert.AreEqual($"#{shown} 612 ppm ok", Plain(rig.Do("read")));
            Assert.AreEqual(0, rig.Sensor.Writes);

            rig.Wake(2);
            Assert.HasCount(model switch { Se11 => 5, Today => 3, "asense" => 2, _ => 1 }, rig.Seen.Requests);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void DetectionNeverGuessesFromSilenceOrABusySensor(string model)
    {
        var rig = new Rig(model, "address = 104");
        string right = rig.Do("info").Split('|')[0];
        foreach (string spoiled in rig.Seen.Requests.Distinct().ToArray())
        {
            foreach (byte code in (byte[])[0, 4, 6])
            {
                rig.Line.Fault = new Meddler
                {
                    Answers = (request, reply) => Hex.Format(request, request.Length) != spoiled ? reply
                        : code == 0 ? []
                        : Meddler.Refusal(request, code),
                };
                string first = new CommandRun(rig, "info").Lines[0];
                Assert.IsTrue(first == right || first.StartsWith("error", System.StringComparison.Ordinal), first);
            }
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ASensorThatIsSlowToStartKeepsItsAddress(string model)
    {
        var rig = new Rig(model);
        rig.Line.RequestsToLose = 4;

        Assert.AreEqual(Good, rig.Reading());
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void NoFrameIsLongerThanTheModelTakes(string model)
    {
        Rig rig = Named(model);
        int longest = 0;
        rig.Line.Fault = new Meddler
        {
            Answers = (request, reply) =>
            {
                longest = int.Max(longest, int.Max(request.Length, reply.Length));
                return reply;
            },
        };
        foreach (string command in (string[])["info", "get", "read", "abc 24", "calibrate background"])
        {
            rig.Do(command);
        }

        Assert.IsInRange(8, model is "co2-engine" or "asense" ? 28 : 39, longest);
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ABabblingLineCannotHoldAWakeOrACommand(string model)
    {
        foreach (Rig rig in new[] { new Rig(model), Named(model) })
        {
            rig.Line.Babbles = true;
            Assert.AreEqual("#104 bad-reply", rig.Reading());
            Assert.IsLessThan(6000, rig.Board.AwakeMs + rig.Board.LightSleepMs);
            foreach (string command in (string[])["read", "info", "get", "abc 24", "calibrate background"])
            {
                Assert.Contains("no valid reply", rig.Do(command, ExitCode.Failed));
            }

            rig.Line.Babbles = false;
            Assert.AreEqual(Good, rig.Reading());
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void AColdBootMeetsItsDeadlineWhenOnlyEveryThirdRequestGetsThrough(string model)
    {
        var rig = new Rig(model, Rig.SunrisePins + "abc = 24\nsamples = 4\nfilters = off\npressure = 950");
        int requests = 0;
        rig.Line.Fault = new Meddler { Loses = _ => ++requests % 3 != 0 };

        Assert.AreEqual(Good, rig.Reading());
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ANodeOnANoisyLineLogsTheTruthOrAFailure(string model)
    {
        var rig = new Rig(model);
        rig.Line.Fault = new RandomLineFault(model.Length, 35) { MaxLateMs = 650 };
        int good = 0;
        for (int wake = 0; wake < 300; wake++)
        {
            rig.Room.Ppm = 400 + wake;
            string reading = rig.Reading()[5..];
            good += reading == $"{400 + wake} ppm ok" ? 1 : 0;
            Assert.IsTrue(reading == $"{400 + wake} ppm ok" || reading is "no-reply" or "bad-reply", reading);
        }

        Assert.IsGreaterThan(270, good);
        Assert.AreEqual(0, (rig.Sensor as SimulatedSunrise)?.WrongStateWrites ?? 0);
    }
}
