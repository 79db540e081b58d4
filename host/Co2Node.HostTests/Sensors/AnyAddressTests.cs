using System.Collections.Generic;
using System.Linq;
using Co2Node.Commands;
using Co2Node.Simulation;
using Co2Node.Tests;
using Co2Node.Tests.Node;

namespace Co2Node.HostTests.Sensors;

/// <summary>
/// Every sensor on a line obeys a write to 254, so one that nobody asked for must reach a single sensor.
/// </summary>
[TestClass]
public class AnyAddressTests
{
    /// <summary>A second reply that collides with the first, follows it, or takes all the time that it may.</summary>
    public static IEnumerable<(string, int)> ModelsAndDelays =>
        Nodes.Models.SelectMany(model => ((int[])[10, 60, 180]).Select(responseMs => (model, responseMs)));

    public static IEnumerable<string> Models => Nodes.Models;

    [TestMethod]
    [DynamicData(nameof(ModelsAndDelays))]
    public void NothingIsWrittenToTwoSensors(string model, int responseMs)
    {
        foreach (string command in (string[])["calibrate background", "abc 24", "set abc-period 24", "set HR1 0"])
        {
            var rig = new Rig(model, string.Empty);
            SimulatedSensor other = AddSecond(rig, 105, responseMs);

            rig.Do(command, ExitCode.Failed);
            Assert.AreEqual((0, 0), (rig.Sensor.Writes, other.Writes), command);
        }
    }

    [TestMethod]
    [DynamicData(nameof(ModelsAndDelays))]
    public void NorDoesAWakeSetThemUp(string model, int responseMs)
    {
        var rig = new Rig(model, "abc = 24");
        SimulatedSensor other = AddSecond(rig, 105, responseMs);
        rig.Wake(2);

        Assert.AreEqual((0, 0), (rig.Sensor.Writes, other.Writes));
        Assert.DoesNotContain("ppm", rig.LastLine);
    }

    [TestMethod]
    public void TheRefusalSaysWhatToDo()
    {
        var rig = new Rig("s8", "sensor = s8");
        AddSecond(rig, 105, 60);

        Assert.Contains(
            "more than one sensor seems to answer, so nothing was written; scan", rig.Do("abc 24", ExitCode.Failed));
    }

    [TestMethod]
    public void NorDoesTheButtonCalibrateThem()
    {
        var node = FieldRig.Running("settle = 0\nsensor = s8\n", "s8");
        SimulatedSensor other = AddSecond(node.Rig, 105, 60);
        node.Press(5000);
        node.Rig.Wake(3);

        Assert.AreEqual((0, 0), (node.Calibrations, other.Calibrations));
        Assert.Contains("calibration-failed", node.Log);
    }

    [TestMethod]
    public void ASensorAtTheFactoryAddressGetsTheWriteAlone()
    {
        var rig = new Rig("s8", "sensor = s8");
        SimulatedSensor other = AddSecond(rig, 104, 60);

        Assert.EndsWith("written to address 104", rig.Remarks("calibrate background"));
        Assert.AreEqual((1, 0), (rig.Sensor.Calibrations, other.Writes));
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ALoneSensorWorksAtAnyAddressAlsoOnALineThatEchoes(string model)
    {
        foreach (bool echoes in (bool[])[false, true])
        {
            var rig = new Rig(model, string.Empty);
            rig.Sensor.Address = 17;
            rig.Line.Echoes = rig.Line.EchoLeadsWithZero = echoes;

            Assert.EndsWith(
                "written to address 254, where only one sensor answers", rig.Remarks("calibrate background"));
            Assert.AreEqual(1, rig.Sensor.Calibrations);
        }
    }

    [TestMethod]
    public void WhoeverNames254GetsIt()
    {
        var rig = new Rig("s8", "sensor = s8\naddress = 254");

        Assert.IsEmpty(rig.Remarks("abc 24"));
        Assert.IsTrue(rig.Seen.Requests.All(request => request.StartsWith("FE", System.StringComparison.Ordinal)));
    }

    private static SimulatedSensor AddSecond(Rig rig, int firstAddress, int responseMs)
    {
        SimulatedSensor other = SimulatedSensors.Create(rig.Sensor.Model, rig.Clock, rig.Room);
        (rig.Sensor.Address, other.Address, other.ResponseMs) = (firstAddress, 106, responseMs);
        rig.Line.Attach(other);
        return other;
    }
}
