using Co2Node.Cli.Output;
using Co2Node.Cli.Simulated;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Cli.Estimates;

/// <summary>How a node would fare with its settings, from a simulated stretch of its work.</summary>
internal sealed class NodeOutlook
{
    private const double DaysPerYear = 365.25;
    private const double LeastFlashYears = 10;
    private const double LeastLogDays = 30;

    // Assumed: what a block of flash lasts, and the blocks that the runtime's files and the folders hold on to.
    private const double BlockLifeErases = 100_000;
    private const int HeldBlocks = 4;

    private readonly NodeSettings _settings;
    private readonly BatteryBudget _budget;
    private readonly List<string> _notes = [];

    public NodeOutlook(SimulatedNode node, BoardCurrents currents, int? capacityMah, Terminal terminal)
    {
        _settings = node.Settings.Current;
        Sensor = node.Sensors[0].Model;
        long startMs = node.Hardware.Clock.WorldMs;
        _budget = BatteryBudget.Simulate(node, currents, capacityMah, currents.BootMs, terminal, _notes.Add);
        UnfitBecause = _budget.UnfitBecause(Sensor, node.HasOnlySunrises);

        StateStore store = new(node.Hardware.Flash.Contents);
        store.Load();
        var log = store.State.Log;
        double writtenBytes = ((double)log.FirstSegment * Segments.BlockBytes) + log.UsedBytes;
        double days = TimeSpan.FromMilliseconds(node.Hardware.Clock.WorldMs - startMs).TotalDays;

        // The oldest segment goes before the newest is full, and each may be left a chunk short.
        int fullSegments = (_settings.LogQuotaKb * 1024 / Segments.BlockBytes) - 1;
        LogDays = days * fullSegments * (Segments.BlockBytes - LogTail.MostBytes) / writtenBytes;
    }

    public string Sensor { get; }

    public BatteryBudget Battery => _budget;

    /// <summary>Null if the set-up is fit for a battery.</summary>
    public string? UnfitBecause { get; }

    /// <summary>Until the oldest readings make way for new ones.</summary>
    public double LogDays { get; }

    /// <summary>At the least: as if only the blocks that a full log leaves free shared the wear.</summary>
    public double FlashYears
    {
        get
        {
            int freeBlocks = ((_settings.FlashKb - _settings.LogQuotaKb) * 1024 / Segments.BlockBytes) - HeldBlocks;
            double erasesPerDay = _budget.Cost.FlashErasesPerWake * _budget.WakesPerDay;
            return BlockLifeErases * freeBlocks / erasesPerDay / DaysPerYear;
        }
    }

    /// <summary>What a node would accept, and its owner regret.</summary>
    public IEnumerable<string> Warnings()
    {
        double wakeSeconds = _budget.WakeMs / 1000;
        if (wakeSeconds > _settings.IntervalSeconds)
        {
            yield return $"the interval of {_settings.IntervalSeconds} s cannot be kept: the boot and the measurement "
                + $"take {wakeSeconds:F1} s, so readings come every {_budget.Cost.PeriodSeconds:F0} s. "
                + "Raise interval, or lower samples";
        }

        if (FlashYears < LeastFlashYears)
        {
            yield return $"at this interval the flash may wear out after {FlashYears:F1} years. "
                + "Raise interval, or set max-interval";
        }

        if (LogDays < LeastLogDays)
        {
            yield return $"the log holds only {LogDays:F0} days. Pull it that often, or raise interval";
        }

        bool isAnyUnnamed =
            Enumerable.Range(0, _settings.SensorCount).Select(_settings.KindOf).Contains(SensorKind.Auto);
        if (_settings.HasPressure && isAnyUnnamed)
        {
            yield return "altitude and pressure work only on a Sunrise, and not on the SE-11 or any other model. "
                + "Name the sensor if it is one";
        }

        // The node's own, but for those of the changes that it is meant to make in a new sensor.
        foreach (string note in _notes.Distinct().Where(note => !note.Contains(SensorSetup.InEeprom)))
        {
            yield return note;
        }
    }
}
