using System.Linq;
using Co2Node.HostTests.Storage;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Settings;

namespace Co2Node.HostTests.Settings;

[TestClass]
public class LastGoodSettingsTests
{
    private const string Good = "interval = 77";

    [TestMethod]
    [DataRow("interval = soon", "line 1: interval cannot be 'soon'")]
    [DataRow("", "tx-pin and rx-pin are needed")]
    [DataRow(null, "is missing")]
    public void ABadFileIsToldAtEveryRestartAndTheLastGoodSettingsStay(string text, string problem)
    {
        FieldNode node = Started();
        node.Flash.Contents.Delete(SettingsStore.TextPath);
        if (text != null)
        {
            node.Put(SettingsStore.TextPath, Rig.Ascii(text));
        }

        for (int restart = 0; restart < 2; restart++)
        {
            node.Notes.Clear();
            node.Board.PressReset();
            node.Wake(2);
            Assert.StartsWith("settings.txt " + problem, node.Notes[0]);
            Assert.EndsWith("Going on with the last good settings", node.Notes[0]);
            Assert.AreEqual(77, LastInterval(node));
        }

        node.DeploySettings("interval = 88");
        node.Board.PressReset();
        node.Wake(2);
        Assert.AreEqual(88, LastInterval(node));
    }

    [TestMethod]
    public void AHugeFileIsRefusedWithoutBeingRead()
    {
        FieldNode node = Started();
        node.Put(SettingsStore.TextPath, new byte[20_000]);
        long bytesRead = node.Flash.BytesRead;
        node.Board.PressReset();
        node.Wake();

        Assert.StartsWith("settings.txt is over 8 KB", node.Notes[0]);
        Assert.IsLessThan(1000, node.Flash.BytesRead - bytesRead);
    }

    [TestMethod]
    public void ACopyWithAnyBitFlippedIsMadeAgainFromTheFileAtTheNextRestart()
    {
        FieldNode node = Started();
        byte[] copy = node.Flash.Peek(SettingsStore.CopyPath);
        for (int bit = 0; bit < copy.Length * 8; bit++)
        {
            node.Flash.FlipBit(SettingsStore.CopyPath, bit);
            node.Wake();
            node.Board.SoftReset();
            node.Wake(2);
            CollectionAssert.AreEqual(copy, node.Flash.Peek(SettingsStore.CopyPath));
            Assert.AreEqual(77, LastInterval(node));
        }
    }

    [TestMethod]
    public void TheLargestSettingsFitTheCopyAndAreWrittenOnce()
    {
        NodeSettings settings = FieldNode.Parse(FieldNode.Bus(32, "asense:10") + "board-pins = 0-48");
        SettingsPass.SetNumbers(settings, [.. Enumerable.Repeat(int.MinValue, NodeSettings.Places)]);
        SettingsStore store = new(new MemoryFiles());
        Assert.IsTrue(store.SaveCopy(settings));
        Assert.IsFalse(store.SaveCopy(settings));

        foreach (NodeSettings copy in new[] { store.LoadCopy(), SettingsCopy.Unpack(SettingsCopy.Pack(settings)) })
        {
            CollectionAssert.AreEqual(settings.Stored(), copy.Stored());
            CollectionAssert.AreEqual(SettingsText.BusOf(settings), SettingsText.BusOf(copy));
            Assert.AreEqual(settings.BoardPins.Bits, copy.BoardPins.Bits);
        }
    }

    private static FieldNode Started()
    {
        FieldNode node = new("s8", Good);
        node.Wake();
        return node;
    }

    private static int LastInterval(FieldNode node) => node.Printed[^1].NodeSeconds - node.Printed[^2].NodeSeconds;
}
