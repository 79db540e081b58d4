using System.Collections.Generic;
using System.Linq;
using Co2Node.Hardware;
using Co2Node.Settings;
using Co2Node.Simulation;
using nanoFramework.Hardware.Esp32;

namespace Co2Node.BoardTests.Wakes;

[TestClass]
public sealed class WholeWakeTests
{
    private static readonly string[] Models = ["sunrise", "sunrise-se11", "s8"];

    public static IEnumerable<(string Board, string Model)> BoardsAndModels =>
        ChipRig.Boards.Keys.Order().SelectMany(board => Models.Select(model => (board, model)));

    [TestMethod]
    [DynamicData(nameof(BoardsAndModels))]
    public void EveryBoardFollowsTheAirOnSchedule(string board, string model)
    {
        ChipRig rig = new ChipRig(board, model).Wake();
        List<string> printed = [.. rig.Readings];
        List<long> startsMs = [];
        foreach (int ppm in (int[])[700, 800, 900])
        {
            rig.Room.Ppm = ppm;
            rig.Wake();
            Assert.AreEqual(WakeCause.Timer, rig.Board.WakeCause);
            Assert.HasCount(1, rig.Seen.Lines);
            rig.AssertPrinted($" {ppm} ppm ok");
            Assert.IsLessThan(1000 + ((rig.Sensor as SimulatedSunrise)?.MeasureMs ?? 0), rig.RanMs);
            printed.AddRange(rig.Readings);
            startsMs.Add(rig.Clock.WorldMs - rig.RanMs);
        }

        Assert.AreEqual(600_000, startsMs[2] - startsMs[0], 5.0);
        CollectionAssert.AreEqual(printed, rig.Logged());
    }

    [TestMethod]
    [DataRow(ChipRig.FireBeetle, "sunrise")]
    [DataRow(ChipRig.FireBeetle, "sunrise-se11")]
    [DataRow(ChipRig.XiaoS3, "sunrise")]
    [DataRow(ChipRig.XiaoC3, "sunrise-se11")]
    public void TheSensorsStateSurvivesDeepSleepAndPowerLoss(string board, string model)
    {
        ChipRig rig = new ChipRig(board, model, "mode = single", "interval = 1 h").Wake().Wake();
        int withoutState = rig.Sunrise.MeasurementsWithoutState;
        int hours = rig.Sunrise.LastAbcHoursWritten;

        rig.Wake().Wake();
        Assert.AreEqual(hours + 2, rig.Sunrise.LastAbcHoursWritten);
        rig.Board.LosePower(1000);
        rig.Wake().Wake().AssertPrinted(" 612 ppm ok");

        Assert.IsTrue(rig.Sunrise.InSingleMode);
        Assert.AreEqual(withoutState, rig.Sunrise.MeasurementsWithoutState);
        Assert.AreEqual(0, rig.Sunrise.WrongStateWrites + rig.Sunrise.StaleStateWrites);
    }

    [TestMethod]
    [DataRow(ChipRig.FireBeetle, true)]
    [DataRow(ChipRig.XiaoS3, false)]
    public void OnlyAChipThatKeepsItsPinsSleepsThroughTheMeasurement(string board, bool sleeps)
    {
        ChipRig rig = new ChipRig(board, "sunrise", "mode = single").Wake().Wake();

        Assert.AreEqual(sleeps, rig.Chip.Power.LightSleepUs > 0);
        Assert.AreEqual(sleeps, rig.RanMs - (rig.Chip.Power.LightSleepUs / 1000) < rig.Sunrise.MeasureMs / 2);
    }

    [TestMethod]
    public void ATimerWakeOpensOneFileAndListsNone()
    {
        ChipRig rig = new ChipRig().Wake().Wake().Wake();

        // On a chip each of them is a commit to the folder's metadata, even if the file is only read.
        Assert.AreEqual(1, rig.Chip.Calls.Count(call => call == "FileStream..ctor"));
        Assert.AreEqual(0, rig.Chip.Volume.OpenFiles);
        Assert.DoesNotContain("File.Exists", rig.Chip.Calls);
        Assert.DoesNotContain("Directory.GetFiles", rig.Chip.Calls);
    }

