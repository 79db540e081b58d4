namespace Co2Node.Senseair.Registers;

internal delegate Result SensorAction();

/// <summary>Something that the sensor does when the register is set to "now". It cannot be read.</summary>
internal sealed class ActionRegister : Register
{
    private readonly SensorAction _action;

    public ActionRegister(string name, SensorAction action)
        : base(name)
    {
        _action = action;
    }

    public override bool IsReadable => false;

    public override bool IsWritable => true;

    public override string Allowed => "now";

    public override Result Read(out string text)
    {
        text = string.Empty;
        return Result.InvalidRequest;
    }

    public override bool TryParse(string text, out int count)
    {
        count = 0;
        return text.ToLower() == Allowed;
    }

    public override Result Write(SensorEditor editor, int count) => _action();
}
