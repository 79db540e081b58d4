using System;
using Co2Node.Hardware;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>Everything from a boot to deep sleep. Whatever fails on the way, the sleep is reached.</summary>
internal sealed class Wake
{
    // With more uptime at Main the runtime alone has restarted, as after a deployment, and the wake cause is stale.
    private const int LongestBootMs = 10_000;
    private const int AfterNewSettingsSeconds = 2;

    private readonly IBoard _board;
    private readonly SettingsStore _settingsStore;
    private readonly INodeOutput _output;
    private readonly IService? _service;

    /// <summary>Null as long as there are no usable settings.</summary>
    private NodeParts? _node;
    private long _mainMs;
    private bool _isRestart;
    private bool _isServiceAskedFor;
    private bool _fileMayBeNew;
    private bool _isSaved;
    private int _sleepMs = Deadline.SleepMs;
    private int _wakePin = Pin.None;

    /// <param name="board">The board, just booted.</param>
    /// <param name="settingsStore">Where the settings come from.</param>
    /// <param name="output">Gets the readings.</param>
    /// <param name="service">Null on a board that nobody could service: it then never stays awake.</param>
    public Wake(IBoard board, SettingsStore settingsStore, INodeOutput output, IService? service)
    {
        _board = board;
        _settingsStore = settingsStore;
        _output = output;
        _service = service;
    }

    private bool StaysAwake => _service != null && (_isRestart || _isServiceAskedFor || _board.DebuggerAttached);

    /// <summary>The steps of docs/architecture.md.</summary>
    public void Run()
    {
        Attempt(Resume);
        Attempt(Measure);
        Attempt(AnswerPins);
        Attempt(StayAwake);
        Attempt(TakeNewSettings);
        Attempt(PlanSleep);
        _board.DeepSleep(_sleepMs, _wakePin);
    }

