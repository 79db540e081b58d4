using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Tests.Modbus;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Sensors;

/// <summary>
/// Every frame that the manuals print, and those known from other drivers and real units. The firmware has to send
/// each request byte for byte, and gets the printed reply in place of the simulated sensor's.
/// </summary>
[TestClass]
public class PrintedFrameTests
{
    private const string AskBlock = "FE 04 00 00 00 04 E5 C6>";
    private const string AskAcknowledgement = "FE 03 00 00 00 01 90 05>";
    private const string State = "00 00 00 00 00 00 7F FF 00 08 00 02 00 01 00 01 97 DC 00 F5 FF 64 00 F5";

    [TestMethod]
    [DataRow("s8")]
    [DataRow("vs18")]
    [DataRow("co2-engine")]
    [DataRow("asense")]
    public void TheExamplesThatFourManualsShare(string model)
    {
        const string Clear = "FE 06 00 00 00 00 9D C5";
        const string Calibrate = "FE 06 00 01 7C 06 6C C7";
        const string Off = "FE 06 00 1F 00 00 AC 03";
        const string On = "FE 06 00 1F 00 B4 AC 74";
        const string Period = "abc=on|abc-period=180 h";
        Rig rig = Named(model, 254);
        Check(rig, "get co2", "co2=400 ppm", "FE 04 00 03 00 01 D5 C5>FE 04 02 01 90 AC D8");
        Check(rig, "get status", "status=ok", "FE 04 00 00 00 01 25 C5>FE 04 02 00 00 AD 24");
        Check(rig, "abc", Period, "FE 03 00 1F 00 01 A1 C3>FE 03 02 00 B4 AC 27");
        Check(rig, "abc off", "abc=off|abc-period=0 h", Off + ">" + Off);
        Check(rig, "abc 180", Period, On + ">" + On);
        Check(
            rig,
            "calibrate background",
            "calibration=background|result=done",
            Clear + ">" + Clear,
            AskAcknowledgement + "FE 03 02 00 00 AC 50",
            Calibrate + ">" + Calibrate,
            AskAcknowledgement + "FE 03 02 00 20 AD 88");
    }

    // The VS18's manual drops a byte from the first reply.
    [TestMethod]
    [DataRow("FE 04 08 00 00 00 00 00 00 01 90 16 E6", "#254 400 ppm ok")]
    [DataRow("FE 04 08 00 00 00 00 00 01 02 13 06 77", "#254 531 ppm ok")]
    [DataRow("FE 04 08 00 20 00 00 00 00 00 00 36 D8", "#254 warming-up")]
    [DataRow("FE 04 08 00 00 00 00 00 00 FF EF 17 66", "#254 -17 ppm suspect (negative)")]
    [DataRow("FE 84 02 F2 F1", "#254 refused (illegal-address)")]
    public void StatusAndCo2InOneRequest(string reply, string reading)
    {
        Check(Named("s8", 254), "read", reading, AskBlock + reply);
        Check(Named("vs18", 254), "read", reading, AskBlock + reply);
        Check(Named("co2-engine", 254), "read", reading, AskBlock + reply);
    }

    [TestMethod]
    [DataRow("s8", 254, "get co2", "co2=1580 ppm", "FE 04 00 03 00 01 D5 C5>FE 04 02 06 2C AF 59")]
    [DataRow("s8", 254, "get firmware", "firmware=1.84", "FE 04 00 1C 00 01 E4 03>FE 04 02 01 54 AD 4B")]
    [DataRow("vs18", 110, "get co2", "co2=600 ppm", "6E 04 00 03 00 01 C8 95>6E 04 02 02 58 6D A3")]
    [DataRow("vs18", 111, "get co2", "co2=750 ppm", "6F 04 00 03 00 01 C9 44>6F 04 02 02 EE D1 D5")]
    [DataRow(
        "co2-engine",
        254,
        "get vendor",
        "vendor=SenseAir AB",
        "FE 2B 0E 04 00 67 33>FE 2B 0E 04 81 00 00 01 00 0B 53 65 6E 73 65 41 69 72 20 41 42 BE 18")]
    public void OneRegister(string model, int address, string command, string text, string exchange) =>
        Check(Named(model, address), command, text, exchange);

