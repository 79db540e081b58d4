namespace Co2Node.Cli.Estimates;

/// <summary>An assumed figure, and how far off it may be.</summary>
internal sealed record Figure(double Value, double Low, double High)
{
    public static Figure Exactly(double value) => new(value, value, value);

    public static Figure WithinAQuarter(double value) => new(value, value * 0.75, value * 1.25);

    /// <summary>Another value that is as uncertain, for its size.</summary>
    public Figure ScaledTo(double value) =>
        Value == 0 ? Exactly(value) : new(value, Low * value / Value, High * value / Value);
}