    /// <summary>Each step runs even if the one before it threw: a crash must not lock out the fix for it.</summary>
    private bool Attempt(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception exception)
        {
            _output.Note("unexpected failure: " + exception.Message);
            return false;
        }
    }

    /// <summary>
    /// 1. Arms the deadline, reads the state and the settings, takes up the time, measures the battery.
    /// </summary>
    private void Resume()
    {
        _isRestart = _board.WakeCause == WakeCause.Reset;
        _mainMs = _board.Clock.UptimeMs;
        _isRestart |= _mainMs > LongestBootMs || _board.DebuggerAttached;
        _board.RenewDeadline();
        StateStore store = NodeParts.OpenState(_board.Files, _output, _isRestart ? null : _board.Clock);
        if (_isRestart)
        {
            Timeline.MarkRestart(_board.Clock, store);
        }

        NodeSettings? copy = _isRestart || !store.Found ? null : _settingsStore.LoadCopy(store);
        if ((copy ?? ReadSettingsFile()) is not { } settings)
        {
            return;
        }

        NodeParts node = _node = new(_board, settings, store, _output);
        node.State.Counters.Wakes++;
        node.State.Counters.Restarts += _isRestart && store.Found ? 1 : 0;
        if (_isRestart || !node.Timeline.IsUnbroken)
        {
            // A restart on a failing flash saves neither the time nor a new file, and the next wake finds both so.
            _fileMayBeNew = copy != null;
            node.State.BatteryLogTime.MakeDue();
            node.Button.Restart();
            node.Announcer?.Restart();
        }

        node.Battery.Measure();
        if (copy == null)
        {
            KeepSettings(node, settings);
            KeepIdentity(node, settings, isNewHistory: !store.Found && node.State.Log.Segment == 0);
        }
    }

    /// <summary>
    /// 2. Reads the sensors, logs and prints, unless the button has woken the node between two readings.
    /// </summary>
    private void Measure()
    {
        if (_node is not { } node)
        {
            return;
        }

        // Light sleep would cut off a debugger or a deployment.
        _board.Clock.LightSleepAllowed = node.Settings.UsesLightSleep && !StaysAwake;
        bool isPinWake = _board.WakeCause == WakeCause.Pin;
        bool isHeld = isPinWake && !_isRestart && AnswerPress(node);
        if (!_isRestart && !isHeld && node.Timeline.IsFarFromDue)
        {
            _isSaved = node.Recorder.Commit();
            return;
        }

        bool isTimed = !_isRestart && !isPinWake && node.Timeline.IsUnbroken;
        _isSaved = node.Cycle.Run(isTimed
            ? new WakeTimer(_board.Clock, _mainMs, node.Timeline.LateMs, node.State.AwakeTime, node.State.BootTime)
            : null);
    }

    /// <summary>3. Looks at the service jumper and the button.</summary>
    private void AnswerPins()
    {
        // A stuck pin triggers once because the flash remembers it, so without the flash the pins are ignored.
        if (_node is not { } node || !_isSaved)
        {
            return;
        }

        _isServiceAskedFor = node.ServicePin.IsNewlyHeld();
        bool statusLacksReading = _isServiceAskedFor && node.Cycle.Latest.Length == 0;
        if (node.Button.Poll() || statusLacksReading)
        {
            node.Cycle.Run();
        }
    }

    /// <summary>4. Stays awake if there is a reason to.</summary>
    private void StayAwake()
    {
        // A wake that has committed nothing still has its state file open.
        _board.Files.Release();
        if (!StaysAwake)
        {
            return;
        }

        _fileMayBeNew = true;
        if (_node == null || !Attempt(Serve))
        {
            ServiceWindow.Wait(_board);
        }

        _service!.Close();
    }

    /// <summary>
    /// 5. Timer wakes read only the copy, so a file that was deployed meanwhile has to be copied now.
    /// </summary>
    private void TakeNewSettings()
    {
        if (!_fileMayBeNew || ReadSettingsFile() is not { } settings)
        {
            return;
        }

        if (_node == null)
        {
            _sleepMs = AfterNewSettingsSeconds * 1000;
            return;
        }

        if (KeepSettings(_node, settings))
        {
            _node.State.Time.DueSeconds = _node.Timeline.NowSeconds + AfterNewSettingsSeconds;
            _node.Recorder.CommitToBoth();
        }

        if (_isSaved)
        {
            KeepIdentity(_node, settings, isNewHistory: false);
        }
    }

    /// <summary>6. Works out how long to sleep, and whether the button may end that.</summary>
    private void PlanSleep()
    {
        if (_node is not { } node)
        {
            return;
        }

        node.Recorder.FollowClock();
        _sleepMs = node.Timeline.SleepMs;
        _wakePin = _isSaved ? node.Button.WakePin : Pin.None;
    }

    /// <summary>Comes before a reading, which would outlast the hold. The hold began with the boot.</summary>
    private bool AnswerPress(NodeParts node)
    {
        // The uptime lacks the bootloader's part, which the timer wakes have measured.
        long bootMs = node.State.BootTime.HasValue ? node.State.BootTime.Ms : _mainMs;
        node.Button.CountWake();
        return node.Button.Poll((int)(bootMs + _board.Clock.UptimeMs - _mainMs));
    }

    private void Serve()
    {
        // A timer wake has not looked at the file, and the status is to say whether it is good.
        NodeParts node = _node!;
        _settingsStore.Reload();
        _board.Clock.LightSleepAllowed = false;
        _board.RenewDeadline();
        _service!.Open(node, _output, _settingsStore.Problem);
        ServiceWindow window = new(_board, node.ServicePin, node.Battery, node.Cycle, node.Settings.StayAwakeSeconds);
        window.Run(_service);
    }

    private NodeSettings? ReadSettingsFile()
    {
        NodeSettings? settings = _settingsStore.Reload();
        if (_settingsStore.Problem is { } problem)
        {
            _output.Note(SettingsStore.TextPath + " " + problem
                + (settings == null ? ". Nothing is measured" : ". Going on with the last good settings"));
        }

        return settings;
    }

    private void KeepIdentity(NodeParts node, NodeSettings settings, bool isNewHistory)
    {
        if (node.Recorder.MayWrite)
        {
            node.Identity.Keep(_board.Files, settings.Name, settings.SensorNames, isNewHistory);
        }
    }

    /// <summary>Makes these the last good settings, and returns whether they are new.</summary>
    private bool KeepSettings(NodeParts node, NodeSettings settings)
    {
        bool isNew = node.Recorder.MayWrite && _settingsStore.SaveCopy(settings);
        node.Store.Settings = node.Recorder.MayWrite ? SettingsCopy.Pack(settings) : null;
        if (isNew)
        {
            node.Station.Forget();
        }

        return isNew;
    }
}