    // The drivers ask for more registers at once than these do.
    [TestMethod]
    [DataRow(254, 27, 1, 0x0177, "FE 04 00 1A 00 01 04 02>FE 04 02 01 77 EC 92")]
    [DataRow(104, 1, 4, 1351, "68 04 00 00 00 04 F8 F0>68 04 08 00 00 00 00 00 00 05 47 B7 F2")]
    public void TheLastRegisterOfARead(int address, int first, int count, int value, string exchange)
    {
        var wire = new Wire();
        var transcript = new Transcript(wire.Line, exchange);

        Assert.AreEqual(0, (int)wire.Master.Read(address, Function.ReadInput, first, count));
        Assert.AreEqual(value, wire.Master.Word(count - 1));
        transcript.AssertAllWereSent();
    }

    // The manual ends the request to 112 with F7 4B.
    [TestMethod]
    public void TheVs18ChangesItsAddress()
    {
        Check(
            Named("vs18", 104),
            "set-address 110",
            "address=110",
            "68 41 00 20 01 6E B5 4A>68 41 EE 40",
            "6E 41 00 60 01 02 B4 D5>6E 41 ED E0",
            "6E 41 00 60 01 FF 75 54>6E 41 ED E0");
        Check(
            Named("vs18", 112),
            "set-address 105",
            "address=105",
            "70 41 00 20 01 69 F7 50>70 41 E4 40",
            "69 41 00 60 01 02 B5 62>69 41 EF D0",
            "69 41 00 60 01 FF 74 E3>69 41 EF D0");
    }

    [TestMethod]
    public void TheSe11ChangesItsMode()
    {
        const string Done = ">68 10 00 0A 00 01 28 F2";
        Rig rig = Named("sunrise-se11", 104);
        Check(rig, "set mode single", "mode=single", "68 10 00 0A 00 01 02 00 01 A5 68" + Done);
        Check(rig, "set mode continuous", "mode=continuous", "68 10 00 0A 00 01 02 00 00 64 A8" + Done);
    }

    // The manual drops a byte from the request for CO2.
    [TestMethod]
    public void TheSe11MeasuresOnce()
    {
        const string Fetch = "68 03 00 04 00 05 CD 31>68 03 0A 00 00 7B 2C FE 7E 0D 14 00 06 EC F4";
        Rig rig = Named("sunrise-se11", 104);
        rig.Sunrise.UseSingleMode();
        Check(rig, "read", "612 ppm ok", Fetch);
        Check(
            rig,
            "read",
            "#104 3411 ppm ok",
            "68 10 00 04 00 05 0A 00 00 7B 2C FE 7E 0D 14 00 06 AE 5B>68 10 00 04 00 05 48 F2",
            "68 10 00 09 00 01 02 00 01 A5 5B>68 10 00 09 00 01 D8 F2",
            "68 04 00 03 00 01 C8 F3>68 04 02 0D 53 A1 94",
            Fetch);
    }

    [TestMethod]
    public void TodaysSunriseMeasuresOnce()
    {
        const string Start = "68 10 00 21 00 01 02 00 01 A3 73>68 10 00 21 00 01 58 FA";
        const string Fetch = "68 03 00 22 00 0C EC FC>68 03 18 " + State + " 5A FB";
        const string Resume = "68 10 00 21 00 0D 1A 00 01 " + State + " 07 7B>68 10 00 21 00 0D 58 FF";
        Rig rig = Named("sunrise", 104);
        rig.Sunrise.UseSingleMode();
        Check(rig, "read", "612 ppm ok", Start, Fetch);
        Check(rig, "read", "612 ppm ok", Resume);
    }

    private static Rig Named(string model, int address)
    {
        var rig = new Rig(model, Rig.SunrisePins + "sensor = " + model + "\naddress = " + address);
        rig.Sensor.Address = address == Sensor.AnyAddress ? 104 : address;
        return rig;
    }

    private static void Check(Rig rig, string command, string text, params string[] exchanges)
    {
        var transcript = new Transcript(rig.Line, exchanges);
        string said = new CommandRun(rig, command).Text;
        Assert.IsTrue(said.IndexOf(text) >= 0, said);
        transcript.AssertAllWereSent();
    }
}
