using System;
using System.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Co2Node.BoardTests.Il;

[TestClass]
public sealed class AllocationTests : IDisposable
{
    private readonly NanoBuild _build = new();

    public void Dispose() => _build.Dispose();

    [TestMethod]
    public void NoTransactionOrMeasurementAllocates() => Assert.AreEqual(string.Empty, Allocations());

    [TestMethod]
    public void ThePlatformCallsThatMayAllocateAreAllInUse() => CollectionAssert.IsSubsetOf(
        MeasurementPath.AllocatingPlatformCalls, new MeasurementPath(_build.OwnTypes).PlatformCalls.ToList());

    [TestMethod]
    [DataRow("Crc16.Append")]
    [DataRow("ModbusMaster.WriteMultiple")]
    [DataRow("Sensor.Measure")]
    [DataRow("LampSensor.Measure")]
    [DataRow("Asense.Measure")]
    [DataRow("SunriseSe11.MeasureSingle")]
    [DataRow("Sunrise.RestoreStateAndStart")]
    [DataRow("Reading.TakeLevel")]
    [DataRow("BoardWires.ExpectWait")]
    [DataRow("Esp32Line.Read")]
    [DataRow("Esp32Line.AwaitFifo")]
    [DataRow("Esp32Clock.ArmTimer")]
    [DataRow("Esp32Pins.IsHigh")]
    [DataRow("Esp32Board.SetDeadline")]
    public void AnAllocationIsFoundWhereverItIsPlanted(string method)
    {
        _build.Plant(method, Instruction.Create(OpCodes.Ldstr, "planted"));

        Assert.Contains($"{method}: ldstr", Allocations());
    }

    [TestMethod]
    [DataRow("newobj")]
    [DataRow("newarr")]
    [DataRow("box")]
    [DataRow("ldsfld")]
    [DataRow("struct local")]
    [DataRow("struct parameter")]
    [DataRow("struct return")]
    [DataRow("Int32.ToString")]
    public void EveryKindOfPlantedAllocationIsFound(string kind)
    {
        const string Victim = "Esp32Line.AwaitFifo";
        MethodDefinition method = _build.Method(Victim);
        TypeSystem types = _build.Firmware.TypeSystem;
        TypeReference someStruct = _build.Firmware.GetTypeReferences().Single(type => type.Name == "PinValue");
        someStruct.IsValueType = true;
        switch (kind)
        {
            case "struct local":
                method.Body.Variables.Add(new VariableDefinition(someStruct));
                break;
            case "struct parameter":
                method.Parameters.Add(new ParameterDefinition(someStruct));
                break;
            case "struct return":
                method.ReturnType = someStruct;
                break;
            default:
                _build.Plant(Victim, kind switch
                {
                    "newobj" => Instruction.Create(OpCodes.Newobj, _build.Method("LineSetup..ctor")),
                    "newarr" => Instruction.Create(OpCodes.Newarr, types.Byte),
                    "box" => Instruction.Create(OpCodes.Box, types.Int32),
                    "ldsfld" => Instruction.Create(OpCodes.Ldsfld, new FieldReference("planted", someStruct)),
                    _ => Instruction.Create(OpCodes.Call, new MethodReference("ToString", types.String, types.Int32)),
                });
                break;
        }

        Assert.Contains($"{Victim}: {kind}", Allocations());
    }

    [TestMethod]
    public void APullOverTheConsoleAllocatesNothingForARecord()
    {
        // USB takes only strings.
        string InPull() => string.Join('\n', new MeasurementPath(
            _build.OwnTypes, method => NanoBuild.NameOf(method) == "HistoryExport.SendData", "RecordLines.Print")
            .Allocations);

        Assert.AreEqual(string.Empty, InPull());
        _build.Plant("RecordLines.Write", Instruction.Create(OpCodes.Ldstr, "planted"));
        Assert.Contains("RecordLines.Write: ldstr", InPull());
    }

    private string Allocations() => string.Join('\n', new MeasurementPath(_build.OwnTypes).Allocations);
}
