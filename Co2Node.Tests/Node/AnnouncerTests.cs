using Co2Node.Node;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Node;

/// <summary>The bytes and the arithmetic of the broadcast and the alarm, which nanoCLR has to get right too.</summary>
[TestClass]
public class AnnouncerTests
{
    private const string Secret =
        "broadcast-key = 000102030405060708090a0b0c0d0e0f\nbroadcast-address = 24:0A:C4:12:34:56\n";

    [TestMethod]
    public void ACrossingIsSoundedOnceAndBroadcastTwice()
    {
        var node = FieldRig.Running("broadcast = on\nalarm = 1200\nbuzzer-pin = 14\n", "s8");
        node.Rig.Room.Ppm = 1250;
        string seen = string.Empty;
        for (int wake = 0; wake < 3; wake++)
        {
            node.Wake();
            int beeps = node.Rig.Seen.Details("pin 14 high").Length;
            seen += node.Blinks.ToString() + beeps.ToString() + node.Rig.Seen.Details("ble ").Length.ToString() + " ";
        }

        Assert.AreEqual("331 301 300 ", seen);
        Assert.AreEqual(string.Empty, node.Board.Violations);
    }

    [TestMethod]
    public void AFrostAndALevelAboveFifteenBitsKeepTheirValues()
    {
        NodeSettings settings = new();
        LogEntry entry = new();
        entry.TakeLevel(40_000, 0);
        entry.TemperatureCentiC = -500;

        byte[] data = BtHome.ServiceData(entry, new Battery(new Rig("s8").Board, settings), settings, packetId: 200);

        Assert.AreEqual("D2 FC 40 00 C8 02 0C FE 12 40 9C 26 00", Hex.Format(data, data.Length));
    }

    // bthome-ble 3.20 decodes it.
    [TestMethod]
    public void AKnownPacketIsSealedByteForByte()
    {
        NodeSettings settings = new();
        Assert.IsNull(SettingsParser.Apply(settings, Rig.Ascii(Secret)));
        SimulatedRadio radio = new(new SimulatedClock()) { Cipher = LookUpAes };

        byte[] packet = BtHomeCipher.Seal(
            radio, settings.Secret, Hex.Parse("D2 FC 45 01 57 02 66 08 0C 48 0F 12 2C 03 26 00"), counter: 1000);

        Assert.AreEqual(
            "D2 FC 45 34 BD D1 06 5A 6A EF EA 08 3E 35 98 9F E8 03 00 00 A2 06 0D D8",
            Hex.Format(packet, packet.Length));
    }

    [TestMethod]
    public void TheCounterSkipsAheadOfALostStateAndTheKeyIsNotShown()
    {
        var node = new FieldRig(FieldRig.ConsolePins + "broadcast = on\nbroadcast-heartbeat = 2\n" + Secret, "s8");
        node.Board.Radio.Cipher = (key, block) => block;
        node.Rig.Serves = false;
        node.Rig.Wake(2);
        node.Rig.Flash.Contents.Delete(StateStore.FirstPath);
        node.Wake();

        // 512, and then the tag.
        string packet = node.Rig.Seen.Details("ble ")[0];
        Assert.AreEqual("00 02 00 00", packet.Substring(packet.Length - 23, 11));
        node.Rig.Serves = true;
        Assert.IsTrue(node.Type("settings\r").Contains("battery-low: 3.5 V\r\n"));
        Assert.IsTrue(node.Type("settings\r").Contains("broadcast-key: (hidden)\r\n"));
        Assert.AreEqual(
            "line 1: '...' is not key = value; start a comment with #",
            SettingsParser.Apply(new NodeSettings(), Rig.Ascii("000102030405060708090a0b0c0d0e0f")));
    }

    /// <summary>The core library has no AES. These are the four blocks of that packet, under its key.</summary>
    private static byte[] LookUpAes(byte[] key, byte[] block) => Hex.Parse(Hex.Format(block, block.Length) switch
    {
        "01 24 0A C4 12 34 56 D2 FC 45 E8 03 00 00 00 00" => "9D 60 5B 59 8F 7A 3D 36 83 AC 99 D8 A7 65 5F A3",
        "01 24 0A C4 12 34 56 D2 FC 45 E8 03 00 00 00 01" => "35 EA D3 60 52 66 A7 E5 1A 12 36 BE 9F A4 A1 2A",
        "09 24 0A C4 12 34 56 D2 FC 45 E8 03 00 00 00 0D" => "CA F3 81 58 9F 9B 75 EF 08 34 93 36 71 19 75 62",
        "CB A4 83 3E 97 97 3D E0 1A 18 90 10 71 19 75 62" => "3F 66 56 81 C6 43 E1 CB AC DF 8A EC 8D BD 94 DF",
        _ => string.Empty,
    });
}
