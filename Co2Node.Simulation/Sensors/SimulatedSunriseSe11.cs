namespace Co2Node.Simulation;

/// <summary>The Sunrise of the SE-11 manual.</summary>
internal sealed class SimulatedSunriseSe11 : SimulatedSunrise
{
    public SimulatedSunriseSe11(SimulatedClock clock, IRoom room)
        : base("sunrise-se11", clock, room)
    {
        ReadableInputs = RegisterSet.Of(1) | RegisterSet.Range(4, 5);
        ReadableHoldings = WritableHoldings = RegisterSet.Range(1, 15);

        // Assumed: 2 s at the default number, well within the 6 s that the manual has a host wait.
        SampleMs = 250;
        Settle();
    }

    // This model takes a new number or period at once.
    protected override int Samples => Registers[13];

    protected override int PeriodSeconds => Registers[12];

    protected override int AcknowledgementOf(int command) =>
        command >= TargetCommand && command <= ZeroCommand ? 0x04 : 0;

    protected override int LiveInput(int number) => number switch
    {
        1 => Status,
        4 or 5 => Co2,
        _ => 0,
    };

    protected override bool Accepts(int number, int value) => IsReset(number, value) || base.Accepts(number, value);

    protected override void WriteHolding(int number, int value)
    {
        if (IsReset(number, value))
        {
            RequestReset();
        }
        else
        {
            base.WriteHolding(number, value);
        }
    }

    private static bool IsReset(int number, int value) => number == 2 && value == ResetCommand;
}
