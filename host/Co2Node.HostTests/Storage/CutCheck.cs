using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;
using Co2Node.Simulation;
using Co2Node.Storage;

namespace Co2Node.HostTests.Storage;

/// <summary>Cuts the power in one wake of a node, and holds what is left against the same wake uncut.</summary>
internal sealed class CutCheck
{
    private readonly FieldNode _start;
    private readonly int _quotaSegments;
    private readonly List<Row> _oldLog;
    private readonly NodeState _oldState;
    private readonly NodeState _newState;
    private readonly List<Row> _newRows;
    private readonly int _oldDamage;
    private readonly HashSet<string> _outcomes = [];

    public CutCheck(FieldNode start, int quotaSegments)
    {
        _start = start;
        _quotaSegments = quotaSegments;
        _oldLog = Row.ReadAll(start.Flash.Contents, out _oldDamage);
        _oldState = start.SavedState();
        FieldNode uncut = start.Copy();
        long firstStep = uncut.Clock.Steps;
        uncut.Wake();
        Steps = (int)(uncut.Clock.Steps - firstStep);
        _newState = uncut.SavedState();
        _newRows = uncut.Printed;

        // With nothing cut, the wake has to mend whatever came before it.
        Assert.HasCount(start.Sensors.Length, _newRows);
        Assert.IsTrue(_newRows.All(row => row.IsLogged && row.Ppm != null));
        Assert.AreEqual(string.Empty, uncut.Board.Violations);
        Assert.AreEqual(_oldState.Counters.Wakes + 1, _newState.Counters.Wakes);
        CheckSensor(uncut);
        DamageAfterwards = CheckLog(uncut, true);
    }

    public int Steps { get; }

    public int Cuts { get; private set; }

    public int TornCuts { get; private set; }

    public int DamageAfterwards { get; }

    public bool StartsSegment => _newState.Log.Segment != _oldState.Log.Segment;

    /// <summary>Cuts at that step, and if that is within a write once more, tearing it.</summary>
    /// <returns>
    /// The nodes as the cuts left them, with the power back. Only flash and the sensors' EEPROMs outlast a cut, so a
    /// node that has in them what an earlier one had is left out.
    /// </returns>
    public IEnumerable<FieldNode> Cut(int step)
    {
        FieldNode clean = Cut(step, false);
        FieldNode[] nodes = clean.Flash.CutWrites == 0 ? [clean] : [clean, Cut(step, true)];
        foreach (FieldNode node in nodes)
        {
            string outcome = $"{node.Flash.Commits} {(node.Flash.TearsWrites ? step : 0)} " +
                string.Concat(node.Sensors.Select(EepromOf));
            if (_outcomes.Add(outcome))
            {
                if (HasFallenBack(node))
                {
                    CheckFallBack(node);
                }
                else
                {
                    CheckLog(node, IsNew(node.SavedState()));
                }

                yield return node;
            }
        }
    }

    private static IEnumerable<ushort> Words(NodeState state) =>
        state.Sunrise.State.Words.Take(state.Sunrise.State.Count);

    private static string EepromOf(SimulatedSensor sensor) =>
        new(MemoryMarshal.Cast<ushort, char>(sensor.SaveEeprom()));

    private bool IsNew(NodeState state) => state.Counters.Wakes == _newState.Counters.Wakes;

    /// <summary>
    /// Only a torn write, which littlefs rules out, may leave a state that is older than the old one.
    /// </summary>
    private bool HasFallenBack(FieldNode node) =>
        node.Flash.TearsWrites && node.SavedState().Counters.Wakes < _oldState.Counters.Wakes;

    /// <summary>It costs what damage to the first copy does: a few wakes, and it is reported.</summary>
    private void CheckFallBack(FieldNode node)
    {
        NodeState state = node.SavedState();
        int lostWakes = _oldState.Counters.Wakes - state.Counters.Wakes;
        Assert.IsTrue(node.HasTornFirstCopy());
        Assert.IsLessThan(StateStore.CommitsPerRefresh, lostWakes);
        Assert.IsTrue(Words(state).SequenceEqual(Words(_start.WithoutFirstCopy().SavedState())));
        Assert.HasCount(Words(_oldState).Count(), Words(state), "The sensor's state is lost.");

        List<Row> log = Row.ReadAll(node.Flash.Contents, out int damage);
        Assert.IsTrue(log.SequenceEqual(_oldLog.SkipLast(lostWakes * node.Sensors.Length)));
        Assert.IsInRange(1, _oldDamage + 1, damage);
    }

    private FieldNode Cut(int step, bool tears)
    {
        FieldNode node = _start.Copy();
        node.Flash.TearsWrites = tears;
        node.Clock.CutPowerAtStep = node.Clock.Steps + step;
        node.Wake();
        Assert.IsTrue(node.Clock.PowerIsCut);
        node.Board.LosePower(60_000);

        NodeState state = node.SavedState();
        bool isNew = IsNew(state);
        Assert.IsTrue(isNew || node.Printed.Count == 0, "A reading was printed before it was safe.");
        Assert.IsTrue(node.Printed.SequenceEqual(_newRows.Take(node.Printed.Count)));
        Assert.IsTrue(
            HasFallenBack(node) || Words(state).SequenceEqual(Words(isNew ? _newState : _oldState)),
            "The sensor's state is lost.");
        CheckSensor(node);
        Cuts++;
        TornCuts += tears ? 1 : 0;
        return node;
    }

    private void CheckSensor(FieldNode node)
    {
        if (node.Sensors[0] is SimulatedSunrise sunrise)
        {
            Assert.AreEqual(0, sunrise.WrongStateWrites);
            Assert.IsTrue(_oldState.Sunrise.State.Count == 0 || sunrise.MeasurementsWithoutState == 0);
        }
    }

    /// <summary>The log is the old one, with or without all of the new readings, less what the quota takes.</summary>
    private int CheckLog(FieldNode node, bool isNew)
    {
        List<Row> log = Row.ReadAll(node.Flash.Contents, out int damage);
        List<Row> expected = isNew ? [.. _oldLog, .. _newRows] : _oldLog;
        int dropped = expected.Count - log.Count;
        Assert.IsTrue(dropped >= 0 && log.SequenceEqual(expected.Skip(dropped)), "The log is not what was measured.");
        if (dropped > 0)
        {
            int oldest = _oldState.Log.FirstSegment;
            Assert.AreEqual(_quotaSegments, _newState.Log.Segment - oldest, "Readings went before the quota.");
            Assert.AreEqual(RowsIn(oldest), dropped);
        }

        Assert.IsLessThanOrEqualTo(_quotaSegments, Segments.List(node.Flash.Contents).Length);
        Assert.IsLessThanOrEqualTo(_oldDamage + 2, damage);
        return damage;
    }

    private int RowsIn(int segment)
    {
        LogScanner scanner = new(_start.Flash.Contents, [segment], null);
        int rows = 0;
        while (scanner.Next(out LogRecord record))
        {
            rows += record == LogRecord.Reading ? 1 : 0;
        }

        return rows;
    }
}
