using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Co2Node.BoardTests.Il;

[TestClass]
public sealed class LayeringTests : IDisposable
{
    private const string Root = "Co2Node";
    private const string Esp32 = "Co2Node.Esp32";

    /// <summary>Each may use only those after it. The first is Program's.</summary>
    private static readonly string[] Layers =
    [
        Root, Esp32, "Co2Node.Commands", "Co2Node.Node", "Co2Node.Settings", "Co2Node.Storage", "Co2Node.Hardware",
    ];

    private readonly NanoBuild _build = new();
    private readonly Dictionary<string, string> _sources = Resources.Under(Root);

    public void Dispose() => _build.Dispose();

    [TestMethod]
    public void TheFirmwareKeepsItsStructure() => Assert.AreEqual(string.Empty, Faults());

    [TestMethod]
    public void TheLibrarysOnlyStaticInitialiserIsTheCrcTable() => Assert.AreEqual(
        "Crc16", string.Join(' ', _build.Library.GetTypes().Where(HasStaticInitialiser).Select(type => type.Name)));

    [TestMethod]
    public void ModbusKnowsNoSensorModel() => Assert.IsEmpty(_build.Library.GetTypes()
        .Where(type => type.Namespace == "Co2Node.Senseair.Modbus").SelectMany(NanoBuild.TypesUsedBy)
        .Where(used => used.Namespace is "Co2Node.Senseair.Models" or "Co2Node.Senseair.Registers"));

    [TestMethod]
    public void ACallUpwardsIsFound()
    {
        _build.Plant("Envelope.Seal", Instruction.Create(OpCodes.Call, _build.Method("Wake.Run")));

        Assert.Contains("Envelope uses Wake, which is above it", Faults());
    }

    [TestMethod]
    [DataRow("using Co2Node.Settings;")]
    [DataRow("int pin = Settings.Key.Off;")]
    public void AConstantFromAboveIsFoundThoughItLeavesNoTraceInTheIl(string line)
    {
        _sources["Storage/Envelope.cs"] += line;

        Assert.AreEqual("Storage/Envelope.cs names Co2Node.Settings, which is above it", Faults());
    }

    [TestMethod]
    public void AHardwarePackageOutsideEsp32IsFound()
    {
        TypeReference port = _build.Firmware.GetTypeReferences().Single(type => type.Name == "SerialPort");
        _build.Method("Program.Main").Body.Variables.Add(new VariableDefinition(port));

        Assert.AreEqual("Program uses SerialPort of a hardware package", Faults());
    }

    [TestMethod]
    public void APublicSimulatorWithAStaticInitialiserIsFoundThreeTimesOver()
    {
        TypeDefinition type = new("Co2Node.Simulation", "Planted", TypeAttributes.Public);
        type.Methods.Add(new MethodDefinition(".cctor", MethodAttributes.Static, _build.Firmware.TypeSystem.Void));
        _build.Firmware.Types.Add(type);

        Assert.AreEqual("Planted is public\nPlanted has a static initialiser\nPlanted is in no layer", Faults());
    }

    [TestMethod]
    public void AFileInTheWrongFolderIsFound()
    {
        _sources["Node/Envelope.cs"] = _sources["Storage/Envelope.cs"];

        Assert.AreEqual("Node/Envelope.cs is not in its folder's namespace", Faults());
    }

    // nanoCLR runs them all at every boot, used or not.
    private static bool HasStaticInitialiser(TypeDefinition type) =>
        type.Methods.Any(method => method.Name == ".cctor");

    private static string NamespaceOf(TypeReference type) =>
        type.DeclaringType == null ? type.Namespace : NamespaceOf(type.DeclaringType);

    private static IEnumerable<string> Above(string layer) => Layers.TakeWhile(other => other != layer);

    private string Faults() => string.Join('\n', _build.Firmware.GetTypes().SelectMany(Faults)
        .Concat(_sources.SelectMany(source => Faults(source.Key, source.Value))).Distinct());

    private IEnumerable<string> Faults(TypeDefinition type)
    {
        if (type.IsPublic)
        {
            yield return $"{type.Name} is public";
        }

        if (HasStaticInitialiser(type))
        {
            yield return $"{type.FullName[(type.FullName.LastIndexOf('.') + 1)..]} has a static initialiser";
        }

        string layer = NamespaceOf(type);
        if (!Layers.Contains(layer))
        {
            // The compiler adds a few types of its own, for array literals and nullable annotations.
            if (layer is not ("" or "Microsoft.CodeAnalysis" or "System.Runtime.CompilerServices"))
            {
                yield return $"{type.Name} is in no layer";
            }

            yield break;
        }

        foreach (TypeReference used in NanoBuild.TypesUsedBy(type).Select(item => item.GetElementType()))
        {
            if (Above(layer).Contains(NamespaceOf(used)))
            {
                yield return $"{type.Name} uses {used.Name}, which is above it";
            }

            if (used.Scope.Name == NanoBuild.Packages && layer != Esp32)
            {
                yield return $"{type.Name} uses {used.Name} of a hardware package";
            }
        }
    }

    private IEnumerable<string> Faults(string path, string source)
    {
        string layer = path.Split('/') is [string folder, _, ..] ? $"{Root}.{folder}" : Root;
        if (layer == "Co2Node.Properties")
        {
            yield break;
        }

        if (!source.Contains($"namespace {layer};"))
        {
            yield return $"{path} is not in its folder's namespace";
        }

        foreach (string above in Above(layer).Skip(1))
        {
            string name = above[(Root.Length + 1)..];
            IEnumerable<string> types = _build.Firmware.Types.Where(type => type.Namespace == above)
                .Select(type => type.Name);
            if (Regex.IsMatch(source, $@"\b{Root}\.{name}\b|(?<![.\w]){name}\.({string.Join('|', types)})\."))
            {
                yield return $"{path} names {above}, which is above it";
            }
        }
    }
}
