namespace Co2Node.Senseair.Registers;

/// <summary>Takes one register of a model's list.</summary>
internal delegate void RegisterHandler(Register register);

/// <summary>
/// A named value of one sensor, as text in the user's units. A count is the raw value that the sensor holds.
/// </summary>
internal abstract class Register
{
    public readonly string Name;

    /// <summary>Empty if it has none.</summary>
    public readonly string Unit;

    /// <summary>Part of the sensor's identity or set-up.</summary>
    public bool IsInfo;

    /// <summary>A change counts only after a restart.</summary>
    public bool NeedsRestart;

    /// <summary>It holds the sensor's address, a change of which has to be followed.</summary>
    public bool IsAddress;

    protected Register(string name, string unit = "")
    {
        Name = name;
        Unit = unit;
    }

    public virtual bool IsReadable => true;

    public virtual bool IsWritable => false;

    /// <summary>Whether its text is a decimal number with a point.</summary>
    public virtual bool IsNumber => false;

    /// <summary>Whether it follows the measurement, as a Sunrise's state does too.</summary>
    public bool IsLive => !IsWritable && !IsInfo;

    /// <summary>What can be written, for a message.</summary>
    public virtual string Allowed => "nothing";

    public Register Info()
    {
        IsInfo = true;
        return this;
    }

    /// <summary>The text is empty after a failure.</summary>
    public abstract Result Read(out string text);

    /// <summary>Returns false for all that cannot be written.</summary>
    public virtual bool TryParse(string text, out int count)
    {
        count = 0;
        return false;
    }

    /// <summary>
    /// Hands the editor a count that was parsed, or acts at once. <see cref="Result.InvalidRequest"/> means that only
    /// the sensor could show it to
    /// be impossible; <see cref="Allowed"/> then says why.
    /// </summary>
    public virtual Result Write(SensorEditor editor, int count) => Result.InvalidRequest;
}
