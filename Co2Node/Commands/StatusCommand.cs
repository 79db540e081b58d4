using System;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Commands;

/// <summary><c>status</c>: a line or two about every part of the node.</summary>
internal sealed class StatusCommand
{
    private readonly NodeParts _node;
    private readonly NodeState _state;
    private readonly string? _settingsProblem;
    private readonly IReply _reply;

    public StatusCommand(NodeParts node, string? settingsProblem, IReply reply)
    {
        _node = node;
        _state = node.State;
        _settingsProblem = settingsProblem;
        _reply = reply;
    }

    /// <param name="index">The sensor whose ABC is shown.</param>
    public int Run(int index = 0)
    {
        int nowSeconds = _node.Timeline.NowSeconds;
        NodeIdentity identity = LoadIdentity();
        ShowNode(identity);
        new TimeCommand(_node.Board.Clock, _node.Recorder, _reply).Run();
        _reply.Word("settings", _settingsProblem == null ? "ok" : "last good ones; the file " + _settingsProblem);
        ShowReadings(_node.Cycle.Latest, identity);
        ShowAbc(index);
        ShowCalibration(_state.LastCalibration, _state.CalibrationRequest, nowSeconds);
        ShowLine(_state.LineErrors);
        _reply.Word("battery", Describe(_node.Battery));
        ShowFlash();
        _reply.Number("wakes", _state.Counters.Wakes);
        _reply.Number("restarts", _state.Counters.Restarts);
        ShowMean("awake-per-wake", _state.AwakeTime);
        ShowMean("boot-per-wake", _state.BootTime);
        return ExitCode.Done;
    }

    private static string Describe(Battery battery)
    {
        if (!battery.IsMeasured)
        {
            return "not measured";
        }

        string volts = Numbers.Format(battery.Mv / 10, 2) + " V";
        if (battery.IsEmpty)
        {
            return volts + " empty";
        }

        return battery.IsLow ? volts + " low" : volts;
    }

    private static string Describe(LastCalibration last, int nowSeconds)
    {
        int tenthHours = (nowSeconds - last.NodeSeconds) / (Seconds.PerHour / 10);
        return CalibrateCommand.Kinds.NameOf((int)last.Kind) + (last.Succeeded ? " done " : " failed ")
            + Numbers.Format(tenthHours, 1) + (last.WasDeclined ? " h ago, far from outdoor air" : " h ago");
    }

    private NodeIdentity LoadIdentity()
    {
        try
        {
            return _node.Identity;
        }
        catch (Exception)
        {
            // The rest of the status is what tells of a failing flash.
            return new NodeIdentity();
        }
    }

    private void ShowNode(NodeIdentity identity)
    {
        _reply.Value("name", identity.Name.Length > 0 ? identity.Name : null, string.Empty, isNumber: false);
        _reply.Value("id", identity.HasId ? identity.Id : null, string.Empty, isNumber: false);
        _reply.Word("version", Release.Version);
        _reply.Number("interval", _node.Settings.IntervalSeconds, "s");
        if (_node.Settings.HasMaxInterval)
        {
            _reply.Number("max-interval", _node.Settings.MaxIntervalSeconds, "s");
        }
    }

    private void ShowReadings(LogEntry[] latest, NodeIdentity identity)
    {
        for (int i = 0; i < latest.Length && i < _state.Sensors.Length; i++)
        {
            _reply.Word("sensor", _state.Sensors[i].Kind.Name());
            if (identity.SensorNameAt(latest[i].Address) is { } name)
            {
                _reply.Word("sensor-name", name);
            }

            bool mayAsk = latest[i].WasAnswered && !_node.Battery.IsEmpty;
            _reply.Value(RegisterNames.Serial, mayAsk ? ReadSerialNumber(i) : null, string.Empty, isNumber: false);
            _reply.Word("last-reading", EntryText.Line(latest[i]));
        }

        _reply.Number("next-reading-in", -_node.Timeline.LateMs / 1000, "s");
    }

    /// <summary>Null if the model, or this revision of it, has none.</summary>
    private string? ReadSerialNumber(int index)
    {
        AttachedSensor sensor = _node.Station.At(index);
        if (!sensor.IsIdentified || new RegisterMap(sensor.Driver).Find(RegisterNames.Serial) is not { } register)
        {
            return null;
        }

        try
        {
            _node.Station.Port.RenewDeadline();
            sensor.Connect();
            return register.Read(out string text) == Result.Ok ? text : null;
        }
        finally
        {
            _node.Station.Port.Close();
        }
    }

    private void ShowAbc(int index)
    {
        AttachedSensor sensor = _node.Station.At(index);
        SunriseState saved = _state.Sunrise.State;
        bool holdsState = !saved.IsEmpty && _node.Settings.Mode == MeasurementMode.Single
            && (!sensor.IsIdentified || sensor.Known.Kind == saved.OwnerKind);
        LogEntry[] latest = _node.Cycle.Latest;
        if (index < latest.Length && latest[index].WasAnswered)
        {
            CommandSet commands = CommandSet.Of(_node, _reply);
            commands.Run(index, Verbs.Abc);

            // In continuous mode a Sunrise counts the hours itself.
            if (!holdsState && sensor.IsIdentified && sensor.Driver.AbcTimeRegister is { } abcTime)
            {
                commands.Run(index, Verbs.Get, abcTime.Name);
            }
        }

        if (holdsState)
        {
            _reply.Number(RegisterNames.AbcTime, saved.AbcHours, "h");
        }
    }

    private void ShowCalibration(LastCalibration last, CalibrationRequest request, int nowSeconds)
    {
        _reply.Word("last-calibration", last.Exists ? Describe(last, nowSeconds) : "none");
        if (request.IsWaiting)
        {
            _reply.Number("calibration-in", request.DueSeconds - nowSeconds, "s");
        }
    }

    private void ShowLine(LineErrors errors)
    {
        _reply.Number("line-no-reply", errors.NoReply);
        _reply.Number("line-bad-reply", errors.BadReply);
        _reply.Number("line-echo", errors.Echo);
        _reply.Number("line-junk", errors.Junk);
        _reply.Number("line-refused", _state.Counters.Refusals);
    }

    private void ShowFlash()
    {
        string usedKb = Numbers.Format(_state.Log.UsedBytes * 10L / 1024, 1);
        _reply.Word(
            "log-use",
            _node.Store.IsWritable
                ? usedKb + " of " + _node.Settings.LogQuotaKb.ToString() + " KB"
                : "nothing is stored");
        if (_state.Log.FirstSegment > 0)
        {
            _reply.Word("log-dropped", "all before " + OldestTime());
        }

        _reply.Number("flash-faults", _state.Counters.FlashFaults);
    }

    private string OldestTime()
    {
        LogScanner scanner = new(_node.Board.Files, new[] { _state.Log.FirstSegment }, _state.Log);
        LogEntry oldest = new();
        scanner.Next(out _);
        scanner.Codec.CopyTo(oldest);
        return EntryText.Time(oldest);
    }

    private void ShowMean(string name, RunningMean mean) =>
        _reply.Value(name, mean.HasValue ? mean.Ms.ToString() : null, "ms", isNumber: true);
}
