using System.Collections.Generic;
using System.Linq;
using Co2Node.Commands;
using Co2Node.HostTests.Node;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Modbus;
using Co2Node.Tests.Sensors;

namespace Co2Node.HostTests.Sensors;

/// <summary>Short ways to set a node up and to ask it things.</summary>
internal static class Nodes
{
    public const string Se11 = "sunrise-se11";
    public const string Today = "sunrise";

    public static IEnumerable<string> Models => [Se11, Today, "s8", "s88", "vs18", "co2-engine", "asense"];

    public static IEnumerable<string> Sunrises => [Se11, Today];

    public static bool IsSunrise(string model) => Sunrises.Contains(model);

    public static SensorKind KindOf(string model) =>
        (SensorKind)Catalog.Models.All.Single(known => known.Name == model).Value;

    /// <summary>A node whose settings name the model, at 104. A Sunrise has EN and is in single mode.</summary>
    public static Rig Named(string model, string settings = "", string product = null)
    {
        string pins = IsSunrise(model) ? Rig.SunrisePins : string.Empty;
        var rig = new Rig(model, $"{pins}sensor = {model}\naddress = 104\n{settings}", product);
        (rig.Sensor as SimulatedSunrise)?.UseSingleMode();
        return rig;
    }

    /// <summary>The same with a sensor that is always on, and so keeps its RAM between commands.</summary>
    public static Rig Powered(string model, string settings = "", string product = null) =>
        new(model, $"mode = continuous\nsensor = {model}\naddress = 104\n{settings}", product);

    /// <summary>The driver alone, for a sensor that measures continuously.</summary>
    public static Driver Driver(Wire wire, ISerialLine line)
    {
        var board = new SimulatedBoard(wire.Clock, new SimulatedFlash(wire.Clock), wire.Line);
        var wires = new BoardWires(new FaultyBoard(board) { OwnLine = line }, new NodeSettings());
        var port = new SensorPort(wires, wire.Clock, wire.Errors);
        Detector.OpenForAnyModel(port);
        Driver driver = Catalog.Driver(KindOf(wire.Sensor.Model), port);
        driver.Address = 104;
        return driver;
    }

    /// <summary>Runs a command, checks how it ended and that the sensor is off, and returns what it said.</summary>
    public static string Do(this Rig rig, string command, int exit = ExitCode.Done, int index = 0)
    {
        var run = new CommandRun(rig, command, index: index);
        Assert.AreEqual(exit, run.Exit, $"{command}: {run.Text}");
        Assert.AreEqual(string.Empty, rig.Board.Violations);
        return run.Text;
    }

    /// <summary>Runs a command that must succeed, and returns its <see cref="CommandRun.Remarks"/>.</summary>
    public static string Remarks(this Rig rig, string command)
    {
        var run = new CommandRun(rig, command);
        Assert.AreEqual(ExitCode.Done, run.Exit, $"{command}: {run.Text}");
        return run.Remarks;
    }

    /// <summary>Checks that a command is refused before a byte is sent, and returns the reason.</summary>
    public static string Refuses(this Rig rig, string command)
    {
        string text = rig.Do(command, ExitCode.Usage);
        Assert.IsEmpty(rig.Seen.Requests, command);
        return text;
    }

    /// <summary>One wake, and its reading without the time and temperature.</summary>
    public static string Reading(this Rig rig)
    {
        rig.Wake();
        Assert.AreEqual(string.Empty, rig.Board.Violations);
        return Plain(rig.LastLine);
    }

    public static string Plain(string line) => CommandRun.Untimed(line).Replace(" 21.50 C", string.Empty);

    /// <summary>The register that holds the ABC period.</summary>
    public static int AbcHolding(string model) => IsSunrise(model) ? 14 : 32;

    public static bool IsWrite(byte[] request) => request[1] is Function.WriteSingle or Function.WriteMultiple;
}
