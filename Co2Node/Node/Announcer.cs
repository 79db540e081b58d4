using Co2Node.Hardware;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>Makes a reading known without a cable: by the alarm and by a broadcast, as the settings ask.</summary>
internal sealed class Announcer
{
    private readonly Alarm? _alarm;
    private readonly Broadcaster? _broadcaster;
    private readonly INodeOutput _output;
    private readonly bool _isAlarmUnnoticed;
    private bool _isCalibrating;

    public Announcer(IBoard board, NodeSettings settings, NodeState state, Led led, Battery battery, INodeOutput output)
    {
        _output = output;
        _isAlarmUnnoticed = Alarm.IsUnnoticed(settings);
        _alarm = settings.HasAlarm ? new(board, led, state.AlarmLatch, settings.AlarmPpm, settings.BuzzerPin) : null;
        _broadcaster = settings.Broadcasts
            ? new(board, settings, state.LastBroadcast, state.PacketCounter, battery, output)
            : null;
    }

    public void Restart()
    {
        _broadcaster?.Restart();
        if (_isAlarmUnnoticed)
        {
            _output.Note(Alarm.Unwired);
        }
    }

    /// <summary>Comes before the readings' commit, which saves what is decided here.</summary>
    /// <param name="entries">The readings.</param>
    /// <param name="nextSeconds">When the next are due.</param>
    /// <param name="isCalibrating">The LED then belongs to the button.</param>
    /// <param name="mayWrite">Whether the flash may be written to.</param>
    public void Plan(LogEntry[] entries, int nextSeconds, bool isCalibrating, bool mayWrite)
    {
        _isCalibrating = isCalibrating;
        bool isAlarmNews = _alarm != null && !isCalibrating && _alarm.Follow(entries);
        if (mayWrite)
        {
            _broadcaster?.Plan(entries[0], isAlarmNews, nextSeconds);
        }
    }

    /// <summary>
    /// The radio comes last, and only for what is in flash: its start can hang, or brown the board out.
    /// </summary>
    public void Announce(bool isSaved)
    {
        if (!_isCalibrating)
        {
            _alarm?.Signal(isSaved);
        }

        if (isSaved)
        {
            _broadcaster?.Send();
        }
    }
}
