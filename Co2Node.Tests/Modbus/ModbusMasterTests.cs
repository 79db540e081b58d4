using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Modbus;

[TestClass]
public class ModbusMasterTests
{
    private const string AskCo2 = "FE 04 00 03 00 01 D5 C5>";
    private const int NoReply = -(int)Result.NoReply;
    private const int BadReply = -(int)Result.BadReply;

    [TestMethod]
    public void EveryEntryOfTheCrcTableAgreesWithBitwiseDivision()
    {
        for (int value = 0; value < 256; value++)
        {
            int crc = 0xFFFF ^ value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
            }

            Assert.AreEqual(crc, Crc16.Compute(new[] { (byte)value }, 0, 1));
        }
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(180)]
    public void TheFirstAttemptWaitsForTheSensorAndNoLonger(int responseMs)
    {
        var wire = new Wire();
        wire.Sensor.ResponseMs = responseMs;

        Assert.AreEqual(612, wire.Input(4));
        Assert.AreEqual(1, wire.Sent);

        // 17 ms on the wire and 15 in the UART, up to the next tick.
        Assert.AreEqual(responseMs + 40L, wire.Clock.UptimeMs);
        Assert.AreEqual("0 0 0 0", wire.Counts);
    }

    [TestMethod]
    public void SilenceEndsAfterThreeAttempts()
    {
        var wire = new Wire();
        wire.Sensor.Dead = true;

        Assert.AreEqual(NoReply, wire.Input(4));
        Assert.AreEqual(3, wire.Sent);
        Assert.AreEqual("3 0 0 0", wire.Counts);
    }

    [TestMethod]
    public void ABadReplyIsRetriedAndToldFromSilence()
    {
        const string Bad = AskCo2 + "FE 04 02 01 91 AC D8";
        var wire = new Wire();
        _ = new Transcript(wire.Line, Bad, Bad, Bad, Bad);

        Assert.AreEqual(BadReply, wire.Input(4));
        Assert.AreEqual(612, wire.Input(4));
        Assert.AreEqual("0 4 0 0", wire.Counts);
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(1, true)]
    [DataRow(247, true)]
    [DataRow(248, false)]
    [DataRow(253, false)]
    [DataRow(254, true)]
    [DataRow(255, false)]
    [DataRow(360, false)]
    public void OnlyModbusAddressesAndAnySensorAreSent(int address, bool isValid)
    {
        var wire = new Wire();
        wire.Sensor.Address = address;

        Assert.AreEqual(isValid ? 612 : -(int)Result.InvalidRequest, wire.Input(4, address));
        Assert.AreEqual(isValid ? 1 : 0, wire.Sent);
    }

    [TestMethod]
    public void AnEchoIsNoAcknowledgementOfFunctionSix()
    {
        var wire = new Wire();
        wire.Line.Echoes = wire.Line.EchoLeadsWithZero = wire.Sensor.Dead = true;
        Assert.AreEqual((int)Result.EchoOnly, WriteAbc(wire));

        wire.Sensor.Dead = false;
        Assert.AreEqual((int)Result.Ok, WriteAbc(wire));
        Assert.AreEqual(1, wire.Sensor.Writes);

        wire.Sensor.Dead = true;
        Assert.AreEqual((int)Result.EchoOnly, WriteAbc(wire));
    }

    [TestMethod]
    [DataRow(260)]
    [DataRow(800)]
    public void ALateReplyDoesNotAnswerTheNextRequest(int responseMs)
    {
        var wire = new Wire();
        wire.Sensor.ResponseMs = responseMs;
        Assert.AreEqual(NoReply, wire.Input(4));

        wire.Sensor.ResponseMs = 10;
        Assert.AreEqual(0x0154, wire.Input(29));
        Assert.AreEqual(4, wire.Sent);
    }

    [TestMethod]
    public void EndlessBabbleEndsAndLeavesTheLineUsable()
    {
        var wire = new Wire();
        wire.Line.Babbles = true;
        Assert.AreEqual(BadReply, wire.Input(4));
        Assert.IsTrue(wire.Clock.UptimeMs < 2500);

        wire.Line.Babbles = false;
        Assert.AreEqual(612, wire.Input(4));
    }

    private static int WriteAbc(Wire wire) => (int)wire.Master.WriteSingle(104, 32, 24);
}
