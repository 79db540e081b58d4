using System.Security.Cryptography;
using Co2Node.Cli.Flashing;
using Co2Node.Cli.Setup;

namespace Co2Node.ToolTests.Flashing;

[TestClass]
public sealed class FastBootTests : IDisposable
{
    private readonly FlashRig _rig = new();

    public void Dispose() => _rig.Dispose();

    /// <summary>The digests are of ESP-IDF's gen_esp32part.py on the runtime's tables, with deploy at 256 KB.</summary>
    [TestMethod]
    [DataRow("firebeetle", 4, "D6BFAE08C02A8270")]
    [DataRow("firebeetle", 8, "8D5511501F3BC935")]
    [DataRow("firebeetle", 16, "39CC6DEE0A927287")]
    [DataRow("feather", 8, "8D5511501F3BC935")]
    [DataRow("devkitc", 4, "D6BFAE08C02A8270")]
    [DataRow("xiao-esp32-s3", 8, "C9B0249F3BF6F397")]
    [DataRow("xiao-esp32-s3", 16, "B4E35F27A9FA85AF")]
    [DataRow("xiao-esp32-c3", 4, "6F54BA51C64CA0FE")]
    public void TheTableIsTheRuntimesOwnWithASmallerDeployPartition(string board, int flashMb, string digest)
    {
        var layout = new BoardLayout(BoardCatalog.Find(board));

        byte[] table = PartitionTable.Make(layout.Deploy with { Bytes = 256 * 1024 }, layout.Storage(flashMb));

        Assert.AreEqual(digest, Digest(table));
    }

    [TestMethod]
    public void TheTableFollowsTheChipsFlashAndTheImage()
    {
        _rig.Put("flash-mb", "16");

        var run = _rig.Done("--fast-boot", "--image", _rig.BluetoothImage(320 * 1024));

        Assert.AreEqual("14CE7D845E1DF79F", Digest(_rig.Bytes("0x8000")));
        Assert.AreEqual("ESP32_BLE_REV0 at 80 MHz", _rig.Text("runtime"));
        Assert.Contains("flash-size = 3072", run.Error);
        Assert.Contains("untried on hardware. To go back", run.Error);
    }

    [TestMethod]
    public void AnImageThatWouldNotFitIsRefused()
    {
        string image = _rig.File("large.bin", FlashRig.MakeImage((256 * 1024) + 4, "Co2Node"));

        _rig.Flash("--fast-boot", "--image", image).AssertFailed(2, "leave out --fast-boot");

        Assert.IsEmpty(_rig.Calls);
        _rig.Done("--image", image, "--dry-run");
    }

    [TestMethod]
    public void ARuntimeThatHasMovedAPartitionDoesNotAgree()
    {
        Region deploy = new(0x1E0000, 0x40000);
        Region storage = new(0x3C0000, 0x40000);
        bool Agrees(byte[] table) => PartitionTable.Agrees(table, deploy, storage);

        Assert.IsTrue(Agrees(PartitionTable.Make(deploy with { Bytes = 0x1C0000 }, storage)));
        Assert.IsFalse(Agrees(PartitionTable.Make(deploy with { Address = 0x1F0000 }, storage)));
        Assert.IsFalse(Agrees(PartitionTable.Make(deploy, storage with { Address = 0x3A0000 })));
        Assert.IsFalse(Agrees([]));
    }

    private static string Digest(byte[] table) => Convert.ToHexString(SHA256.HashData(table))[..16];
}
