using System;
using System.Collections.Generic;
using System.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Co2Node.BoardTests.Il;

/// <summary>All the code that a Modbus transaction or a measurement can reach, and what in it allocates.</summary>
internal sealed class MeasurementPath
{
    /// <summary>What the platform allocates, and the firmware cannot avoid.</summary>
    public static readonly string[] AllocatingPlatformCalls =
    [
        "GpioController.OpenPin", // The ready pin, once a wake.
        "GpioPin.Read", // The PinValue that it returns.
        "PinValue.op_Explicit", // A copy of that, as its argument.
    ];

    // Any other call out of the firmware counts as an allocation until its source has been read and it is listed.
    private static readonly string[] FreePlatformCalls =
    [
        "Array.Clear", "Array.Copy", "HighResTimer.GetCurrent", "SerialPort.get_BytesToRead", "SerialPort.Read",
        "SerialPort.Write", "Sleep.EnableWakeupByTimer", "Sleep.StartLightSleep", "Thread.Sleep", "Timer.Change",
        "TimeSpan..ctor",
    ];

    // The platform allocates to open a UART and a pin. The firmware has opened the port before it measures.
    private const string Opening = "SensorPort.Open";

    private readonly TypeDefinition[] _types;
    private readonly HashSet<string> _ownNames;
    private readonly string _leftOut;

    public MeasurementPath(IEnumerable<TypeDefinition> ownTypes)
        : this(ownTypes, IsRoot, Opening)
    {
    }

    /// <summary>The same for all that another method reaches, but for one call.</summary>
    public MeasurementPath(IEnumerable<TypeDefinition> ownTypes, Func<MethodDefinition, bool> isRoot, string leftOut)
    {
        _leftOut = leftOut;
        _types = [.. ownTypes];
        _ownNames = [.. _types.Select(type => type.FullName)];
        foreach (MethodDefinition root in _types.SelectMany(type => type.Methods).Where(isRoot))
        {
            Visit(root);
        }
    }

    public HashSet<MethodDefinition> Reached { get; } = [];

    public SortedSet<string> PlatformCalls { get; } = [];

    /// <summary>Such as "Crc16.Append: ldstr".</summary>
    public SortedSet<string> Allocations { get; } = [];

    private static bool IsRoot(MethodDefinition method) => method.DeclaringType.Name is "ModbusMaster" or "ModbusLink"
        ? method.IsPublic && !method.IsConstructor
        : method is { Name: "Measure", DeclaringType.Namespace: "Co2Node.Senseair" };

    /// <summary>nanoCLR keeps every value type on the heap but numbers, enums, DateTime and TimeSpan.</summary>
    private static bool IsHeapStruct(TypeReference type) => type.IsValueType && !type.IsPrimitive
        && type.FullName is not ("System.DateTime" or "System.TimeSpan") && !type.Resolve().IsEnum;

    private static bool HaveSameSignature(MethodReference one, MethodReference other) =>
        one.Parameters.Select(item => item.ParameterType.FullName)
            .SequenceEqual(other.Parameters.Select(item => item.ParameterType.FullName));

    private void Visit(MethodDefinition method)
    {
        if (method.IsAbstract || NanoBuild.NameOf(method) == _leftOut || !Reached.Add(method))
        {
            return;
        }

        string name = NanoBuild.NameOf(method);
        if (!method.HasBody)
        {
            Allocations.Add($"{name}: a delegate, whose target is unknown");
            return;
        }

        Note(name, "struct local", method.Body.Variables.Any(local => IsHeapStruct(local.VariableType)));
        Note(name, "struct parameter", method.Parameters.Any(item => IsHeapStruct(item.ParameterType)));
        Note(name, "struct return", IsHeapStruct(method.ReturnType));
        foreach (Instruction instruction in method.Body.Instructions)
        {
            MethodReference? callee = instruction.Operand as MethodReference;
            bool allocates = instruction.OpCode.Code switch
            {
                Code.Newobj => !callee!.DeclaringType.IsValueType || IsHeapStruct(callee.DeclaringType),
                Code.Ldfld or Code.Ldsfld => IsHeapStruct(((FieldReference)instruction.Operand).FieldType),
                Code.Newarr or Code.Box or Code.Ldstr => true,
                _ => false,
            };
            Note(name, instruction.OpCode.Name, allocates);
            if (callee != null && !allocates)
            {
                Follow(name, callee);
            }
        }
    }

    private void Follow(string caller, MethodReference callee)
    {
        if (!_ownNames.Contains(callee.DeclaringType.FullName))
        {
            string name = NanoBuild.NameOf(callee);
            PlatformCalls.Add(name);
            Note(caller, name, !FreePlatformCalls.Contains(name) && !AllocatingPlatformCalls.Contains(name));
            return;
        }

        MethodDefinition target = callee.Resolve();
        Visit(target);
        if (!target.IsVirtual)
        {
            return;
        }

        // Whatever could stand behind the call, also a method that a class inherits for its interface.
        foreach (TypeDefinition type in _types.Where(type => Ancestry(type).Contains(target.DeclaringType)))
        {
            foreach (MethodDefinition method in Ancestry(type).SelectMany(ancestor => ancestor.Methods))
            {
                if ((method.Name == target.Name && HaveSameSignature(method, target))
                    || method.Overrides.Contains(target))
                {
                    Visit(method);
                }
            }
        }
    }

    /// <summary>The type with its bases and interfaces, as far as they are ours.</summary>
    private IEnumerable<TypeDefinition> Ancestry(TypeDefinition type) =>
        type.Interfaces.Select(item => item.InterfaceType).Append(type.BaseType)
            .Where(parent => parent != null && _ownNames.Contains(parent.FullName))
            .SelectMany(parent => Ancestry(parent.Resolve()))
            .Prepend(type);

    private void Note(string method, string what, bool allocates)
    {
        if (allocates)
        {
            Allocations.Add($"{method}: {what}");
        }
    }
}
