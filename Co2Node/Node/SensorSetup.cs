using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;
using Co2Node.Settings;

namespace Co2Node.Node;

/// <summary>
/// Gives a sensor its mode and the settings that the user named, touches no other, and tells what it changed.
/// </summary>
internal sealed class SensorSetup
{
    public const string InEeprom = " in the sensor's EEPROM";

    private readonly AttachedSensor _sensor;
    private readonly Driver _driver;
    private readonly NodeSettings _settings;
    private readonly INodeOutput _output;

    /// <summary>The sensor is connected.</summary>
    public SensorSetup(AttachedSensor sensor, NodeSettings settings, INodeOutput output)
    {
        _sensor = sensor;
        _driver = sensor.Driver;
        _settings = settings;
        _output = output;
    }

    private bool SetsPeriod => _settings.HasPeriod && _settings.Mode == MeasurementMode.Continuous;

    /// <summary>Whether a set-up would undo a change of this register.</summary>
    public static bool Decides(NodeSettings settings, string registerName) => registerName switch
    {
        RegisterNames.Mode => true,
        RegisterNames.Abc or RegisterNames.AbcPeriod => settings.HasAbcHours,
        RegisterNames.Period => settings.HasPeriod,
        RegisterNames.Samples => settings.HasSamples,
        RegisterNames.StaticFilter or RegisterNames.DynamicFilter => settings.HasFilters,
        RegisterNames.Pressure or RegisterNames.PressureCompensation => settings.HasPressure,
        _ => false,
    };

    public Result Apply()
    {
        bool mayWrite = _driver.HasModes || _settings.HasAbcHours;
        Result result = mayWrite ? _sensor.MakeSureOfAddress() : Result.Ok;
        if (result != Result.Ok)
        {
            return result;
        }

        result = Write(Plan());
        if (result.MayPass())
        {
            return result;
        }

        // A sensor that will not take a setting still measures.
        if (result != Result.Ok)
        {
            NoteIgnored("settings");
        }

        result = _sensor.Inspect();
        bool isInWrongMode = _driver.HasModes && _driver.IsInSingleMode != (_settings.Mode == MeasurementMode.Single);
        return result == Result.Ok && isInWrongMode ? Result.Unexpected : result;
    }

    /// <summary>The part of the set-up without which a calibration would be wrong.</summary>
    public Result ApplyPressure()
    {
        SensorEditor editor = new(_driver);
        PlanPressure(editor);
        return Write(editor);
    }

    private SensorEditor Plan()
    {
        SensorEditor editor = new(_driver);
        editor.SetMode(_settings.Mode);
        if (_settings.HasAbcHours)
        {
            editor.SetAbcHours(_settings.AbcHours);
        }

        // The boards' files name the filters and the samples, so a model without them gets no note.
        if (_settings.HasFilters)
        {
            editor.TrySwitch(_driver.StaticFilterSwitch, _settings.FiltersAreOn);
            editor.TrySwitch(_driver.DynamicFilterSwitch, _settings.FiltersAreOn);
        }

        if (SetsPeriod && !editor.TrySet(_driver.PeriodRegister, _settings.PeriodSeconds))
        {
            NoteIgnored(RegisterNames.Period);
        }

        if (_settings.HasSamples && _driver.HasModes && !editor.TrySet(_driver.SamplesRegister, _settings.Samples))
        {
            NoteIgnored(RegisterNames.Samples);
        }

        PlanPressure(editor);
        if (_settings.Mode == MeasurementMode.Continuous)
        {
            MakeSamplesFit(editor);
        }

        return editor;
    }

    private void MakeSamplesFit(SensorEditor editor)
    {
        Misfit? misfit = editor.FindMisfit();
        if (misfit != null && (SetsPeriod || _settings.HasSamples))
        {
            _output.Note("the sensor does not get the samples and period asked for: " + misfit.Text);
            editor.Drop(RegisterNames.Samples);
            editor.Drop(RegisterNames.Period);
            misfit = editor.FindMisfit();
        }

        // Its own samples may be from single mode, which has no such limit.
        if (misfit != null)
        {
            editor.TrySet(_driver.PeriodRegister, misfit.LeastPeriodSeconds);
        }
    }

    private void PlanPressure(SensorEditor editor)
    {
        if (_settings.HasPressure && !editor.TrySwitch(_driver.PressureSwitch, on: true))
        {
            NoteIgnored("altitude or pressure");
        }
    }

    private Result Write(SensorEditor editor)
    {
        Result result = editor.Finish();
        if (editor.Find(RegisterNames.Mode) is { Differs: true } && !_driver.HasSerialNumber)
        {
            // An SE-11's only sign of a swap: the sensor that the state came from was in single mode already.
            _sensor.ForgetSavedState();
        }

        foreach (SettingChange change in editor.Changes)
        {
            if (change.Differs)
            {
                // A write whose reply is lost has been carried out all the same, and will not come up again.
                string name = change.Register.Name;
                _output.Note(Advice.At(
                    _driver.Address,
                    name + (result == Result.Ok ? " is now " : " may now be ") + change.NewText
                    + InEeprom + "; the way back is: set " + name + " " + change.OldText));
            }
        }

        return result;
    }

    private void NoteIgnored(string what) =>
        _output.Note("the " + _driver.Kind.Name() + " does not take the " + what + " asked for");
}
