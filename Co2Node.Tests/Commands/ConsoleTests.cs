using System;
using Co2Node.Commands;
using Co2Node.Senseair.Modbus;
using Co2Node.Storage;
using Co2Node.Tests.Node;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Commands;

[TestClass]
public class ConsoleTests
{
    [TestMethod]
    public void EveryLineEndRunsACommandOnce()
    {
        var node = FieldRig.Running(model: "s8");

        // A NUL cannot stand in a string on nanoCLR.
        node.Board.Terminal.Type(new byte[] { 97, 98, 99, 13, 0, 97, 98, 99, 13, 0 }, node.NowMs + 20_000);
        string output = node.Type("abc\rabc\nabc\r\nABC\r\n", "\babx\bc\t\r");

        Assert.AreEqual(7, FieldRig.Count(output, "abc-period: 180 h\r\nok\r\n> "));
        Assert.AreEqual(8, FieldRig.Count(output, "> "));
    }

    [TestMethod]
    public void ALineThatIsTooLongOrHasNoiseInItIsNotRun()
    {
        var node = FieldRig.Running();
        string output = node.Type(
            "calibrate background".PadRight(97) + "\r", "calibrate \u00FFbackground\r", "time\r");

        Assert.AreEqual(2, FieldRig.Count(output, "type it again"));
        Assert.AreEqual(1, FieldRig.Count(output, "\nok"));
        Assert.AreEqual(0, node.Calibrations);
    }

    [TestMethod]
    public void AVerbThatLacksItsArgumentsIsRefused()
    {
        string output = FieldRig.Running().Type("set\rset abc\rcalibrate\rcalibrate target\rset-address\r");

        Assert.AreEqual(5, FieldRig.Count(output, "error: "));
    }

    [TestMethod]
    public void SettingTheTimeDatesTheReadingsBeforeIt()
    {
        var node = new FieldRig(model: "s8");
        node.Board.PressReset();
        node.Rig.Wake(2);
        string output = node.Type("time\r", "time 2030-06-01T12:00:00Z\r", "log --until 2030-06-01T11:55:00Z\r");

        Assert.IsTrue(output.Contains("time: not set"));
        Assert.IsTrue(output.Contains("node_seconds\r\n2030-06-01T11:54:1"));
        Assert.AreEqual(1, FieldRig.Count(output, ",612,ok,"));
        node.Wake();
        Assert.IsTrue(node.Usb.StartsWith("2030-06-01T12:04:1"));
    }

    [TestMethod]
    public void ANameInAnyScriptComesBackAsItWasWritten()
    {
        // The bytes in UTF-8 of a u with dots, a Chinese character and a smiley.
        const string Name = "B\u00C3\u00BCro #3 \u00E4\u00BC\u009A \u00F0\u009F\u0098\u0080!";
        var node = FieldRig.Running(FieldRig.ConsolePins + "name = " + Name + "\nsensor-names = 104: \"A, b\"");
        string id = NodeIdentity.Load(node.Rig.Flash).Id;

        string output = node.Type("status\r");

        Assert.AreEqual(12, id.Length);
        Assert.IsTrue(output.Contains("name: " + Name + "\r\nid: " + id + "\r\n"));
        Assert.IsTrue(output.Contains("sensor-name: A, b\r\n"));
        node.Deploy(FieldRig.ConsolePins);
        Assert.IsTrue(node.Type("status\r").Contains("name: -\r\nid: " + id + "\r\n"));
    }

    [TestMethod]
    public void TheConsoleSendsARecordAsTheRuntimeWouldEncodeIt()
    {
        var node = new FieldRig();
        node.Board.Boot();
        node.Board.Terminal.Open(ServiceSession.Baud, 1);
        RecordLines lines = new(new TextReply(node.Board, node.Board.Terminal));
        byte[] record = new byte[192];
        new Random(1).NextBytes(record);

        foreach (int count in new[] { 5, 6, 7, 45, 46, 192 })
        {
            lines.Send(record, count);
            string expected = HistoryExport.Prefix + Convert.ToBase64String(record, 0, count) + "\r\n";
            Assert.AreEqual(expected, node.Board.Terminal.TakeOutput());
        }
    }

    [TestMethod]
    public void WithoutAConsoleTheStatusAndTheHistoryComeOnUsb()
    {
        var node = FieldRig.Running(string.Empty);
        node.Board.PressReset();
        node.Wake();

        Assert.IsTrue(node.Usb.Contains("awake-per-wake: "));
        string[] lines = node.Rig.Seen.Details("print " + HistoryExport.Prefix);
        string types = string.Empty;
        for (int i = 0; i < lines.Length; i++)
        {
            byte[] record = Convert.FromBase64String(lines[i]);
            Assert.AreEqual(0, (int)Crc16.Compute(record, 0, record.Length));
            Assert.AreEqual(i, (int)record[1]);
            types += (char)record[0];
        }

        Assert.AreEqual("BFDFDFDE", types);
        byte[] data = Convert.FromBase64String(lines[2]);
        byte[] file = node.Rig.Flash.Peek(StateStore.FirstPath);
        Assert.AreEqual(Convert.ToBase64String(file), Convert.ToBase64String(data, 3, data.Length - 5));
    }
}
