using System;
using Co2Node.Hardware;
using Co2Node.Simulation;
using nanoFramework.TestFramework;

namespace Co2Node.Tests.Simulation;

[TestClass]
public class SimulatedBoardTests
{
    [TestMethod]
    public void AWakeIsAccountedFor()
    {
        var raw = new RawBoard("sunrise");
        SimulatedBoard board = raw.Board;
        var seen = new RecordingObserver();
        board.Observer = seen;
        board.EnPin = 4;
        board.BootMs = 600;
        board.Boot();
        IBoardClock clock = ((IBoard)board).Clock;
        board.Drive(4, true);
        clock.Delay(35);
        clock.Delay(3);
        clock.LightSleepAllowed = true;
        clock.Doze(1000);
        board.Drive(4, false);
        board.Print("0123456789");
        board.DeepSleep(5000, Pin.None);
        board.Boot();

        Assert.AreEqual(50 + 3 + 1 + 1L, board.AwakeMs);
        Assert.AreEqual(1054L, board.SensorOnMs);
        Assert.AreEqual(5000L, board.DeepSleepMs);
        Assert.AreEqual(600L, clock.UptimeMs);
        Assert.AreEqual((int)WakeCause.Timer, (int)board.WakeCause);
        Assert.AreEqual(string.Empty, board.Violations);
        Assert.AreEqual("light-sleep 1000", seen.Events[1]);
        Assert.AreEqual("0123456789", seen.Lines[0]);
    }

    [TestMethod]
    public void BrokenRulesAreNamed()
    {
        var raw = new RawBoard("sunrise");
        SimulatedBoard board = raw.Board;
        board.EnPin = 4;
        board.Boot();
        board.SetDeadline(1, 1000);
        raw.Open();
        raw.Clock.Delay(2);
        board.Drive(4, true);
        board.DeepSleep(0, Pin.None);
        Assert.IsFalse(board.EnIsHigh);
        Assert.AreEqual(
            "DeadlineMisses=1 SleptWithEnHigh=1 SleptWithLineOpen=1 TxHighWhileEnLowMs=2 NonPositiveSleeps=1",
            board.Violations);
    }

    [TestMethod]
    public void OnlyTheWiredPinsReachTheSensor()
    {
        var raw = new RawBoard("s8");
        raw.Open(18);
        Assert.AreEqual(string.Empty, raw.Exchange());
        raw.Line.Close();
        raw.Open();
        Assert.AreEqual(RawBoard.Reply, raw.Exchange());
    }

    [TestMethod]
    public void LightSleepRestartsTheSensorOnAChipThatDropsItsPins()
    {
        var raw = new RawBoard("sunrise");
        raw.Board.EnPin = 4;
        raw.Board.KeepsPinsInLightSleep = false;
        raw.Board.Boot();
        raw.Board.Drive(4, true);
        raw.Open();
        raw.Clock.LightSleepAllowed = true;
        raw.Clock.Doze(5000);
        Assert.AreEqual("00", raw.Exchange());
        Assert.AreEqual(raw.Board.AwakeMs, raw.Board.SensorOnMs);
    }

    [TestMethod]
    public void AHeldPinEndsADriftingSleep()
    {
        var raw = new RawBoard("s8");
        SimulatedBoard board = raw.Board;
        raw.Clock.RtcDriftPpm = 250_000;
        board.HoldLow(27, raw.Clock.WorldMs + 9000, 1000);
        board.DeepSleep(5000, 27);
        board.Boot();
        Assert.AreEqual(4000L, board.DeepSleepMs);
        Assert.IsTrue(board.IsHigh(27));
        board.DeepSleep(60_000, 27);
        board.Boot();
        Assert.AreEqual((int)WakeCause.Pin, (int)board.WakeCause);
        Assert.IsFalse(board.IsHigh(27));
        Assert.AreEqual(9635 * 5L / 4, raw.Clock.RtcMs - SimulatedClock.DefaultStartMs);
    }

    [TestMethod]
    public void NothingActsAfterACut()
    {
        var raw = new RawBoard("s8");
        SimulatedBoard board = raw.Board;
        board.CutPowerAtStep = 2;
        board.Drive(2, false);
        ThrowsCut(() => board.Drive(2, true));
        ThrowsCut(() => board.Files.Write("a", 0, new byte[1], 1));
        ThrowsCut(raw.Send);
        ThrowsCut(() => raw.Clock.RtcMs = 5);
        ThrowsCut(() => board.DeepSleep(1, Pin.None));
        Assert.IsFalse(board.IsDrivenHigh(2));

        board.LosePower(1000);
        board.Boot();
        raw.Open();
        Assert.AreEqual(635L, raw.Clock.RtcMs);
        Assert.AreEqual(-1, board.Files.SizeBytes("a"));
        Assert.AreEqual("FE 04 02 00 00 AD 24", raw.Exchange());
    }

    [TestMethod]
    public void TheSyntheticOfficeFillsOnWeekdaysOnly()
    {
        const long HourMs = 3_600_000;
        const long MondayMs = SimulatedClock.DefaultStartMs - (8 * HourMs);
        var room = new SyntheticRoom();
        Assert.IsTrue(room.PpmAt(MondayMs + (9 * HourMs)) > room.PpmAt(MondayMs + (8 * HourMs)) + 200);
        for (int hour = 0; hour < 7 * 24; hour++)
        {
            int ppm = room.PpmAt(MondayMs + (hour * HourMs));
            Assert.IsTrue(ppm >= 420 && ppm <= (hour < 5 * 24 ? 1300 : 430));
        }
    }

    private static void ThrowsCut(Action action)
    {
        bool thrown = false;
        try
        {
            action();
        }
        catch (PowerCutException)
        {
            thrown = true;
        }

        Assert.IsTrue(thrown);
    }
}
