using System;
using System.Collections.Generic;
using System.Linq;
using System.Security.Cryptography;
using Co2Node.HostTests.Settings;
using Co2Node.HostTests.Storage;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests;
using Co2Node.Tests.Node;

namespace Co2Node.HostTests.Node;

[TestClass]
public class EncryptedBroadcastTests
{
    private const string Key = "F0E1D2C3B4A5968778695A4B3C2D1E0F";
    private const string Address = "240AC4123456";
    private const string Settings =
        $"broadcast = on\nbroadcast-heartbeat = 2\nbroadcast-key = {Key}\nbroadcast-address = 24:0A:C4:12:34:56\n";

    [TestMethod]
    [DataRow("sunrise", "01420266080C3C0F1264022600")]
    [DataRow("s8", "01420C3C0F1264022600")]
    public void TheFrameworksOwnCcmOpensASteadyWakesPacket(string model, string objects)
    {
        var node = Running(model);
        byte[] data = Convert.FromHexString(node.Rig.Seen.Details("ble ").Single().Replace(" ", ""))[5..];

        byte[] plain = new byte[data.Length - 11];
        using var ccm = new AesCcm(Convert.FromHexString(Key));
        byte[] nonce = [.. Convert.FromHexString(Address), .. data[..3], .. data[^8..^4]];
        ccm.Decrypt(nonce, data[3..^8], data[^4..], plain);

        Assert.AreEqual(objects, Convert.ToHexString(plain));
    }

    [TestMethod]
    public void TheKeyIsInNothingThatTheNodeSaysOrSends()
    {
        var node = Running("sunrise");
        string console = node.Type("status\r", "pull\r", "log\r", "help\r");
        string pulled = string.Concat(console.Split("\r\n").Where(line => line.StartsWith('$'))
            .Select(line => Convert.ToHexString(Convert.FromBase64String(line[1..])[3..^2])));

        Assert.Contains(Convert.ToHexString(node.Rig.Flash.Peek(StateStore.FirstPath)[..4]), pulled);
        string all = pulled + console + string.Concat(node.Rig.Seen.Events).Replace(" ", "");
        Assert.DoesNotContain(Key[..8], all, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain(Key[^8..], all, StringComparison.OrdinalIgnoreCase);
    }

    [TestMethod]
    [DataRow("broadcast-key = " + Key + "0")]
    [DataRow("broadcast-key = F0E1D2C3B4A596877869xA4B3C2D1E0F")]
    [DataRow("broadcast-key " + Key)]
    [DataRow("broadcast-key " + Key + " = on")]
    [DataRow("broadcast = " + Key)]
    [DataRow("broadcast-address = " + Key)]
    [DataRow(Key)]
    [DataRow("broadcast-key F0E1D2C3 B4A59687 78695A4B 3C2D1E0F")]
    public void NorIsItInTheMessageAboutABadLine(string line) =>
        Assert.DoesNotContain(Key[^8..], SettingsText.Refusal(line), StringComparison.OrdinalIgnoreCase);

    [TestMethod]
    public void WithoutItsKeyTheNodeSendsNothing()
    {
        var node = Running("s8");
        node.Rig.Flash.Contents.Delete(SettingsStore.CopyPath);
        node.Wake();

        Assert.IsEmpty(node.Rig.Seen.Details("ble "));
        Assert.Contains("the key cannot be read", node.Usb);
    }

    // The first wake, the wakes around the end of a block, and the wake after each cut.
    [TestMethod]
    [DataRow(0)]
    [DataRow(PacketCounter.BlockSize - 1)]
    [DataRow(PacketCounter.BlockSize)]
    [DataRow(PacketCounter.BlockSize + 1)]
    public void TheCounterRisesThroughTwoPowerCutsAtAnySteps(int wakesBefore)
    {
        var start = new Heard(new FieldNode("s8", Settings)).Wake(wakesBefore);
        int cuts = 0;
        foreach (Heard once in start.CutEverywhere())
        {
            foreach (Heard twice in once.CutEverywhere())
            {
                int before = twice.Counters.Count;
                Assert.IsGreaterThan(before, twice.Wake(3).Counters.Count);
                cuts++;
            }
        }

        Assert.IsGreaterThan(400, cuts);
    }

    [TestMethod]
    [DataRow(StateStore.FirstPath, "")]
    [DataRow(PacketCounter.Path, "")]
    [DataRow(StateStore.FirstPath, StateStore.SecondPath)]
    [DataRow(StateStore.FirstPath, PacketCounter.Path)]
    public void AndThroughTheLossOfAnyTwoFiles(string lost, string alsoLost)
    {
        var node = new Heard(new FieldNode("s8", Settings)).Wake(PacketCounter.BlockSize - 30);
        for (int wake = 0; wake < 60; wake++)
        {
            Heard damaged = node.Wake(1).Copy();
            damaged.Node.Flash.Contents.Delete(lost);
            damaged.Node.Flash.Contents.Delete(alsoLost);

            Assert.HasCount(node.Counters.Count + 3, damaged.Wake(3).Counters);
        }
    }

    [TestMethod]
    public void AlsoIfTheFirstPacketIsNotSentAtARestart()
    {
        var node = new Heard(new FieldNode("s8", Settings));
        node.Node.Board.HasRadio = false;
        node.Wake(2).Node.Board.HasRadio = true;
        node.Wake(5).Node.Flash.Contents.Delete(StateStore.FirstPath);
        node.Node.Flash.Contents.Delete(PacketCounter.Path);

        Assert.HasCount(8, node.Wake(3).Counters);
    }

    private static FieldRig Running(string model)
    {
        var node = new FieldRig(FieldRig.ConsolePins + Settings, model);
        node.Board.Radio.Cipher = DesktopCipher.Encrypt;
        node.Rig.Wake(4);
        return node;
    }

    /// <summary>A node, and the counters that a receiver has heard from it. They must rise.</summary>
    private sealed class Heard
    {
        private readonly RecordingObserver _seen = new();

        public Heard(FieldNode node)
        {
            Node = node;
            node.Board.Radio.Cipher = DesktopCipher.Encrypt;
            node.Board.Observer = _seen;
        }

        public FieldNode Node { get; }

        public List<int> Counters { get; private init; } = [];

        public Heard Copy() => new(Node.Copy()) { Counters = [.. Counters] };

        public Heard Wake(int times)
        {
            _seen.Clear();
            Node.Wake(times);
            foreach (string packet in _seen.Details("ble "))
            {
                int counter = BitConverter.ToInt32(Convert.FromHexString(packet.Replace(" ", "")).AsSpan()[^8..]);
                Assert.IsGreaterThan(Counters.LastOrDefault(-1), counter);
                Counters.Add(counter);
            }

            return this;
        }

        /// <summary>
        /// The node after a cut at each step of its next wake, and after a torn write where there is one.
        /// </summary>
        public IEnumerable<Heard> CutEverywhere()
        {
            for (int step = 1; Cut(step, tears: false) is { } clean; step++)
            {
                yield return clean;
                if (clean.Node.Flash.CutWrites > 0)
                {
                    yield return Cut(step, tears: true);
                }
            }
        }

        private Heard Cut(int step, bool tears)
        {
            Heard cut = Copy();
            cut.Node.Flash.TearsWrites = tears;
            cut.Node.Clock.CutPowerAtStep = cut.Node.Clock.Steps + step;
            if (!cut.Wake(1).Node.Clock.PowerIsCut)
            {
                return null;
            }

            cut.Node.Board.LosePower(60_000);
            return cut;
        }
    }
}
