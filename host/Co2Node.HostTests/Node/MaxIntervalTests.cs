using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests;

namespace Co2Node.HostTests.Node;

/// <summary>An interval of 5 minutes that may stretch to 30, on made-up air.</summary>
[TestClass]
public class MaxIntervalTests
{
    private const int MinutesPerDay = 1440;

    [TestMethod]
    [DataRow(0)]
    [DataRow(7)]
    [DataRow(19)]
    public void AWeekInTheSyntheticOfficeTakesAThirdOfTheWakesAndStaysWithinFifteenPpm(int startMinute)
    {
        var room = new SyntheticRoom();
        int Air(int minute) => room.PpmAt(SimulatedClock.DefaultStartMs + ((minute + startMinute) * 60_000L));
        List<(int Minute, int Ppm)> readings = Follow(Air, 7 * MinutesPerDay);

        Assert.IsLessThan(7 * MinutesPerDay / 5 / 3, readings.Count);
        double[] errors = Errors(readings, Air);
        Assert.IsLessThan(15, errors[errors.Length * 95 / 100]);
    }

    [TestMethod]
    public void ASuddenRiseIsSeenWithinMaxIntervalAndFollowedAtTheIntervalFromThen()
    {
        int latest = 0;
        for (int riseMinute = 300; riseMinute < 330; riseMinute++)
        {
            var readings = Follow(minute => minute < riseMinute ? 450 : 900, 400);
            int first = readings.FindIndex(reading => reading.Ppm == 900);
            latest = Math.Max(latest, readings[first].Minute - riseMinute);
            Assert.AreEqual(5, readings[first + 1].Minute - readings[first].Minute);
        }

        Assert.AreEqual(29, latest);
    }

    [TestMethod]
    [DataRow(0, 30)]
    [DataRow(20, 30)]
    [DataRow(40, 20)]
    [DataRow(100, 10)]
    [DataRow(200, 5)]
    [DataRow(-40, 30)]
    [DataRow(-200, 10)]
    [DataRow(-420, 5)]
    public void TheSteeperARampTheShorterTheStepAndARiseMoreSo(int ppmPerHour, int longestMinutes)
    {
        var readings = Follow(minute => 5000 + (minute * ppmPerHour / 60), 600);

        Assert.AreEqual(longestMinutes, readings.Zip(readings.Skip(1), (a, b) => b.Minute - a.Minute).Max());
    }

    [TestMethod]
    [DataRow(20)]
    [DataRow(40)]
    [DataRow(100)]
    public void ASlowRiseThroughAThousandIsSeenWithinTheInterval(int ppmPerHour)
    {
        for (int crossingMinute = 300; crossingMinute < 330; crossingMinute += 7)
        {
            var readings = Follow(minute => (60_000 + ((minute - crossingMinute) * ppmPerHour)) / 60, 400);

            Assert.IsLessThan(5, readings.First(reading => reading.Ppm >= 1000).Minute - crossingMinute);
        }
    }

    [TestMethod]
    public void ARoomThatEmptiesTakesAThirdOfTheWakesAndStaysWithinFivePpm()
    {
        static int Air(int minute) => 420 + (int)(800 * Math.Exp(-minute / 120.0));
        var readings = Follow(Air, 600);

        Assert.IsLessThan(600 / 5 / 3, readings.Count);
        Assert.IsLessThan(5, Errors(readings, Air)[^1]);
    }

    [TestMethod]
    public void NoiseOfFifteenPpmEitherWayDoesNotHoldTheStepDown()
    {
        var readings = Follow(minute => 435 + (int)(Noise.Mix((uint)minute) % 31), 2 * MinutesPerDay);

        Assert.IsLessThan(2 * MinutesPerDay / 5 / 5, readings.Count);
    }

    [TestMethod]
    public void ASensorThatFailsIsTriedAgainAtTheIntervalAndThenLessOften()
    {
        var rig = new Rig("s8", "max-interval = 1800\n");
        rig.Wake(8);
        rig.Sensor.Dead = true;
        var minutes = new List<int>();
        for (int i = 0; i < 6; i++)
        {
            rig.Sensor.Dead = i < 5;
            rig.Wake();
            minutes.Add((rig.Board.LastSleepMs / 60_000) + 1);
        }

        Assert.AreEqual("5 10 15 20 25 5", string.Join(' ', minutes));
    }

    private static List<(int Minute, int Ppm)> Follow(Func<int, int> air, int minutes)
    {
        var rig = new Rig("sunrise", Rig.SunrisePins + "filters = off\ninterval = 300\nmax-interval = 1800\n");
        rig.Sensor.Room = new Room(air);
        rig.Board.Observer = null;
        while (rig.Clock.WorldMs < SimulatedClock.DefaultStartMs + (minutes * 60_000L))
        {
            rig.Wake();
        }

        var readings = new List<(int, int)>();
        for (var reader = new LogReader(rig.Flash.Contents); reader.Next();)
        {
            readings.Add((MinuteOf(reader.Entry.UnixSeconds * 1000), reader.Entry.Ppm));
        }

        return readings;
    }

    /// <summary>How far each minute's air is from the line through the readings, smallest first.</summary>
    private static double[] Errors(List<(int Minute, int Ppm)> readings, Func<int, int> air) =>
    [
        .. readings.Zip(readings.Skip(1), (a, b) =>
            from minute in Enumerable.Range(a.Minute, b.Minute - a.Minute)
            let part = (minute - a.Minute) / (double)(b.Minute - a.Minute)
            select Math.Abs(double.Lerp(a.Ppm, b.Ppm, part) - air(minute)))
            .SelectMany(errors => errors).Order(),
    ];

    private static int MinuteOf(long worldMs) => (int)((worldMs - SimulatedClock.DefaultStartMs) / 60_000);

    private sealed class Room(Func<int, int> air) : IRoom
    {
        public int PpmAt(long worldMs) => air(MinuteOf(worldMs));

        public int TemperatureCentiCAt(long worldMs) => 2100;
    }
}
