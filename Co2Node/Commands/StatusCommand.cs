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
        new TimeCommand(_node.Board.Clock, _node.Recorder, _reply).Run();
        _reply.Word("settings", _settingsProblem == null ? "ok" : "last good ones; the file " + _settingsProblem);
        ShowReadings(_node.Cycle.Latest);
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

    private void ShowReadings(LogEntry[] latest)
    {
        for (int i = 0; i < latest.Length && i < _state.Sensors.Length; i++)
        {
            _reply.Word("sensor", _state.Sensors[i].Kind.Name());
            _reply.Word("last-reading", EntryText.Line(latest[i]));
        }

        _reply.Number("next-reading-in", -_node.Timeline.LateMs / 1000, "s");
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
        _reply.Number("flash-faults", _state.Counters.FlashFaults);
    }

    private void ShowMean(string name, RunningMean mean) =>
        _reply.Value(name, mean.HasValue ? mean.Ms.ToString() : null, "ms", isNumber: true);
}