    [TestMethod]
    public void AResetLeavesAMinuteForDeploymentWithNoLightSleep()
    {
        ChipRig rig = new ChipRig().Wake().Wake();
        rig.Board.PressReset();
        rig.Wake();

        Assert.IsInRange(60_000, 70_000, rig.RanMs);
        Assert.AreEqual(0, rig.Chip.Power.LightSleepUs);
    }

    [TestMethod]
    public void ADeploymentCountsAsAResetThoughTheChipStillNamesTheTimer()
    {
        ChipRig rig = new ChipRig().Wake().Wake();
        rig.Board.SoftReset();

        // Only the runtime restarts, so the chip's uptime includes the deployment.
        rig.Board.BootMs = 20_000;
        rig.Wake(chip => chip.Power.Cause = Sleep.WakeupCause.Timer);

        Assert.IsInRange(60_000, 70_000, rig.RanMs);
    }

    [TestMethod]
    public void ADebuggerKeepsTheNodeAwakeAndMeasuringForAnHour()
    {
        ChipRig rig = new ChipRig().Wake();
        rig.Board.DebuggerAttached = true;
        rig.Wake();

        Assert.IsInRange(3_600_000, 3_610_000, rig.RanMs);
        Assert.AreEqual(0, rig.Chip.Power.LightSleepUs);
        Assert.IsInRange(12, 13, rig.Readings.Count(line => line.Contains(" 612 ppm ok")));
    }

    [TestMethod]
    public void WithNoSettingsFileItSaysSoWaitsForOneAndTouchesNoPin()
    {
        ChipRig rig = new();
        rig.Board.Flash.Contents.Delete(SettingsStore.TextPath);
        rig.Wake();

        Assert.Contains("settings.txt is missing", rig.Seen.Lines[0]);
        Assert.IsInRange(60_000, 62_000, rig.RanMs);
        Assert.DoesNotContain("GpioController.OpenPin", rig.Chip.Calls);
        Assert.IsLessThan(1000, rig.Wake().RanMs);
    }

    [TestMethod]
    [DataRow(ChipRig.FireBeetle)]
    [DataRow(ChipRig.Feather)]
    public void HoldingTheButtonWakesTheNodeAndLeadsToACalibration(string board)
    {
        ChipRig rig = new ChipRig(board).Wake();
        rig.Board.HoldLow(rig.Settings.ButtonPin, rig.Clock.WorldMs + 10_000, 5000);
        rig.Wake();
        Assert.AreEqual(WakeCause.Pin, rig.Board.WakeCause);
        Assert.Contains("high", rig.Seen.Details($"pin {rig.Settings.LedPin} "));

        for (int wakes = 0; wakes < 12; wakes++)
        {
            rig.Wake();
        }

        Assert.AreEqual(1, rig.Sensor.Calibrations);
    }

    [TestMethod]
    public void TheC3NeverArmsItsButtonAndSeesItAtTheNextWake()
    {
        ChipRig rig = new ChipRig(ChipRig.XiaoC3).Wake();
        Assert.DoesNotContain("Sleep.EnableWakeupByPin", rig.Chip.Calls);

        rig.Board.HoldLow(rig.Settings.ButtonPin, rig.Clock.WorldMs + 10_000, rig.Board.LastSleepMs);
        rig.Wake();

        Assert.AreEqual(WakeCause.Timer, rig.Board.WakeCause);
        Assert.Contains("high", rig.Seen.Details($"pin {rig.Settings.LedPin} "));
    }

