using System;
using System.Linq;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Modbus;

namespace Co2Node.HostTests.Modbus;

[TestClass]
public class MasterSweepTests
{
    private const int NoReply = -(int)Result.NoReply;
    private const int Firmware = 0x0154;

    [TestMethod]
    public void TheLongestFramesGetTheirFullTimeAtEveryPhaseOfTheTick()
    {
        for (int phaseMs = 0; phaseMs < SimulatedClock.TickMs; phaseMs++)
        {
            var wire = new Wire("sunrise");
            wire.Sensor.ResponseMs = 180;
            wire.Clock.Advance(phaseMs);
            ushort[] block = [.. Enumerable.Repeat((ushort)3000, 14)];

            Assert.AreEqual(Result.Ok, wire.Master.WriteMultiple(104, 35, block, block.Length));
            Assert.AreEqual(Result.Ok, wire.Master.Read(104, Function.ReadHolding, 1, 20));
            Assert.AreEqual(Result.Ok, wire.Master.ReadObject(104, 0));
            Assert.AreEqual(3, wire.Sent);
        }
    }

    [TestMethod]
    public void TheGapIsKeptEvenWhereRepliesTurnUpAtOnce()
    {
        var clock = new SimulatedClock();
        var line = new InstantLine(clock, new SimulatedS8(clock, new FixedRoom(612)));
        var master = new ModbusMaster(clock, new LineErrors());
        master.Attach(line);
        for (int i = 0; i < 10; i++)
        {
            clock.AdvanceUs(310);
            Assert.AreEqual(Result.Ok, master.Read(104, Function.ReadInput, 4, 1));
        }

        // 3.5 characters of 11 bits.
        Assert.IsGreaterThanOrEqualTo(4011, line.ShortestGapUs);
    }

    [TestMethod]
    [DataRow(1, nameof(Result.IllegalFunction))]
    [DataRow(2, nameof(Result.IllegalAddress))]
    [DataRow(3, nameof(Result.IllegalValue))]
    [DataRow(4, nameof(Result.DeviceFailure))]
    [DataRow(0, nameof(Result.OtherException))]
    [DataRow(5, nameof(Result.OtherException))]
    [DataRow(255, nameof(Result.OtherException))]
    public void EachExceptionIsNamedAtOnceForEveryFunction(int code, string name)
    {
        var wire = new Wire();
        wire.Line.Fault = new Meddler { Answers = (request, _) => Meddler.Refusal(request, (byte)code) };
        Func<Result>[] calls =
        [
            () => wire.Master.Read(104, Function.ReadInput, 1, 4),
            () => wire.Master.Read(104, Function.ReadHolding, 1, 1),
            () => wire.Master.WriteSingle(104, 32, 1),
            () => wire.Master.WriteMultiple(104, 1, [1], 1),
            () => wire.Master.ReadObject(104, 0),
            () => wire.Master.WriteMemory(104, 0x20, 1),
        ];

        Assert.IsTrue(calls.All(call => call().ToString() == name));
        Assert.AreEqual(calls.Length, wire.Sent);
        Assert.IsLessThanOrEqualTo(calls.Length * 60, wire.Clock.UptimeMs);
        Assert.AreEqual("0 0 0 0", wire.Counts);
    }

    [TestMethod]
    public void CountsThatFitNoFrameAreNotSent()
    {
        var wire = new Wire();

        Assert.AreEqual(Result.InvalidRequest, wire.Master.Read(104, Function.ReadInput, 1, 0));
        Assert.AreEqual(Result.InvalidRequest, wire.Master.Read(104, Function.ReadInput, 1, 33));
        Assert.AreEqual(Result.InvalidRequest, wire.Master.WriteMultiple(104, 1, [], 0));
        Assert.AreEqual(Result.InvalidRequest, wire.Master.WriteMultiple(104, 1, new ushort[16], 16));
        Assert.AreEqual(Result.InvalidRequest, wire.Master.WriteSingle(0, 1, 0));
        Assert.AreEqual(0, wire.Sent);
    }

    [TestMethod]
    [DataRow("69 04 02 01 90", "another address")]
    [DataRow("68 03 02 01 90", "another function")]
    [DataRow("68 04 04 01 90 01 90", "another length")]
    [DataRow("68 83 02", "another function's refusal")]
    public void AValidFrameThatIsNotOurAnswerIsJunk(string body, string what)
    {
        byte[] stray = Meddler.Sealed(Hex.Parse(body));
        var wire = new Wire();
        wire.Line.Fault = new Meddler { Answers = (_, reply) => [.. stray, .. reply] };
        Assert.AreEqual(612, wire.Input(4, 104), what);
        Assert.AreEqual("0 0 0 1", wire.Counts);

        wire.Sensor.Dead = true;
        Assert.AreEqual(-(int)Result.BadReply, wire.Input(4, 104), what);
    }

