using System.Collections;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;

namespace Co2Node.Senseair;

/// <summary>
/// Changes several of a sensor's settings: it writes all that differ, restarts the sensor once if any of them needs
/// that, and only then reads them back, since a sensor may show a new value only after its restart.
/// </summary>
internal sealed class SensorEditor
{
    private readonly Driver _driver;
    private Result _result = Result.Ok;

    /// <summary>Of <see cref="SettingChange"/>, in the order in which they were asked for.</summary>
    public readonly ArrayList Changes = new();

    public SensorEditor(Driver driver)
    {
        _driver = driver;
    }

    /// <summary>Takes a count that the register has parsed or allows. An action is carried out at once.</summary>
    public void Set(Register register, int count)
    {
        if (_result == Result.Ok)
        {
            _result = register.Write(this, count);
        }
    }

    /// <summary>For a register: the count that its field is to have.</summary>
    public Result Want(FieldRegister register, Field field, int count)
    {
        Changes.Add(new SettingChange(register, field, count));
        return Result.Ok;
    }

    public SettingChange? Find(string registerName)
    {
        foreach (SettingChange change in Changes)
        {
            if (change.Register.Name == registerName)
            {
                return change;
            }
        }

        return null;
    }

    /// <summary>Whether any of the changes is to this holding register.</summary>
    public bool Touches(int number)
    {
        foreach (SettingChange change in Changes)
        {
            if (change.Field.Number == number)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What a holding register that has this word now is going to have.</summary>
    public int WordAfter(int number, int word)
    {
        foreach (SettingChange change in Changes)
        {
            Field field = change.Field;
            word = field.Number == number ? (word & ~field.Mask) | field.Place(change.Count) : word;
        }

        return word;
    }

    public void Drop(string registerName)
    {
        if (Find(registerName) is { } change)
        {
            Changes.Remove(change);
        }
    }

    /// <summary>Does nothing on a model with one mode.</summary>
    public void SetMode(MeasurementMode mode)
    {
        if (_driver.ModeRegister is { } register)
        {
            // An earlier try may have stored continuous mode and broken off. The sensor would repeat its last number.
            _driver.OwesRestart |= _driver.IsInSingleMode && mode == MeasurementMode.Continuous;
            Set(register, (int)mode);
        }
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

    /// <summary>Returns false if the model has no such register or value.</summary>
    public bool TrySet(NumberRegister? register, int count)
    {
        if (register == null || !register.Allows(count))
        {
            return false;
        }

        Set(register, count);
        return true;
    }

    /// <summary>Returns false if the model has no such switch.</summary>
    public bool TrySwitch(SwitchRegister? register, bool on)
    {
        if (register == null)
        {
            return false;
        }

        Set(register, on ? SwitchRegister.On : SwitchRegister.Off);
        return true;
    }

    /// <summary>Why what is wanted does not go with the sensor's other settings, or null. It only reads.</summary>
    public Misfit? FindMisfit()
    {
        Misfit? misfit = null;
        if (_result == Result.Ok)
        {
            _result = _driver.CheckFit(this, out misfit);
        }

        return misfit;
    }

    /// <summary>Returns the first failure. It restarts after one too, so that all written is in force.</summary>
    public Result Finish()
    {
        foreach (SettingChange change in Changes)
        {
            if (_result == Result.Ok && !change.IsCompared)
            {
                _result = WriteRegister(change.Field.Number);
            }
        }

        Result restarted = _driver.OwesRestart ? _driver.Restart() : Result.Ok;
        if (_result != Result.Ok)
        {
            return _result;
        }

        return restarted == Result.Ok ? Verify() : restarted;
    }

    /// <summary>All changes to one register go into one write, and none if it has them: most are EEPROM.</summary>
    private Result WriteRegister(int number)
    {
        Result result = _driver.ReadHolding(number);
        if (result != Result.Ok)
        {
            return result;
        }

        int oldWord = _driver.Master.Word(0);
        int word = WordAfter(number, oldWord);
        foreach (SettingChange change in Changes)
        {
            if (change.Field.Number == number)
            {
                change.Compare(oldWord);
                _driver.OwesRestart |= change.Differs && change.Register.NeedsRestart;
            }
        }

        return word == oldWord ? result : _driver.Store(number, word);
    }

    private Result Verify()
    {
        foreach (SettingChange change in Changes)
        {
            Result result = change.Differs ? change.Verify() : Result.Ok;
            if (result != Result.Ok)
            {
                return result;
            }
        }

        return Result.Ok;
    }
}
