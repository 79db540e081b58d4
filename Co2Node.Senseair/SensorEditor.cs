using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;

namespace Co2Node.Senseair;

/// <summary>
/// Changes several of a sensor's settings, and restarts it once if any of them needs that. After a failure it writes
/// nothing more, and <see cref="Finish"/> tells of it.
/// </summary>
internal sealed class SensorEditor
{
    private readonly Driver _driver;
    private Result _result = Result.Ok;
    private bool _owesRestart;

    // The switches share one EEPROM register, so they are gathered and written together.
    private int _switchRegister;
    private int _switchMask;
    private int _switchBits;

    public SensorEditor(Driver driver)
    {
        _driver = driver;
    }

    /// <summary>Gives a register a count that it has parsed or allows.</summary>
    public void Set(Register register, int count)
    {
        if (register is SwitchRegister { Field: Field field })
        {
            _switchRegister = field.Number;
            _switchMask |= field.Mask;
            _switchBits |= field.Place(count);
            return;
        }

        if (_result == Result.Ok)
        {
            int changes = _driver.Changes;
            _result = register.Write(count);
            _owesRestart |= register.NeedsRestart && _driver.Changes != changes;
        }
    }

    /// <summary>Does nothing on a model with one mode. Returns whether the sensor had the other one.</summary>
    public bool SetMode(MeasurementMode mode)
    {
        if (_driver.ModeRegister is not { } register)
        {
            return false;
        }

        // An earlier try may have stored continuous mode and broken off. The sensor would repeat its last number.
        _owesRestart |= _driver.IsInSingleMode && mode == MeasurementMode.Continuous;
        int changes = _driver.Changes;
        Set(register, (int)mode);
        return _driver.Changes != changes;
    }

    /// <summary>Sets the ABC period; 0 turns ABC off, by its switch if it has one, which keeps the period.</summary>
    public void SetAbcHours(int hours)
    {
        bool hasSwitch = TrySwitch(_driver.AbcSwitch, on: hours != 0);
        if (hours != 0 || !hasSwitch)
        {
            Set(_driver.AbcPeriodRegister, hours);
        }
    }

    /// <summary>Does nothing on a model without filters.</summary>
    public void SetFilters(bool on)
    {
        TrySwitch(_driver.StaticFilterSwitch, on);
        TrySwitch(_driver.DynamicFilterSwitch, on);
    }

    /// <summary>Returns false if the model has no such setting or value.</summary>
    public bool TrySetSamples(int samples)
    {
        if (_driver.SamplesRegister is not { } register || !register.Allows(samples))
        {
            return false;
        }

        Set(register, samples);
        return true;
    }

    /// <summary>Returns false if the model has no pressure compensation.</summary>
    public bool TryCompensatePressure() => TrySwitch(_driver.PressureSwitch, on: true);

    /// <summary>Returns the first failure. It restarts after one too, so that all written is in force.</summary>
    public Result Finish()
    {
        if (_result == Result.Ok && _switchMask != 0)
        {
            _result = _driver.Update(_switchRegister, _switchMask, _switchBits);
        }

        Result restarted = _owesRestart ? _driver.Restart() : Result.Ok;
        return _result == Result.Ok ? restarted : _result;
    }

    private bool TrySwitch(SwitchRegister? register, bool on)
    {
        if (register == null)
        {
            return false;
        }

        Set(register, on ? SwitchRegister.On : SwitchRegister.Off);
        return true;
    }
}
