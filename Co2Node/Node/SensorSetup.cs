using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;
using Co2Node.Settings;

namespace Co2Node.Node;

/// <summary>Gives a sensor its mode and the settings that the user named, and touches no other.</summary>
internal sealed class SensorSetup
{
    private readonly NodeSettings _settings;
    private readonly SunriseState _savedState;
    private readonly INodeOutput _output;

    public SensorSetup(NodeSettings settings, SunriseState savedState, INodeOutput output)
    {
        _settings = settings;
        _savedState = savedState;
        _output = output;
    }

    /// <summary>Whether a set-up would undo a change of this register.</summary>
    public static bool Decides(NodeSettings settings, string registerName) => registerName switch
    {
        RegisterNames.Mode => true,
        RegisterNames.Abc or RegisterNames.AbcPeriod => settings.HasAbcHours,
        RegisterNames.Samples => settings.HasSamples,
        RegisterNames.StaticFilter or RegisterNames.DynamicFilter => settings.HasFilters,
        RegisterNames.Pressure or RegisterNames.PressureCompensation => settings.HasPressure,
        _ => false,
    };

    public Result Apply(AttachedSensor sensor)
    {
        Driver driver = sensor.Driver;
        Result result = WriteSettings(driver);
        if (result.IsLineFault())
        {
            return result;
        }

        // A sensor that will not take a setting still measures.
        if (result != Result.Ok)
        {
            NoteIgnored(driver, "settings");
        }

        result = sensor.Inspect();
        bool isInWrongMode = driver.HasModes && driver.IsInSingleMode != (_settings.Mode == MeasurementMode.Single);
        return result == Result.Ok && isInWrongMode ? Result.Unexpected : result;
    }

    private Result WriteSettings(Driver driver)
    {
        SensorEditor editor = new(driver);
        bool hadOtherMode = editor.SetMode(_settings.Mode);
        if (hadOtherMode && !driver.HasSerialNumber)
        {
            // That is the only sign of a swap: the sensor that the state came from was in single mode already.
            _savedState.Forget();
        }

        if (_settings.HasAbcHours)
        {
            editor.SetAbcHours(_settings.AbcHours);
        }

        // Boards name this one, and on a model without such filters there is nothing to say about it.
        if (_settings.HasFilters)
        {
            editor.SetFilters(_settings.FiltersAreOn);
        }

        if (_settings.HasSamples && !editor.TrySetSamples(_settings.Samples))
        {
            NoteIgnored(driver, RegisterNames.Samples);
        }

        if (_settings.HasPressure && !editor.TryCompensatePressure())
        {
            NoteIgnored(driver, RegisterNames.Pressure);
        }

        return editor.Finish();
    }

    private void NoteIgnored(Driver driver, string what) =>
        _output.Note("the " + driver.Kind.Name() + " does not take the " + what + " asked for");
}
