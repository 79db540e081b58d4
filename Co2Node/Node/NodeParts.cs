using System;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>
/// Builds a booted node, and gives each part the others that it uses. Only what drives the whole node holds this: the
/// wake, the console and the PC tool.
/// </summary>
internal sealed class NodeParts
{
    private NodeIdentity? _identity;

    public readonly IBoard Board;
    public readonly NodeSettings Settings;
    public readonly StateStore Store;
    public readonly NodeState State;
    public readonly Timeline Timeline;
    public readonly Battery Battery;
    public readonly Recorder Recorder;
    public readonly Station Station;
    public readonly CalibrationButton Button;
    public readonly HeldPin ServicePin;
    public readonly Cycle Cycle;

    /// <summary>Null unless the settings ask for an alarm or a broadcast.</summary>
    public readonly Announcer? Announcer;

    /// <summary>Takes up the time. It neither writes to flash nor touches the sensor.</summary>
    public NodeParts(IBoard board, NodeSettings settings, StateStore store, INodeOutput output)
    {
        Board = board;
        Settings = settings;
        Store = store;
        State = store.State;
        Timeline = new Timeline(board.Clock, State.Time, settings.IntervalSeconds);
        Battery = new Battery(board, settings);
        Recorder = new Recorder(store, new LogWriter(board.Files, State.Log, settings.LogQuotaKb), Timeline, Battery);

        SensorPort port = new(new BoardWires(board, settings), board.Clock, State.LineErrors);
        Station = new Station(port, settings, State, Timeline, output);

        HeldPin buttonPin = new(board, settings.ButtonPin, State.ButtonLatch, Battery, Recorder);
        Led led = new(board, settings.LedPin, settings.LedIsActiveHigh);
        Button = new CalibrationButton(
            buttonPin,
            led,
            State.CalibrationRequest,
            State.LastCalibration,
            State.IdleWakes,
            Timeline,
            Recorder,
            settings.SettleSeconds,
            settings.IsBus);
        ServicePin = new HeldPin(board, settings.ServicePin, State.ServiceLatch, Battery, Recorder);

        Planner planner = new(settings, State.Time, Timeline, Battery);
        Announcer = settings.HasAlarm || settings.Broadcasts ? new(board, settings, State, led, Battery, output) : null;
        Cycle = new Cycle(
            Station, Recorder, output, Timeline, planner, Button, Battery, State.BatteryLogTime, Announcer);

        Timeline.Resume(store.Found);
        if (board.WakeCause == WakeCause.Reset || !Timeline.IsUnbroken || State.Sensors.Length != settings.SensorCount)
        {
            Station.Forget();
        }
    }

    /// <summary>Read when it is first wanted, which in a timer wake is never. Throws if the flash fails.</summary>
    public NodeIdentity Identity => _identity ??= NodeIdentity.Load(Board.Files);

    /// <summary>The saved state, or a new one. If the flash cannot be trusted with more, it is not writable.</summary>
    /// <param name="files">The flash.</param>
    /// <param name="output">Is told what is wrong.</param>
    /// <param name="clockAfterSleep">Null after a restart.</param>
    public static StateStore OpenState(IFiles files, INodeOutput output, IBoardClock? clockAfterSleep = null)
    {
        StateStore store = new(files);
        try
        {
            if (clockAfterSleep == null)
            {
                store.Open();
            }
            else
            {
                store.OpenAfterSleep(clockAfterSleep.RtcMs);
            }
        }
        catch (Exception)
        {
            output.Note("the flash cannot be read, so nothing is stored");
            return new StateStore(files);
        }

        if (store.IsNewer)
        {
            output.Note("the flash holds data of a newer release; it is left alone and nothing is stored");
        }
        else if (store.WasDamaged)
        {
            output.Note(store.Found
                ? "a state file was damaged; going on from the other one"
                : "the saved state was damaged; starting without it");
        }

        return store;
    }
}
