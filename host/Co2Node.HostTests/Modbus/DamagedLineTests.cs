using System;
using System.Buffers.Binary;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using Co2Node.HostTests.Sensors;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;
using Co2Node.Tests.Modbus;
using CsCheck;

namespace Co2Node.HostTests.Modbus;

/// <summary>Whatever the line does, the result is the true value or a named failure, and the next is good.</summary>
[TestClass]
public class DamagedLineTests
{
    private const string CountVariable = "CO2NODE_DAMAGED_EXCHANGES";
    private const int UsualCount = 20_000;

    // A write of function 06 and the two reads around it, each with three attempts and all their guards.
    private const int MostOperationMs = 12_000;

    private static readonly Gen<Step> Steps = Gen.Select(
        Gen.Enum<Operation>(),
        Gen.Int[1, 30_000],
        Gen.Frequency((4, Damage.Any), (1, Gen.Const(Damage.None))).Array[0, 5],
        (operation, value, damages) => new Step(operation, value, damages));

    private static readonly Gen<Scenario> Scenarios = Gen.Select(
        Gen.OneOf(Nodes.Models.ToArray()),
        Gen.Int[0, 3],
        Gen.Bool,
        Gen.Int[0, 180],
        Steps.Array[1, 40],
        (model, echo, lightSleep, responseMs, steps) => new Scenario(model, echo == 0, lightSleep, responseMs, steps));

    private readonly SortedDictionary<string, int> _tally = [];
    private int _damaged;

    private enum Operation
    {
        Measure,
        ReadCo2,
        ReadMissing,
        ReadObject,
        Write,
    }

    public TestContext TestContext { get; set; }

    [TestMethod]
    public void NoDamageGivesAWrongValue()
    {
        string asked = Environment.GetEnvironmentVariable(CountVariable);
        int count = asked == null ? UsualCount : int.Parse(asked, CultureInfo.InvariantCulture);

        // CsCheck seeds only the first case of a sample, so each case is a sample of its own.
        for (uint seed = 1; _damaged < count; seed++)
        {
            Scenarios.Sample(Run, seed: new PCG(1, seed * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }

        TestContext.WriteLine($"damaged exchanges: {_damaged}; operations: {string.Join(", ", _tally)}");
        foreach (string outcome in (string[])["Ok", "NoReply", "BadReply", "EchoOnly", "IllegalAddress"])
        {
            Assert.IsTrue(_tally.ContainsKey(outcome), $"Nothing ended with {outcome}.");
        }
    }

    [TestMethod]
    public void ACorruptionThatKeepsTheCrcIsSeenAsACollision()
    {
        var wire = new Wire();
        var line = new DamagingLine(wire.Line);
        var master = new ModbusMaster(wire.Clock, wire.Errors);
        master.Attach(line);

        // The generator polynomial itself, 0x14003 with its bits reflected.
        line.Plan([new Damage { Flips = [(3, 0x03), (4, 0x40), (5, 0x01)] }]);
        Assert.AreEqual(Result.Ok, master.Read(104, Function.ReadInput, 4, 1));
        Assert.AreNotEqual(612, master.Word(0));
        Assert.IsTrue(line.SawCrcCollision());

        line.Plan([new Damage { Flips = [(3, 0x03)] }]);
        Assert.AreEqual(Result.Ok, master.Read(104, Function.ReadInput, 4, 1));
        Assert.IsFalse(line.SawCrcCollision());
    }

    /// <summary>The result, and whether it is true. Each has a value of its own, so no stale reply is.</summary>
    private static (Result Result, bool IsTrue) Perform(Wire wire, Driver sensor, Operation operation, int value)
    {
        ModbusMaster master = sensor.Master;
        wire.Room.Ppm = value;
        wire.Sensor.Serial = (uint)value;
        Result result;
        switch (operation)
        {
            case Operation.Measure:
                var reading = new Reading();
                result = sensor.Measure(reading);
                return (result, result == Result.Ok && reading.State == ReadingState.Ok && reading.Ppm == value);
            case Operation.ReadMissing:
                result = sensor.ReadInput(32);
                return (result, result == Result.IllegalAddress);
            case Operation.ReadObject when sensor.Kind == SensorKind.Co2Engine:
                result = master.ReadObject(104, 0x82);
                byte[] serial = [.. Enumerable.Range(0, 4).Select(index => (byte)master.ObjectByte(index))];
                return (result, result == Result.Ok && BinaryPrimitives.ReadInt32BigEndian(serial) == value);
            case Operation.Write:
                int number = sensor is SunriseFamily ? 3 : 32;
                result = sensor.Update(number, value);
                return (result, result == Result.Ok && wire.Sensor.Holding(number) == value);
            default:
                result = sensor.ReadInput(4);
                return (result, result == Result.Ok && master.Word(0) == value);
        }
    }

    private void Run(Scenario scenario)
    {
        var wire = new Wire(scenario.Model);
        wire.Clock.Observer = null;
        wire.Sensor.ResponseMs = scenario.ResponseMs;
        wire.Line.Echoes = scenario.Echoes;
        var line = new DamagingLine(wire.Line);
        Driver sensor = Nodes.Driver(wire, line);
        wire.Clock.LightSleepAllowed = scenario.LightSleep;
        foreach (Step step in scenario.Steps)
        {
            line.Plan(step.Damages);
            long startMs = wire.Clock.UptimeMs;
            (Result result, bool isTrue) = Perform(wire, sensor, step.Operation, step.Value);
            bool isNamedFailure = result is Result.NoReply or Result.BadReply or Result.EchoOnly;
            bool isCollision = line.SawCrcCollision();

            // A write whose echo was garbled can pass for acknowledged, and it is the read-back that tells.
            isNamedFailure |= result == Result.Unexpected && step.Operation == Operation.Write && scenario.Echoes;
            Assert.IsTrue(isTrue || isNamedFailure || isCollision, $"{step.Operation} gave a wrong {result}.");
            Assert.IsLessThan(MostOperationMs, wire.Clock.UptimeMs - startMs);
            Assert.IsTrue(
                isTrue || isCollision || scenario.ResponseMs > 100 || !step.Damages.All(damage => damage.SparesReply),
                $"{step.Operation} ended with {result} although every reply came whole and in time.");
            Assert.IsTrue(isTrue || step.Damages.Length > 0, $"{step.Operation} on a clean line gave {result}.");
            string collision = isTrue || isNamedFailure ? "HarmlessCollision" : "WrongByCollision";
            Count(isCollision ? collision : result.ToString());
        }

        _damaged += line.DamagedExchanges;
    }

    private void Count(string outcome) => _tally[outcome] = _tally.GetValueOrDefault(outcome) + 1;

    private sealed record Step(Operation Operation, int Value, Damage[] Damages);

    private sealed record Scenario(string Model, bool Echoes, bool LightSleep, int ResponseMs, Step[] Steps);
}