    [TestMethod]
    public void AChipThatRefusesToArmTheButtonKeepsItsSchedule()
    {
        ChipRig usual = new ChipRig().Wake().Wake();
        ChipRig rig = new ChipRig().Wake();
        rig.Wake(chip => chip.FailingCall = usual.Chip.Calls.IndexOf("Sleep.EnableWakeupByPin"));

        Assert.AreEqual(Pin.None, rig.Board.LastWakePin);
        Assert.AreEqual(usual.Board.LastSleepMs, rig.Board.LastSleepMs);
    }

    [TestMethod]
    [DataRow(ChipRig.FireBeetle)]
    [DataRow(ChipRig.XiaoS3)]
    public void TheConsoleAnswersAtLengthWithinTheFifoAndSetsTheClock(string board)
    {
        ChipRig rig = new(board);
        rig.Board.Terminal.Type("help\r", rig.Clock.WorldMs + 20_000);
        rig.Board.Terminal.Type("time 2030-05-06T07:08:09Z\r", rig.Clock.WorldMs + 22_000);
        rig.Board.Terminal.Type("read\r", rig.Clock.WorldMs + 25_000);
        rig.Wake();

        string output = rig.Board.Terminal.Output;
        Assert.IsGreaterThan(3 * SimulatedUart.FifoBytes, output.Length);
        Assert.Contains("--address N", output);
        Assert.MatchesRegex(@"2030-05-06T07:08:1\dZ #104 612 ppm ok", output);
        Assert.EndsWith("console closed\r\n", output);
    }

    [TestMethod]
    public void AnRs485BusIsReachedThroughTheDirectionPin()
    {
        ChipRig rig = new(ChipRig.FireBeetle, "vs18", "rs485-pin = 14", "bus = 7:vs18, 9:asense");
        rig.Sensor.Address = 7;
        SimulatedSensor second = SimulatedSensors.Create("asense", rig.Clock, new FixedRoom(905))!;
        second.Address = 9;
        rig.Board.Line.Attach(second);
        rig.Wake().Wake();

        Assert.AreEqual(14, rig.Board.DirectionPin);
        rig.AssertPrinted("#7 612 ppm ok");
        rig.AssertPrinted("#9 905 ppm ok");
    }

    [TestMethod]
    public void ASilentSensorCostsItsTimeOutsAndNoMore()
    {
        ChipRig rig = new ChipRig().Wake();
        rig.Sensor.Dead = true;
        rig.Wake().AssertPrinted("no-reply");

        Assert.IsLessThan(5000, rig.RanMs);
    }

    [TestMethod]
    public void RxsPullUpIsOffWhileTheSensorIs()
    {
        ChipRig rig = new ChipRig().Wake();

        Assert.IsNull(rig.Chip.Pins.ModeOf(rig.Settings.RxPin));
    }

    [TestMethod]
    public void AUartWorksOnPinsThatTheRuntimeReservesForPsram()
    {
        ChipRig rig = new(ChipRig.Feather, "s8", "mode = continuous", "tx-pin = 8", "rx-pin = 7");

        rig.Wake(chip => chip.Pins.HasPsram = true).Wake(chip => chip.Pins.HasPsram = true).AssertPrinted("612 ppm ok");
    }

    [TestMethod]
    [DataRow(ChipRig.FireBeetle)]
    [DataRow(ChipRig.Feather)]
    public void ALowBatteryStretchesTheSleepAndAnEmptyOneStopsTheSensor(string board)
    {
        ChipRig rig = new ChipRig(board).Wake();
        Assert.Contains(line => line is "battery: 3.90 V" or "battery: 3.89 V", rig.Seen.Lines);

        rig.Board.BatteryMillivolts = 3450;
        rig.Wake().AssertPrinted("low-battery");
        Assert.IsGreaterThan(600_000, rig.Board.LastSleepMs);

        rig.Board.BatteryMillivolts = 3250;
        Assert.IsEmpty(rig.Wake().Seen.Requests);
    }
}
