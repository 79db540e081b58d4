using System;
using Co2Node.Hardware;
using Co2Node.Senseair.Text;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>
/// Broadcasts the readings that are worth it. What it decides is committed with the reading, and only then does the
/// radio start.
/// </summary>
internal sealed class Broadcaster
{
    public const string NeverUnavailable =
        "Home Assistant will not notice if this node dies; for that, keep broadcast-heartbeat and the interval below "
        + "15 min";

    // A plain packet has room for six characters, and an encrypted one for none.
    private const string Name = "CO2";

    // Longer, to be discovered. With 16 packets in one burst, Home Assistant would learn to expect them that often.
    private const int AfterRestartMs = 1400;

    private readonly IBoard _board;
    private readonly NodeSettings _settings;
    private readonly LastBroadcast _last;
    private readonly PacketCounter _counter;
    private readonly Battery _battery;
    private readonly INodeOutput _output;
    private bool _isRestart;
    private bool _hasNoted;

    /// <summary>Null unless a broadcast is planned.</summary>
    private byte[]? _serviceData;
    private int _durationMs;

    public Broadcaster(
        IBoard board,
        NodeSettings settings,
        LastBroadcast last,
        PacketCounter counter,
        Battery battery,
        INodeOutput output)
    {
        _board = board;
        _settings = settings;
        _last = last;
        _counter = counter;
        _battery = battery;
        _output = output;
    }

    /// <summary>Has the next reading sent, since someone may be waiting to see the node.</summary>
    public void Restart()
    {
        _isRestart = true;
        if (_board.Radio != null && !BtHome.ShowsDeath(_settings))
        {
            _output.Note(NeverUnavailable);
        }
    }

    /// <summary>Comes before the reading's commit.</summary>
    /// <param name="entry">The reading.</param>
    /// <param name="isAlarmNews">The alarm has just been raised, or has ended.</param>
    /// <param name="nextSeconds">When the next reading is due.</param>
    public void Plan(LogEntry entry, bool isAlarmNews, int nextSeconds)
    {
        bool isRestart = _isRestart;
        _isRestart = false;
        _serviceData = null;
        if (_board.Radio is not { } radio)
        {
            NoteOnce("there is no radio; broadcast = on needs a board with the Bluetooth image");
            return;
        }

        if (_last.IsRestartLoop(isRestart))
        {
            NoteOnce("no broadcast this time, in case it is the radio that keeps restarting the node");
            return;
        }

        bool isNews = isRestart || isAlarmNews || Differs(entry);
        if (!isNews && !_last.OwesRepeat && nextSeconds - _last.NodeSeconds <= _settings.HeartbeatSeconds)
        {
            return;
        }

        _last.Set(entry.NodeSeconds, entry.Ppm, BtHome.HasCo2(entry), BtHome.HasProblem(entry), isNews);
        _durationMs = Numbers.Max(_settings.BroadcastMs, isRestart ? AfterRestartMs : 0);
        Guard(() => _serviceData = Compose(radio, entry));
    }

    /// <summary>Comes after that commit has succeeded. The radio is off again when it returns.</summary>
    public void Send()
    {
        if (_serviceData is not { } serviceData || _board.Radio is not { } radio)
        {
            return;
        }

        Guard(() =>
        {
            _board.RenewDeadline();
            radio.Start(serviceData, _settings.HasBroadcastKey ? string.Empty : Name);
            _board.Clock.Delay(_durationMs);
        });
        Guard(radio.Stop);
    }

    private bool Differs(LogEntry entry)
    {
        if (BtHome.HasProblem(entry) != _last.HadProblem || BtHome.HasCo2(entry) != _last.HadCo2)
        {
            return true;
        }

        return _last.HadCo2 && Numbers.Abs(entry.Ppm - _last.Ppm) >= _settings.BroadcastChangePpm;
    }

    private byte[] Compose(IRadio radio, LogEntry entry)
    {
        byte[] serviceData = BtHome.ServiceData(entry, _battery, _settings, _last.PacketId);
        if (!_settings.HasBroadcastKey)
        {
            return serviceData;
        }

        // The state's short form of the settings has no key, because a pull sends the state.
        if (new SettingsStore(_board.Files).LoadCopy() is not { HasBroadcastKey: true, Secret: { } secret })
        {
            throw new InvalidOperationException("the key cannot be read; press reset");
        }

        return BtHomeCipher.Seal(radio, secret, serviceData, _counter.Take(_board.Files));
    }

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (Exception exception)
        {
            NoteOnce("the broadcast failed: " + exception.Message);
        }
    }

    private void NoteOnce(string text)
    {
        if (!_hasNoted)
        {
            _hasNoted = true;
            _output.Note(text);
        }
    }
}
