using System;
using System.Collections.Generic;
using System.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Co2Node.BoardTests.Il;

/// <summary>What the compiler accepts and nanoCLR does not.</summary>
[TestClass]
public sealed class SubsetTests : IDisposable
{
    private readonly NanoBuild _build = new();

    public void Dispose() => _build.Dispose();

    [TestMethod]
    public void TheFirmwareHasNothingThatNanoClrCannotRun() => Assert.AreEqual(string.Empty, Faults(_build.Firmware));

    [TestMethod]
    public void NorHasTheLibrary() => Assert.AreEqual(string.Empty, Faults(_build.Library));

    [TestMethod]
    public void NorHaveTheSimulationTheTestsAndTheBenchmark()
    {
        Assert.IsNotNull(_build.Others.GetType("Co2Node.Simulation.SimulatedBoard"));
        Assert.IsNotNull(_build.Others.GetType("Co2Node.Tests.Rig"));
        Assert.AreEqual(string.Empty, Faults(_build.Others));
    }

    [TestMethod]
    public void AllWereCompiledAgainstNanoFrameworksCoreLibrary()
    {
        Assert.AreEqual("mscorlib 1.17.11.0", References(_build.Library));
        Assert.AreEqual("mscorlib 1.17.11.0, Packages 0.0.0.0", References(_build.Firmware));
        Assert.AreEqual("mscorlib 1.17.11.0", References(_build.Others));
    }

    [TestMethod]
    [DataRow("type", "Crc16: generics")]
    [DataRow("method", "Crc16: generics")]
    [DataRow("call", "Crc16: generics")]
    [DataRow("array of instances", "Crc16: generics")]
    [DataRow("matrix", "Crc16: an array of several dimensions")]
    [DataRow("default method", "IClock: a default interface method")]
    public void APlantedFaultIsFound(string kind, string fault)
    {
        MethodDefinition method = _build.Method("Crc16.Append");
        TypeReference int32 = _build.Library.TypeSystem.Int32;
        Action plant = kind switch
        {
            "type" => () => method.DeclaringType.GenericParameters.Add(new GenericParameter(method.DeclaringType)),
            "method" => () => method.GenericParameters.Add(new GenericParameter(method)),
            "call" => () => _build.Plant(
                "Crc16.Append", Instruction.Create(OpCodes.Call, new GenericInstanceMethod(method))),
            "array of instances" => () => method.ReturnType = new ArrayType(new GenericInstanceType(int32)),
            "matrix" => () => method.Body.Variables.Add(new VariableDefinition(new ArrayType(int32, 2))),
            _ => () => _build.Method("IClock.Delay").IsAbstract = false,
        };
        plant();

        Assert.Contains(fault, Faults(_build.Library));
    }

    private static string References(ModuleDefinition module) =>
        string.Join(", ", module.AssemblyReferences.Where(name => name.Name != "Co2Node.Senseair")
            .Select(name => $"{name.Name} {name.Version}"));

    private static string Faults(ModuleDefinition module) =>
        string.Join('\n', module.GetTypes().SelectMany(type => Faults(type).Select(fault => $"{type.Name}: {fault}")));

    private static IEnumerable<string> Faults(TypeDefinition type)
    {
        List<TypeReference> used = [.. NanoBuild.TypesUsedBy(type).SelectMany(WithElements)];
        if (type.HasGenericParameters || type.Methods.Any(method => method.HasGenericParameters)
            || used.Any(item => item.IsGenericInstance)
            || type.Methods.SelectMany(NanoBuild.CodeOf).Any(item => item.Operand is GenericInstanceMethod))
        {
            yield return "generics";
        }

        if (used.Any(item => item is ArrayType { IsVector: false }))
        {
            yield return "an array of several dimensions";
        }

        if (type.IsInterface && type.Methods.Any(method => !method.IsAbstract && !method.IsStatic))
        {
            yield return "a default interface method";
        }
    }

    private static IEnumerable<TypeReference> WithElements(TypeReference type) =>
        type is TypeSpecification wrapper ? WithElements(wrapper.ElementType).Append(type) : [type];
}