    [TestMethod]
    public void DataThatLooksLikeARefusalIsStillDataWhereverTheReplyIsSplit()
    {
        byte[] reply = Meddler.Sealed(Hex.Parse("FE 04 08 FE 84 02 F2 F1 00 01 90"));
        for (int head = 1; head < reply.Length; head++)
        {
            var wire = new Wire();
            wire.Sensor.Dead = true;
            wire.Line.Inject(reply[..head], 20);
            wire.Line.Inject(reply[head..], 90);

            Assert.AreEqual(Result.Ok, wire.Master.Read(254, Function.ReadInput, 1, 4));
            Assert.AreEqual(400, wire.Master.Word(3));
        }
    }

    [TestMethod]
    public void TroubleIsCountedByKind()
    {
        var wire = new Wire();
        wire.Line.RequestsToLose = 2;
        Assert.AreEqual(612, wire.Input(4));
        Assert.AreEqual("2 0 0 0", wire.Counts);

        wire.Line.Inject([1, 2, 3], 0);
        wire.Clock.Advance(50);
        Assert.AreEqual(612, wire.Input(4));
        Assert.AreEqual("2 0 0 1", wire.Counts);

        wire.Line.Echoes = true;
        Assert.AreEqual(612, wire.Input(4));
        Assert.AreEqual("2 0 1 1", wire.Counts);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void TheGuardHoldsHoweverLateTheReplyAndWheneverTheNextRequest(bool lightSleep)
    {
        foreach (int responseMs in new[] { 240, 500, 770, 790, 799, 800 })
        {
            for (int pauseMs = 0; pauseMs <= 700; pauseMs += 3)
            {
                var wire = new Wire();
                wire.Clock.LightSleepAllowed = lightSleep;
                wire.Master.Attempts = 1;
                wire.Sensor.ResponseMs = responseMs;
                Assert.AreEqual(NoReply, wire.Input(4));

                wire.Sensor.ResponseMs = 10;
                wire.Clock.Advance(pauseMs);
                Assert.AreEqual(Firmware, wire.Input(29), $"{responseMs} ms late, asked after {pauseMs} ms");
            }
        }
    }

    [TestMethod]
    public void OnABusTheGuardHoldsForTheLateSensorAndDelaysNoOther()
    {
        for (int otherReads = 1; otherReads <= 16; otherReads++)
        {
            var wire = new Wire();
            wire.Line.Attach(new SimulatedS8(wire.Clock, new FixedRoom(900)) { Address = 7 });
            wire.Sensor.ResponseMs = 800;
            Assert.AreEqual(NoReply, wire.Input(4, 104));

            long startMs = wire.Clock.UptimeMs;
            Assert.AreEqual(900, wire.Input(4, 7));
            Assert.IsLessThanOrEqualTo(60, wire.Clock.UptimeMs - startMs);
            for (int i = 1; i < otherReads; i++)
            {
                Assert.AreEqual(900, wire.Input(4, 7));
            }

            wire.Sensor.ResponseMs = 10;
            Assert.AreEqual(Firmware, wire.Input(29, 104));
        }
    }

    [TestMethod]
    public void TheGuardOutlastsReopeningTheLine()
    {
        var wire = new Wire();
        wire.Sensor.ResponseMs = 400;
        Assert.AreEqual(NoReply, wire.Input(4));

        wire.Sensor.ResponseMs = 10;
        wire.Line.Close();
        wire.Line.Open(ModbusLink.Baud, 2);
        wire.Master.Attach(wire.Line);
        Assert.AreEqual(Firmware, wire.Input(29));
    }

    [TestMethod]
    public void ASecondCopyOfAReplyIsNotTakenForTheNextRegister()
    {
        for (int afterMs = 0; afterMs <= 40; afterMs++)
        {
            var wire = new Wire();
            wire.Line.Fault = new Meddler { RepeatsAfterMs = afterMs };
            int[] values = [wire.Input(4), wire.Input(29), wire.Input(5), wire.Input(27), wire.Input(1)];

            CollectionAssert.AreEqual(
                new[] { 612, Firmware, -(int)Result.IllegalAddress, 0x0177, 0 }, values, $"after {afterMs} ms");
        }
    }
}
