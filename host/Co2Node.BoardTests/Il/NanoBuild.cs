using System;
using System.Collections.Generic;
using System.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Co2Node.BoardTests.Il;

/// <summary>What NanoBuild.targets has compiled. Each load is a copy that a test may change.</summary>
internal sealed class NanoBuild : IAssemblyResolver
{
    /// <summary>The assembly of the hardware packages' signatures.</summary>
    public const string Packages = "Packages";

    private readonly Dictionary<string, AssemblyDefinition> _assemblies = [];

    public ModuleDefinition Firmware => Load("Co2Node.exe").MainModule;

    public ModuleDefinition Library => Load("Co2Node.Senseair.dll").MainModule;

    /// <summary>All that we put on a board.</summary>
    public IEnumerable<TypeDefinition> OwnTypes => Firmware.GetTypes().Concat(Library.GetTypes());

    /// <summary>The portable part of the firmware, the simulation, the tests and the benchmark.</summary>
    public ModuleDefinition Others => Load("NFUnitTest.dll").MainModule;

    public static IEnumerable<Instruction> CodeOf(MethodDefinition method) =>
        method.HasBody ? method.Body.Instructions : [];

    public static string NameOf(MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    /// <summary>Every type that a type's declaration or code names.</summary>
    public static IEnumerable<TypeReference> TypesUsedBy(TypeDefinition type) =>
        type.Interfaces.Select(item => item.InterfaceType)
            .Concat(type.Fields.Select(item => item.FieldType))
            .Concat(type.Methods.SelectMany(TypesIn))
            .Concat(type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Variables)
                .Select(local => local.VariableType))
            .Concat(type.Methods.SelectMany(CodeOf).SelectMany(instruction => TypesIn(instruction.Operand)))
            .Concat(TypesIn(type.BaseType));

    /// <summary>A method of the firmware or the library, by a name such as "Crc16.Append".</summary>
    public MethodDefinition Method(string name) =>
        OwnTypes.SelectMany(type => type.Methods).First(method => NameOf(method) == name);

    /// <summary>Puts an instruction at the start of such a method.</summary>
    public void Plant(string method, Instruction instruction) =>
        Method(method).Body.Instructions.Insert(0, instruction);

    public AssemblyDefinition Resolve(AssemblyNameReference name) => Load(name.Name + ".dll");

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (AssemblyDefinition assembly in _assemblies.Values)
        {
            assembly.Dispose();
        }
    }

    private static IEnumerable<TypeReference> TypesIn(object? member) => member switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method =>
            [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(item => item.ParameterType)],
        _ => [],
    };

    private AssemblyDefinition Load(string file) => _assemblies.TryGetValue(file, out AssemblyDefinition? assembly)
        ? assembly
        : _assemblies[file] = AssemblyDefinition.ReadAssembly(
            $"{AppContext.BaseDirectory}nano/{file}", new ReaderParameters { AssemblyResolver = this });
}
