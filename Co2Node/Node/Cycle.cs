using Co2Node.Senseair;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>One turn of the node. A reading goes from the sensor to the log, and only then to anyone.</summary>
internal sealed class Cycle
{
    private readonly Station _station;
    private readonly Recorder _recorder;
    private readonly INodeOutput _output;
    private readonly Timeline _timeline;
    private readonly Planner _planner;
    private readonly CalibrationButton _button;
    private readonly Battery _battery;
    private readonly BatteryLogTime _batteryLogTime;
    private readonly Announcer? _announcer;

    /// <summary>The readings of this wake's last turn, one a sensor.</summary>
    public LogEntry[] Latest = new LogEntry[0];

    public Cycle(
        Station station,
        Recorder recorder,
        INodeOutput output,
        Timeline timeline,
        Planner planner,
        CalibrationButton button,
        Battery battery,
        BatteryLogTime batteryLogTime,
        Announcer? announcer)
    {
        _station = station;
        _recorder = recorder;
        _output = output;
        _timeline = timeline;
        _planner = planner;
        _button = button;
        _battery = battery;
        _batteryLogTime = batteryLogTime;
        _announcer = announcer;
    }

    /// <summary>Returns whether the state was saved.</summary>
    /// <param name="timer">For a wake that counts in the timing.</param>
    public bool Run(WakeTimer? timer = null)
    {
        int seconds = _timeline.ReadingSeconds;
        if (_battery.IsEmpty)
        {
            _planner.PlanRest(seconds);
            _output.Note("the battery is empty; sensor and flash rest until it is charged");
            return false;
        }

        bool takesRequest = _button.TakeRequest(seconds);
        bool isDeclined = takesRequest && _button.Declines(_station.Known[0], seconds);
        if (isDeclined)
        {
            _output.Note(
                "not calibrated: the level is far from outdoor air. If the air is fresh, hold the button again");
        }

        LogEntry[] entries = _station.ReadAll(seconds, calibrates: takesRequest && !isDeclined);
        bool endsRequest = _button.Conclude(entries[0]);
        _planner.PlanAfter(entries, _station.Known, _button.IsRequestWaiting);
        AddBattery(entries[0]);
        bool isCalibrating = _button.IsRequestWaiting || takesRequest || endsRequest;
        _announcer?.Plan(entries, _planner.DueSeconds, isCalibrating, _recorder.MayWrite);
        timer?.Stop(_station.LightSleepMs);

        bool isSaved = endsRequest
            ? _recorder.RecordCalibration(Calibration.Background, entries, isDeclined)
            : _recorder.Record(entries);

        Latest = entries;
        foreach (LogEntry entry in entries)
        {
            _output.Show(entry);
        }

        if (_button.IsRequestWaiting)
        {
            // Even if the commit failed: an earlier one may hold the request, and the node must stay where it is.
            _button.ShowWaiting();
        }
        else if (takesRequest || (endsRequest && isSaved))
        {
            // A failure that cannot be saved would be signalled at every wake. Only a saved state keeps a calibration.
            _button.ShowOutcome(entries[0].Has(ReadingFlags.Calibrated) && (isSaved || !_station.HoldsSensorState));
        }

        _announcer?.Announce(isSaved);
        return isSaved;
    }

    /// <summary>For a node that stays awake: takes a turn if one is due or the button asks for one.</summary>
    public void RunIfDue()
    {
        _recorder.FollowClock();
        if (_button.Poll() || _timeline.LateMs >= 0)
        {
            _battery.Measure();
            Run();
        }
    }

    private void AddBattery(LogEntry entry)
    {
        if (_batteryLogTime.IsDue(_planner.DueSeconds))
        {
            _batteryLogTime.MarkLogged(entry.NodeSeconds);
            entry.BatteryMv = _battery.IsMeasured ? _battery.Mv : 0;
        }

        if (_battery.IsLow)
        {
            entry.Flags |= LogEntry.LowBattery;
            _output.Note("the battery is low; the interval is stretched");
        }
    }
}
