using System;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Registers;

namespace Co2Node.Senseair;

/// <summary>
/// One Senseair sensor. Every call blocks, with a bound on each wait and retry, and tells trouble on the line by its
/// result. What the wiring throws is passed on.
/// </summary>
public sealed class Sensor
{
    /// <summary>The address that a new sensor has.</summary>
    public const int FactoryAddress = 0x68;

    /// <summary>Every sensor answers here, so it is only for one that is alone on its line.</summary>
    public const int AnyAddress = 254;

    private readonly Driver _driver;

    private Sensor(Driver driver)
    {
        _driver = driver;
    }

    /// <summary>The model, as it was named or detected.</summary>
    public SensorKind Kind => _driver.Kind;

    /// <summary>10 for the variants that send ppm / 10, otherwise 1. Only a CO2 Engine tells it by itself.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is set to anything else.</exception>
    public int Scale
    {
        get => _driver.Scale;
        set
        {
            _driver.Scale = value is 1 or 10 ? value : throw new ArgumentOutOfRangeException(nameof(value));
            _driver.IsScaleNamed = true;
        }
    }

    /// <summary>Powers a sensor and learns, with reads alone, what it is and how it is set up.</summary>
    /// <param name="port">The line that it is on.</param>
    /// <param name="address">1 to 247, or <see cref="AnyAddress"/>.</param>
    /// <param name="kind">Its model, or <see cref="SensorKind.Auto"/> to detect that.</param>
    /// <param name="product">Which aSENSE or CO2 Engine it is, or <see cref="Product.None"/>.</param>
    /// <param name="sensor">Null unless the result is ok.</param>
    /// <returns><see cref="Result.Unexpected"/> if a device answers that is none of the models.</returns>
    public static Result Open(SensorPort port, int address, SensorKind kind, Product product, out Sensor? sensor)
    {
        sensor = null;
        Result result = kind == SensorKind.Auto ? Detector.Detect(port, address, out kind) : Result.Ok;
        if (result != Result.Ok)
        {
            return result;
        }

        Driver driver = Catalog.Driver(kind, port, product);
        driver.Address = address;
        driver.PowerUp();
        result = driver.Ping();
        if (result != Result.Ok)
        {
            return result;
        }

        result = driver.Inspect();
        sensor = result == Result.Ok ? new Sensor(driver) : null;
        return result;
    }

    /// <summary>
    /// Takes a reading, in the mode that the sensor is in, without allocating. Go by the reading: the result is also ok
    /// when the sensor answers that it has no number.
    /// </summary>
    public Result Measure(Reading reading) => _driver.Measure(reading);

    /// <summary>Calibrates, waits for the sensor to acknowledge that, and takes a reading.</summary>
    /// <param name="calibration">Every model has background and zero.</param>
    /// <param name="targetPpm">The true level, for <see cref="Calibration.Target"/> alone.</param>
    /// <param name="reading">The reading after it.</param>
    /// <returns><see cref="Result.Unexpected"/> if the sensor did not calibrate, as in unsteady air.</returns>
    public Result Calibrate(Calibration calibration, int targetPpm, Reading reading)
    {
        bool isPossible = _driver.CanCalibrate(calibration)
            && (calibration != Calibration.Target || _driver.IsTarget(targetPpm));
        return isPossible ? _driver.Calibrate(calibration, targetPpm, reading) : reading.Fail(Result.InvalidRequest);
    }

    /// <summary>The names that <see cref="Read"/> and <see cref="Write"/> take on this model.</summary>
    public string[] GetRegisterNames() => new RegisterMap(_driver).Names();

    /// <summary>
    /// Reads a register as it stands: what a Sunrise in single mode measures needs a measurement first.
    /// </summary>
    /// <param name="name">Such as "abc-period", or "HR32" as in the manual.</param>
    /// <param name="value">In the register's unit, such as "180" or "single". Empty unless the result is ok.</param>
    public Result Read(string name, out string value)
    {
        value = string.Empty;
        if (new RegisterMap(_driver).Find(name) is not { IsReadable: true } register)
        {
            return Result.InvalidRequest;
        }

        _driver.PowerUp();
        return register.Read(out value);
    }

    /// <summary>
    /// Changes a register unless it has the value already, restarts the sensor if that takes a restart, and reads it
    /// back. The address cannot be changed in this way.
    /// </summary>
    /// <param name="name">Such as "abc-period", or "HR32" as in the manual.</param>
    /// <param name="value">In the register's unit, such as "180" or "single".</param>
    /// <returns><see cref="Result.Unexpected"/> if the value did not change.</returns>
    public Result Write(string name, string value)
    {
        if (new RegisterMap(_driver).Find(name) is not { IsAddress: false } register
            || !register.TryParse(value, out int count))
        {
            return Result.InvalidRequest;
        }

        _driver.PowerUp();
        SensorEditor editor = new(_driver);
        editor.Set(register, count);
        if (editor.FindMisfit() != null)
        {
            return Result.InvalidRequest;
        }

        Result result = editor.Finish();

        // Even a write that broke off may have changed how the sensor has to be measured.
        Result inspected = _driver.Inspect();
        return result == Result.Ok ? inspected : result;
    }

    /// <summary>
    /// What a Sunrise in single mode forgets when EN goes low, its calibration included. Keep it across a deep sleep.
    /// It is empty before the first good reading, and on every other sensor.
    /// </summary>
    public ushort[] GetState() => _driver.State?.ToArray() ?? new ushort[0];

    /// <summary>
    /// Hands over what <see cref="GetState"/> gave for this very sensor. It is written with the next measurement.
    /// </summary>
    /// <param name="words">May be empty.</param>
    /// <returns><see cref="Result.InvalidRequest"/> if these cannot be a state of this model.</returns>
    public Result RestoreState(ushort[] words)
    {
        bool isTaken = words.Length == 0
            || (_driver.IsStateLength(words.Length) && _driver.State!.TryTake(words, words.Length));
        return isTaken ? Result.Ok : Result.InvalidRequest;
    }

    /// <summary>
    /// Adds to the state the whole hours that have passed, which a Sunrise in single mode cannot count, and without
    /// which its automatic baseline correction never runs. Carry the remainder to the next call.
    /// </summary>
    public void AddAbcHours(int hours) => _driver.State?.AddAbcHours(hours < 0 ? 0 : hours);
}
