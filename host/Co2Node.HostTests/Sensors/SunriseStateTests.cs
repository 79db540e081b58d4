using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Co2Node.Commands;
using Co2Node.Hardware;
using Co2Node.HostTests.Modbus;
using Co2Node.HostTests.Node;
using Co2Node.Node;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests;
using Co2Node.Tests.Sensors;
using static Co2Node.HostTests.Sensors.Nodes;

namespace Co2Node.HostTests.Sensors;

/// <summary>
/// In single mode a calibration lives only in the saved state. These nodes were calibrated to read 400 in 612 ppm,
/// so a reading of 612 shows that the state was lost.
/// </summary>
[TestClass]
public class SunriseStateTests
{
    private const string Kept = "#104 400 ppm ok";
    private const string Fresh = "#104 612 ppm ok";

    public static IEnumerable<string> Models => Sunrises;

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void EnEndsLowAndTheStateIsKeptWhereverTheLineFails(string model)
    {
        Func<byte[], byte[], byte[]>[] failures =
        [
            (_, _) => [],
            (_, reply) => reply[..^1],
            (request, _) => Meddler.Refusal(request, 4),
        ];
        foreach (bool isColdBoot in (bool[])[false, true])
        {
            foreach (Func<byte[], byte[], byte[]> failure in failures)
            {
                int requests = int.MaxValue;
                for (int good = 0; good < requests; good++)
                {
                    Rig rig = Calibrated(model, isColdBoot);
                    requests = 0;
                    rig.Line.Fault = new Meddler
                    {
                        Answers = (request, reply) => ++requests > good ? failure(request, reply) : reply,
                    };

                    Assert.MatchesRegex("400 ppm ok|no-reply|bad-reply|refused", rig.Reading());
                    AssertOffAndRecovers(rig);
                }
            }
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void EnEndsLowAndTheStateIsKeptWhereverThePortThrows(string model)
    {
        int calls = int.MaxValue;
        for (int good = 0; good < calls; good++)
        {
            Rig rig = Calibrated(model);
            calls = 0;
            var board = new FaultyBoard(rig.Board)
            {
                Calling = call =>
                {
                    if (call is "OpenLine" or "SensorWrite" or "SensorRead" or "SensorClose" && ++calls > good)
                    {
                        throw new IOException("unplugged");
                    }
                },
            };
            rig.Seen.Clear();
            rig.Board.Boot();
            new Wake(board, new SettingsStore(rig.Flash), new UsbOutput(board), null).Run();
            AssertOffAndRecovers(rig);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void TheDefaultsOfASensorThatRestartedNeverReplaceTheState(string model)
    {
        int requests = int.MaxValue;
        for (int restartAt = 1; restartAt <= requests; restartAt++)
        {
            Rig rig = Calibrated(model);
            requests = 0;
            rig.Line.Fault = new Meddler
            {
                Loses = _ =>
                {
                    if (++requests == restartAt)
                    {
                        // A real unit's defaults need not be zeros.
                        rig.Sensor.PowerCycle();
                        rig.Sensor.SetHolding(8, 0x7FFF);
                    }

                    return false;
                },
            };

            Assert.MatchesRegex("400 ppm ok|warming-up", rig.Reading(), $"restart at request {restartAt}");
            AssertOffAndRecovers(rig);
        }
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void AStateOfOnlyZerosIsNeverWrittenBack(string model)
    {
        Rig rig = Named(model);
        rig.Line.Fault = new Meddler
        {
            Answers = (request, reply) => Steps.Request(request) is "H5*5" or "H35*12"
                ? Meddler.Sealed([.. reply[..3], .. new byte[reply[2]]])
                : reply,
        };
        rig.Wake(2);

        Assert.StartsWith(model == Se11 ? "EN+ W10 " : "EN+ W34 ", Steps.Of(rig));
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void TheStateIsKeptWhenTheSensorIsAskedAtAnyAddress(string model)
    {
        Rig rig = Calibrated(model, isColdBoot: true);
        rig.DeploySettings(Rig.Uart + Rig.SunrisePins + "address = 254");

        Assert.AreEqual("#254 400 ppm ok", rig.Reading());
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void ACalibrationThatTheFlashDoesNotTakeIsNotReportedDone(string model)
    {
        Rig rig = Named(model);
        rig.Flash.FailsWrites = true;

        Assert.Contains("the calibration is lost", rig.Do("calibrate background", ExitCode.Failed));
    }

    [TestMethod]
    public void ContinuousModeDropsTheStateSoThatAnSe11CanBeSwapped()
    {
        Rig rig = Calibrated(Se11, isColdBoot: true);
        rig.Line.DetachAll();
        SimulatedSunrise other = AttachAnother(rig, Se11);
        rig.DeploySettings(Rig.Uart + Rig.SunrisePins + "mode = continuous");
        rig.Board.EnPin = Pin.None;
        rig.Wake();

        rig.DeploySettings(Rig.Uart + Rig.SunrisePins);
        rig.Board.PressReset();
        rig.Board.EnPin = Rig.EnPin;
        Assert.AreEqual(Fresh, rig.Reading());
        Assert.AreEqual(0, other.WrongStateWrites);
    }

    [TestMethod]
    public void AnSe11FromTheFactoryIsKnownByItsModeAndNotGivenTheState()
    {
        Rig rig = Calibrated(Se11, isColdBoot: true);
        rig.Line.DetachAll();
        SimulatedSunrise other = AttachAnother(rig, Se11);

        Assert.AreEqual(Fresh, rig.Reading());
        Assert.AreEqual(0, other.WrongStateWrites);
    }

    [TestMethod]
    public void CommandsWithNoReadingBetweenThemDoNotTurnNodeTimeBack()
    {
        Rig rig = Calibrated(Today);
        int lastSeconds = 0;
        for (int i = 0; i < 4; i++)
        {
            rig.Clock.Advance(1_000_000);
            rig.Do("read");
            var store = new StateStore(rig.Flash.Contents);
            store.Load();
            NodeState state = store.State;
            Assert.IsGreaterThan(lastSeconds, state.Time.SavedSeconds);
            lastSeconds = state.Time.SavedSeconds;
        }
    }

    [TestMethod]
    public void ASensorThatIsBusyIsNotTakenForAnother()
    {
        Rig rig = Calibrated(Today, isColdBoot: true);
        rig.Line.Fault = new Meddler
        {
            Answers = (request, reply) => Steps.Request(request) == "I30*2" ? Meddler.Refusal(request, 6) : reply,
        };

        Assert.AreEqual("#104 refused", rig.Reading());
        AssertOffAndRecovers(rig);
    }

    [TestMethod]
    [DataRow(Se11, Today, 104)]
    [DataRow(Today, Se11, 104)]
    [DataRow(Today, Today, 104)]
    [DataRow(Se11, Se11, 9)]
    public void AnotherSensorIsNotGivenTheState(string model, string otherModel, int address)
    {
        // After a reset, and after a wake at which nothing answered.
        foreach (bool isColdBoot in address == 104 ? [true, false] : (bool[])[true])
        {
            Rig rig = Calibrated(model, isColdBoot);
            rig.DeploySettings($"{Rig.Uart}{Rig.SunrisePins}address = {address}");
            rig.Line.DetachAll();
            rig.Wake(isColdBoot ? 0 : 1);
            SimulatedSunrise other = AttachAnother(rig, otherModel);
            other.Address = address;

            Assert.AreEqual($"#{address} 612 ppm ok", rig.Reading());
            Assert.AreEqual(0, other.WrongStateWrites);
        }
    }

    [TestMethod]
    public void ASwapBetweenTwoWakesIsNoticedWithinTheHour()
    {
        Rig rig = Calibrated(Today);
        rig.Line.DetachAll();
        SimulatedSunrise other = AttachAnother(rig, Today);
        rig.Wake(13);

        Assert.HasCount(1, rig.LoggedLines().Where(line => line.Contains("bad-reply (unknown-sensor)")));
        Assert.IsTrue(other.InSingleMode);
        Assert.AreEqual(Fresh, rig.Reading());
    }

    [TestMethod]
    public void TheSerialNumberIsAskedForOnceAnHour()
    {
        Rig rig = Calibrated(Today);
        int asked = 0;
        for (int wake = 0; wake < 36; wake++)
        {
            Assert.AreEqual(Kept, rig.Reading());
            asked += Steps.Of(rig).Contains("I30*2") ? 1 : 0;
        }

        Assert.AreEqual(3, asked);
    }

    [TestMethod]
    [DynamicData(nameof(Models))]
    public void AbcHoursGoOnWhileTheSensorIsDeadAndDoNotWrap(string model)
    {
        Rig rig = Named(model, "interval = 90 min");
        rig.Sunrise.AbcHoursAfterNextMeasurement = 65_526;
        rig.Wake();
        rig.Sensor.Dead = true;
        rig.Wake(4);
        rig.Sensor.Dead = false;
        rig.Wake();
        Assert.AreEqual(65_533, rig.Sunrise.LastAbcHoursWritten);

        rig.Wake(2);
        Assert.AreEqual(65_535, rig.Sunrise.LastAbcHoursWritten);
    }

    [TestMethod]
    [DataRow("filters = off", "filters = on")]
    [DataRow("filters = on", "filters = off")]
    [DataRow("filters = off", "pressure = 950")]
    [DataRow("pressure = 950", "filters = off")]
    public void TheStateOutlastsAChangeOfItsLength(string before, string after)
    {
        Rig rig = Calibrated(Today, isColdBoot: true, before);
        rig.DeploySettings(Rig.Uart + Rig.SunrisePins + after);

        Assert.AreEqual(Kept, rig.Reading());
        AssertOffAndRecovers(rig);
    }

    private static Rig Calibrated(string model, bool isColdBoot = false, string settings = "")
    {
        var rig = new Rig(model, Rig.SunrisePins + settings);
        rig.Wake();
        rig.Do("calibrate background");
        Assert.AreEqual(Kept, rig.Reading());
        if (isColdBoot)
        {
            rig.Board.PressReset();
        }

        return rig;
    }

    private static SimulatedSunrise AttachAnother(Rig rig, string model)
    {
        var other = (SimulatedSunrise)SimulatedSensors.Create(model, rig.Clock, rig.Room);
        other.Serial++;
        rig.Line.Attach(other);
        return other;
    }

    private static void AssertOffAndRecovers(Rig rig)
    {
        Assert.EndsWith("TX- EN-", Steps.Of(rig));
        rig.Line.Fault = null;
        Assert.AreEqual(Kept, rig.Reading());
        Assert.AreEqual(0, rig.Sunrise.WrongStateWrites);
    }
}
