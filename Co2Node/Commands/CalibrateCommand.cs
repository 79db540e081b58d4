using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Commands;

/// <summary><c>calibrate</c>, on a sensor that has been identified, in the mode that it is in.</summary>
internal sealed class CalibrateCommand
{
    private const string CalledOff = "not calibrated; add --yes to go ahead";

    private readonly AttachedSensor _sensor;
    private readonly Driver _driver;
    private readonly Timeline _timeline;
    private readonly Recorder _recorder;
    private readonly IReply _reply;

    public CalibrateCommand(AttachedSensor sensor, Timeline timeline, Recorder recorder, IReply reply)
    {
        _sensor = sensor;
        _driver = sensor.Driver;
        _timeline = timeline;
        _recorder = recorder;
        _reply = reply;
    }

    public static Names Kinds => new(
        new("background", (int)Calibration.Background),
        new("zero", (int)Calibration.Zero),
        new("target", (int)Calibration.Target),
        new("abc", (int)Calibration.ForcedAbc),
        new("factory", (int)Calibration.Factory));

    public int Run(string? name, string? target)
    {
        if (name == null || !Kinds.TryFind(name, out int kind) || !_driver.CanCalibrate((Calibration)kind))
        {
            return _reply.EndRefused("the " + _driver.Kind.Name() + " can calibrate: " + PossibleKinds());
        }

        Calibration calibration = (Calibration)kind;
        if (!TryParseTarget(calibration, target, out int targetPpm))
        {
            return _reply.EndRefused(
                "target, and only target, takes " + Numbers.Range(0, _driver.MostTargetPpm, 0, "ppm")
                + (_driver.Scale > 1 ? " in steps of " + _driver.Scale.ToString() : string.Empty));
        }

        if (WarningFor(calibration) is { } warning && !_reply.Confirm(warning))
        {
            return _reply.EndRefused(CalledOff);
        }

        Result result = Prepare();
        if (result != Result.Ok)
        {
            return _reply.End(result, _sensor);
        }

        if (_sensor.LacksPressure)
        {
            _reply.Note(
                "the sensor compensates for pressure, and none is named; if your runs name one, do so here too");
        }

        if (calibration == Calibration.Background && !ConfirmAir())
        {
            return _reply.EndRefused(CalledOff);
        }

        return Calibrate(calibration, targetPpm);
    }

    private static string? WarningFor(Calibration calibration) => calibration switch
    {
        Calibration.Zero => "Zero calibration spoils the sensor's readings unless it is in CO2-free gas.",
        Calibration.Factory => "A factory restore discards every calibration since.",
        _ => null,
    };

    private string PossibleKinds()
    {
        string text = string.Empty;
        foreach (Named kind in Kinds.All)
        {
            if (_driver.CanCalibrate((Calibration)kind.Value))
            {
                text = Words.Join(text, ", ", kind.Value == (int)Calibration.Target ? kind.Name + " PPM" : kind.Name);
            }
        }

        return text;
    }

    private bool TryParseTarget(Calibration calibration, string? text, out int ppm)
    {
        ppm = 0;
        return calibration == Calibration.Target
            ? text != null && Numbers.TryParse(text, 0, out ppm) && _driver.IsTarget(ppm)
            : text == null;
    }

    private Result Prepare()
    {
        _sensor.Connect();
        Result result = _sensor.MakeSureOfAddress();
        if (result != Result.Ok)
        {
            return result;
        }

        result = _sensor.NewSetup(_reply).ApplyPressure();
        return result == Result.Ok ? _sensor.Inspect() : result;
    }

    /// <summary>Shows the level, and asks if it does not look like outdoor air.</summary>
    private bool ConfirmAir()
    {
        Reading reading = new();
        _driver.Measure(reading);
        if (!reading.HasPpm)
        {
            return true;
        }

        bool isFar = OutdoorAir.IsFarFrom(reading.Ppm);
        _reply.Note(
            "the sensor reads " + Numbers.Format(reading.Ppm) + (isFar ? " ppm, far from outdoor air" : " ppm"));
        return !isFar
            || _reply.Confirm("Background calibration spoils the sensor's readings unless it is in fresh air.");
    }

    private int Calibrate(Calibration calibration, int targetPpm)
    {
        LogEntry entry = _timeline.NewEntry(_timeline.NowSeconds);
        entry.Address = _sensor.Known.Address;
        Result result = _driver.Calibrate(calibration, targetPpm, entry);
        _driver.Port.Close();
        bool isSaved = _recorder.RecordCalibration(calibration, new[] { entry });
        _reply.NoteWhereWritten(_sensor);
        if (result == Result.Unexpected)
        {
            return _reply.EndFailed(
                "the sensor did not calibrate, most likely because of unstable air; try again when it is calm");
        }

        if (result != Result.Ok)
        {
            return _reply.End(result, _sensor);
        }

        if (!isSaved && _driver.IsInSingleMode)
        {
            return _reply.EndFailed("the calibration is lost: the flash did not take the sensor's state");
        }

        _reply.Word("calibration", Kinds.NameOf((int)calibration));
        _reply.Word("result", "done");
        _reply.Value("ppm", entry.HasPpm ? entry.Ppm.ToString() : null, string.Empty, isNumber: true);
        return ExitCode.Done;
    }
}
