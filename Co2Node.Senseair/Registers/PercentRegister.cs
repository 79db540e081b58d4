namespace Co2Node.Senseair.Registers;

/// <summary>An output, or a limit of one. It is shown and typed to a tenth of a percent.</summary>
internal sealed class PercentRegister : NumberRegister
{
    private const int FullOutput = 16383;
    private const int FullPermille = 1000;

    public PercentRegister(string name, Field field)
        : base(name, field, "%", decimals: 1)
    {
    }

    public NumberRegister Writable() => Writable(0, FullPermille);

    public override Result Write(SensorEditor editor, int count) =>
        base.Write(editor, ((count * FullOutput) + (FullPermille / 2)) / FullPermille);

    public override string Format(long count) =>
        base.Format(((count * FullPermille) + (FullOutput / 2)) / FullOutput);
}
