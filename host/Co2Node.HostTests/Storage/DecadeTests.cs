using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Senseair;
using Co2Node.Simulation;
using Co2Node.Storage;
using Co2Node.Tests;

namespace Co2Node.HostTests.Storage;

[TestClass]
public class DecadeTests
{
    private const int Periods = 5;

    private readonly FieldNode _node = new("sunrise", Rig.SunrisePins + FieldNode.Battery);
    private readonly Noise _noise = new(4);
    private readonly LinkedList<Row> _newest = new();
    private int _cuts;

    public TestContext TestContext { get; set; }

    [TestMethod]
    public void YearsWithCutsAndLineFaultsEndAsCheapAsTheyBegan()
    {
        _node.Line.Fault = new RandomLineFault(4, 2);
        int wakes = Thoroughness.DaysOr(365) * 288 / Periods;
        Cost[] costs = [.. Enumerable.Range(0, Periods).Select(_ => RunPeriod(wakes))];

        // The wake that a cut stops has printed nothing, but may have logged its reading.
        List<Row> log = Row.ReadAll(_node.Flash.Contents, out int damage);
        Row[] printed = [.. _newest.SkipWhile(row => Key(row).CompareTo(Key(log[0])) < 0)];
        Assert.IsTrue(log.Where(printed.ToHashSet().Contains).SequenceEqual(printed));
        Assert.IsInRange(printed.Length, printed.Length + _cuts, log.Count);
        Assert.IsGreaterThan(50_000, printed.Length);
        Assert.IsGreaterThan(0, _node.SavedState().Log.FirstSegment);
        Assert.IsLessThanOrEqualTo(_node.Flash.CutWrites, damage);
        Assert.AreEqual(0, _node.Sunrise.WrongStateWrites);
        Assert.AreEqual(string.Empty, _node.Board.Violations);
        foreach (Cost cost in costs)
        {
            TestContext.WriteLine(cost.ToString());
            Assert.AreEqual(costs[0].AllocatedBytes, cost.AllocatedBytes, costs[0].AllocatedBytes * 0.1);
            Assert.AreEqual(costs[0].AwakeMs, cost.AwakeMs, costs[0].AwakeMs * 0.05);
            Assert.AreEqual(costs[0].Steps, cost.Steps, costs[0].Steps * 0.05);
            Assert.AreEqual(costs[0].Reads, cost.Reads, 0.05);
        }

        TestContext.WriteLine($"{wakes * Periods} wakes, {_cuts} cuts, {log.Count} readings kept.");
    }

    private static (int, int) Key(Row row) => (row.Era, row.NodeSeconds);

    private Cost RunPeriod(int wakes)
    {
        (long awakeMs, long steps, long reads) = (_node.Board.AwakeMs, _node.Clock.Steps, _node.Flash.Reads);
        long allocated = 0;
        for (int i = 0; i < wakes; i++)
        {
            _node.Clock.CutPowerAtStep = _noise.Next(200) == 0 ? _node.Clock.Steps + 1 + _noise.Next(60) : 0;
            _node.Flash.TearsWrites = _noise.Next(2) == 0;
            allocated -= GC.GetAllocatedBytesForCurrentThread();
            _node.Wake();
            allocated += GC.GetAllocatedBytesForCurrentThread();
            CheckWake();
        }

        return new Cost(
            allocated / wakes,
            (_node.Board.AwakeMs - awakeMs) / wakes,
            (_node.Clock.Steps - steps) / wakes,
            Math.Round((double)(_node.Flash.Reads - reads) / wakes, 2));
    }

    private void CheckWake()
    {
        Assert.IsTrue(_node.Printed.Count == 1 || _node.Clock.PowerIsCut);
        foreach (Row row in _node.Printed)
        {
            Assert.IsTrue(row.IsLogged);
            Assert.IsTrue(row.State != ReadingState.Ok || WasInTheAir(row.Ppm.Value));
            _newest.AddLast(row);
            if (_newest.Count > 100_000)
            {
                _newest.RemoveFirst();
            }
        }

        _node.Printed.Clear();
        _node.Notes.Clear();
        if (_node.Clock.PowerIsCut)
        {
            _cuts++;
            ForgetWhatATearCosts();
            _node.Board.LosePower(_noise.Next(600_000));
        }
    }

    /// <summary>A torn first copy takes the readings since the second with it, and no more.</summary>
    private void ForgetWhatATearCosts()
    {
        if (!_node.HasTornFirstCopy())
        {
            return;
        }

        SavedTime kept = _node.SavedState().Time;
        for (int lost = 1; Key(_newest.Last.Value).CompareTo((kept.Era, kept.SavedSeconds)) > 0; lost++)
        {
            Assert.IsTrue(_node.Flash.TearsWrites);
            Assert.IsLessThan(StateStore.CommitsPerRefresh, lost);
            _newest.RemoveLast();
        }
    }

    private bool WasInTheAir(int ppm)
    {
        for (long ms = _node.WokeAtMs; ms < _node.Clock.WorldMs + 100; ms += 100)
        {
            if (_node.Sunrise.Room.PpmAt(ms) == ppm)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Means per wake. Deep sleep empties the heap, so a wake's memory is at most what it allocates.</summary>
    private sealed record Cost(double AllocatedBytes, double AwakeMs, double Steps, double Reads);
}
