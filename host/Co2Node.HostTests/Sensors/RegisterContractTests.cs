using System.Collections.Generic;
using System.IO;
using System.Linq;
using Co2Node.Commands;
using Co2Node.HostTests.Modbus;
using Co2Node.HostTests.Projects;
using Co2Node.Senseair;
using Co2Node.Storage;
using Co2Node.Tests;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>Every register of every model and product, held against <see cref="RegisterTable"/>.</summary>
[TestClass]
public class RegisterContractTests
{
    public static IEnumerable<(string, string)> Variants => RegisterTable.Variants;

    [TestMethod]
    [DynamicData(nameof(Variants))]
    public void GetListsEveryRegisterWithAValue(string model, string product)
    {
        Rig rig = Make(model, product);
        string[] lines = rig.Do("get").Split('|');
        string[] actions = RegisterTable.Actions(model);

        CollectionAssert.AreEquivalent(
            RegisterTable.Of(model, product).Select(row => row.Name).Concat(actions).ToArray(),
            lines.Select(line => line.Split('=')[0]).ToArray());
        CollectionAssert.AreEqual(
            actions.Select(name => name + "=-").ToArray(), lines.Where(line => line.EndsWith('-')).ToArray());
        Assert.Contains("co2=612 ppm", lines);
        Assert.AreEqual(0, rig.Sensor.Writes);
    }

    [TestMethod]
    [DynamicData(nameof(Variants))]
    public void EachRegisterIsReadFromItsPlaceInItsUnit(string model, string product)
    {
        foreach (RegisterTable.Row row in RegisterTable.Of(model, product))
        {
            Rig rig = Make(model, product);
            if (row.Table == 'H')
            {
                rig.Sensor.SetHolding(row.Number, (int)row.Raw);
            }
            else if (row.Table == 'I' && row.Raw > 0xFFFF)
            {
                rig.Sensor.SetInput(row.Number, (int)(row.Raw >> 16));
                rig.Sensor.SetInput(row.Number + 1, (int)(row.Raw & 0xFFFF));
            }
            else if (row.Table == 'I')
            {
                rig.Sensor.SetInput(row.Number, (int)row.Raw);
            }

            Assert.AreEqual($"{row.Name}={row.Shown}", rig.Do("get " + row.Name));
        }
    }

    [TestMethod]
    [DynamicData(nameof(Variants))]
    public void EachSettingIsWrittenOnceAndConfirmed(string model, string product)
    {
        foreach (RegisterTable.Row row in RegisterTable.Of(model, product).Where(row => row.IsWritable))
        {
            Rig rig = Make(model, product);
            rig.Sensor.SetHolding(1, 0x20);
            if (row.Name == "samples")
            {
                rig.Sensor.SetHolding(12, 65534);
            }

            string command = $"set {row.Name} {row.Shown.Split(' ')[0]}";
            bool restarts = row.Name is "mode" or "abc-period" ? IsSunrise(model)
                : model == Today && row.Number is 12 or 13 or 16 or 17 or 19;

            Assert.AreEqual($"{row.Name}={row.Shown}", rig.Do(command));
            Assert.AreEqual((int)row.Raw, rig.Sensor.Holding(row.Number), command);
            Assert.AreEqual(restarts ? 1 : 0, rig.Sensor.Resets, command);

            Assert.Contains("nothing was written", rig.Do(command));
            Assert.AreEqual(restarts ? 2 : 1, rig.Sensor.Writes, command);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Variants))]
    public void WhatCannotBeSetIsRefusedBeforeAByteIsSent(string model, string product)
    {
        Rig rig = Make(model, product);
        foreach (RegisterTable.Row row in RegisterTable.Of(model, product).Where(row => row.Name != "address"))
        {
            foreach (string value in row.IsWritable ? [.. row.OutOfRange, "x", "99999999999"] : (string[])["1"])
            {
                string reason = rig.Refuses($"set {row.Name} {value}");
                Assert.EndsWith(row.IsWritable ? "write " + row.Range : "is read-only", reason);
            }
        }

        foreach (string action in RegisterTable.Actions(model))
        {
            Assert.EndsWith("write now", rig.Refuses($"set {action} 0"));
            Assert.EndsWith("can only be set", rig.Refuses("get " + action));
        }

        Assert.Contains(" abc-period", rig.Refuses("get colour"));
        Assert.Contains(" abc-period", rig.Refuses("set colour 1"));
        rig.Refuses("set abc-period");
    }

    [TestMethod]
    [DynamicData(nameof(Variants))]
    public void TheSensorsPageNamesEveryRegister(string model, string product)
    {
        string page = ReadPage();
        foreach (string line in Make(model, product).Do("get").Split('|'))
        {
            // The page states once that each channel has a status under its own name.
            string name = line.Split('=')[0];
            bool isChannelStatus = model == "asense" && name.EndsWith("-status", System.StringComparison.Ordinal);
            Assert.Contains($"`{(isChannelStatus && !page.Contains($"`{name}`") ? name[..^7] : name)}`", page);
        }
    }

    [TestMethod]
    public void TheSensorsPageExplainsEveryStateAndFlag()
    {
        string page = ReadPage();
        IEnumerable<string> states =
            System.Enum.GetValues<ReadingState>().Select(state => state.Name());
        foreach (string name in new LogEntry { Flags = (ReadingFlags)int.MaxValue }.FlagNames.Split(' ').Concat(states))
        {
            Assert.Contains($"`{name}`", page);
        }
    }

    [TestMethod]
    [DataRow("s8", "model address abc-period type map-version firmware serial")]
    [DataRow("asense", "model address abc-period")]
    [DataRow(Se11, "model address mode period samples abc-period")]
    [DataRow(
        "co2-engine",
        "model address abc-period vendor product revision map-version firmware-type firmware serial type")]
    public void InfoShowsTheIdentityAndSetUp(string model, string names) =>
        Assert.AreEqual(names, string.Join(' ', Named(model).Do("info").Split('|').Select(line => line.Split('=')[0])));

    [TestMethod]
    public void ARegisterThatIsRefusedHidesNoOther()
    {
        Rig rig = Make("asense", "vav");
        rig.Line.Fault = new Meddler
        {
            Answers = (request, reply) => Steps.Request(request) == "I13" ? Meddler.Refusal(request, 2) : reply,
        };

        Assert.Contains("|co2-status=-|temperature=21.50 C|", rig.Do("get"));
        Assert.Contains("refused (illegal-address)", rig.Do("get co2-status", ExitCode.Failed));
    }

    private static string ReadPage() => File.ReadAllText(Path.Combine(Checkout.Root, "docs", "sensors.md"));

    private static Rig Make(string model, string product) =>
        Powered(model, "product = " + product, product == "none" ? null : product);
}
