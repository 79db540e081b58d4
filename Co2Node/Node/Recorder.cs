using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>The node's way to flash: it logs readings and commits the state, unless the battery is empty.</summary>
internal sealed class Recorder
{
    private readonly StateStore _store;
    private readonly LogWriter _log;
    private readonly Timeline _timeline;
    private readonly Battery _battery;

    public Recorder(StateStore store, LogWriter log, Timeline timeline, Battery battery)
    {
        _store = store;
        _log = log;
        _timeline = timeline;
        _battery = battery;
    }

    public bool MayWrite => _store.IsWritable && !_battery.IsEmpty;

    /// <summary>Logs the entries and commits. Those that did not reach the flash are flagged.</summary>
    public bool Record(LogEntry[] entries)
    {
        MarkLoss();
        foreach (LogEntry entry in entries)
        {
            if (MayWrite && !_log.Append(entry))
            {
                entry.Flags |= LogEntry.NotLogged;
                _store.State.Counters.FlashFaults++;
            }
        }

        if (Commit())
        {
            return true;
        }

        foreach (LogEntry entry in entries)
        {
            entry.Flags |= LogEntry.NotLogged;
        }

        return false;
    }

    /// <summary>Logs a calibration's reading. Returns false if the state that it led to is not safe in flash.</summary>
    public bool RecordCalibration(Calibration calibration, LogEntry[] entries, bool wasDeclined = false)
    {
        _store.State.LastCalibration.Set(calibration, entries[0], wasDeclined);
        _store.RefreshSecond();
        bool isSaved = Record(entries);

        // A calibration is worth a second try.
        return (isSaved && _store.IsSecondCurrent) || Commit() || isSaved;
    }

    /// <summary>For what must outlast damage to the first copy. Returns whether both copies have it.</summary>
    public bool CommitToBoth()
    {
        _store.RefreshSecond();
        return Commit() && _store.IsSecondCurrent;
    }

    public bool Commit()
    {
        if (_battery.IsEmpty)
        {
            return false;
        }

        MarkLoss();
        _store.State.Time.SavedSeconds = _timeline.NowSeconds;
        return _store.TryCommit(_log);
    }

    /// <summary>Saves the date if the clock has been set, which dates the earlier readings of this era too.</summary>
    /// <param name="wasSet">The caller has set it. A debugger may have done so unseen.</param>
    public void FollowClock(bool wasSet = false)
    {
        if (_timeline.FollowClock(wasSet) && MayWrite)
        {
            _log.AppendClock(_timeline.NewEntry(_timeline.NowSeconds));
            CommitToBoth();
        }
    }

    private void MarkLoss()
    {
        if (_store.WasDamaged)
        {
            _store.WasDamaged = false;
            _store.State.Counters.FlashFaults++;
            _log.AppendLoss();
        }
    }
}
