using System;
using System.Collections.Generic;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Settings;
using Co2Node.Tests;

namespace Co2Node.HostTests.Sensors;

/// <summary>The library through its public API, as a program other than the firmware uses it.</summary>
[TestClass]
public class LibraryTests
{
    public static IEnumerable<string> Models => Nodes.Models;

    public static IEnumerable<string> Sunrises => Nodes.Sunrises;

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void EveryModelIsDetectedMeasuredAndCalibrated(string model)
    {
        Rig rig = Nodes.Named(model);
        Sensor sensor = Open(Port(rig));
        Reading reading = new();

        Assert.AreEqual(Nodes.KindOf(model == "vs18" ? "s8" : model), sensor.Kind);
        Assert.AreEqual(Result.Ok, sensor.Measure(reading));
        Assert.AreEqual((ReadingState.Ok, 612), (reading.State, reading.Ppm));
        Assert.AreEqual(Result.Ok, sensor.Calibrate(Calibration.Background, 0, reading));
        Assert.AreEqual((400, ReadingFlags.Calibrated), (reading.Ppm, reading.Flags));
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void RegistersGoByName(string model)
    {
        Rig rig = Nodes.Named(model);
        SensorPort port = Port(rig);
        Sensor sensor = Open(port);
        port.Close();

        Assert.Contains("abc-period", sensor.GetRegisterNames());
        Assert.AreEqual(Result.Ok, sensor.Write("abc-period", "24"));
        Assert.AreEqual(24, rig.Sensor.Holding(Nodes.AbcHolding(model)));
        Assert.AreEqual((Result.Ok, "24"), (sensor.Read("abc-period", out string hours), hours));
    }

    [TestMethod]
    public void WhatAModelCannotDoIsRefusedBeforeAByteIsSent()
    {
        Rig rig = Nodes.Named(Nodes.Today);
        Sensor sensor = Open(Port(rig));
        rig.Seen.Clear();

        Assert.AreEqual(Result.InvalidRequest, sensor.Read("nonsense", out _));
        Assert.AreEqual(Result.InvalidRequest, sensor.Read("reset", out _));
        Assert.AreEqual(Result.InvalidRequest, sensor.Write("co2", "400"));
        Assert.AreEqual(Result.InvalidRequest, sensor.Write("samples", "0"));
        Assert.AreEqual(Result.InvalidRequest, sensor.Write("address", "105"));
        Assert.AreEqual(Result.InvalidRequest, sensor.Calibrate(Calibration.Target, -1, new Reading()));
        Assert.AreEqual(Result.InvalidRequest, sensor.Calibrate((Calibration)4, 0, new Reading()));
        Assert.AreEqual(Result.InvalidRequest, sensor.RestoreState(new ushort[12]));
        Assert.AreEqual(Result.InvalidRequest, sensor.RestoreState([1, 2, 3]));
        Assert.ThrowsExactly<ArgumentOutOfRangeException>(() => sensor.Scale = 2);
        Assert.IsEmpty(rig.Seen.Requests);
    }

    [TestMethod]
    [DataRow(104, Result.NoReply)]
    [DataRow(0, Result.InvalidRequest)]
    public void ANamedSensorThatIsNotThereDoesNotOpen(int address, Result result)
    {
        Rig rig = Nodes.Named("s8");
        rig.Sensor.Dead = true;

        Assert.AreEqual(result, Sensor.Open(Port(rig), address, SensorKind.S8, Product.None, out Sensor sensor));
        Assert.IsNull(sensor);
    }

    [TestMethod]
    [DynamicData(nameof(Sunrises))]
    public void ACalibrationOutlastsThePowerInThePlainWords(string model)
    {
        Rig rig = Nodes.Named(model);
        SensorPort port = Port(rig);
        Reading reading = new();
        Sensor before = Open(port);
        Assert.IsEmpty(before.GetState());
        Assert.AreEqual(Result.Ok, before.Calibrate(Calibration.Target, 500, reading));
        port.Close();

        Sensor after = Open(Port(rig));
        Assert.AreEqual(Result.Ok, after.RestoreState(before.GetState()));
        after.AddAbcHours(3);
        after.Measure(reading);

        Assert.AreEqual(500, reading.Ppm);
        Assert.AreEqual(3, rig.Sunrise.LastAbcHoursWritten);
    }

    [TestMethod]
    public void AScaleThatWasSetOutlastsAWrite()
    {
        Rig rig = Nodes.Named("co2-engine");
        Sensor sensor = Open(Port(rig));
        sensor.Scale = 10;
        sensor.Write("abc-period", "24");

        Assert.AreEqual(10, sensor.Scale);
    }

    [TestMethod]
    public void AnSe11RefusesTheLongerStateOfItsSuccessor() => Assert.AreEqual(
        Result.InvalidRequest,
        Open(Port(Nodes.Named(Nodes.Se11))).RestoreState([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]));

    private static SensorPort Port(Rig rig) =>
        new(new BoardWires(rig.Board, new SettingsStore(rig.Flash).Reload()), rig.Clock);

    private static Sensor Open(SensorPort port)
    {
        Assert.AreEqual(Result.Ok, Sensor.Open(port, 104, SensorKind.Auto, Product.None, out Sensor sensor));
        return sensor;
    }
}
