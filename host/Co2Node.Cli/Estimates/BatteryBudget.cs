namespace Co2Node.Cli.Estimates;

/// <summary>Where a battery's charge goes, as mean currents.</summary>
/// <param name="Board">The board's currents.</param>
/// <param name="Cost">The simulated wake.</param>
/// <param name="SensorUa">The sensors' mean current.</param>
/// <param name="CapacityMah">The battery's usable charge.</param>
/// <param name="Boot">From the wake to Main, in ms.</param>
internal sealed record BatteryBudget(
    BoardCurrents Board, WakeCost Cost, double SensorUa, double CapacityMah, Figure Boot)
{
    /// <summary>Assumed: usual for a lithium cell with its protection circuit.</summary>
    public const double SelfDischargePercentPerMonth = 2;

    private const double HoursPerMonth = 730.5;

    public double BootMs => Boot.Value;

    public (string Name, double Ua)[] Parts
    {
        get
        {
            // A microcoulomb a second is a microampere.
            double seconds = Cost.PeriodSeconds;
            double deepSleepMs = Math.Max(0, (seconds * 1000) - BootMs - Cost.AwakeMs - Cost.LightSleepMs);
            var wake = WakeCharge.Of(Board, Cost, BootMs);
            (string Name, double Ua)[] signals =
                [("broadcast", wake.BroadcastUc / seconds), ("alarm", wake.AlarmUc / seconds)];
            return
            [
                ("boot", wake.BootUc / seconds),
                ("awake", wake.AwakeUc / seconds),
                ("light sleep", wake.LightSleepUc / seconds),
                ("sensor", SensorUa),
                ("flash", wake.FlashUc / seconds),
                .. signals.Where(part => part.Ua > 0),
                ("deep sleep", Board.DeepSleepUa / 1000 * deepSleepMs / seconds),
                ("self-discharge", CapacityMah * 1000 * SelfDischargePercentPerMonth / 100 / HoursPerMonth),
            ];
        }
    }

    public double AverageUa => Parts.Sum(part => part.Ua);

    public double LifeDays => CapacityMah * 1000 / AverageUa / 24;

    /// <summary>With the boot and the awake current, the two largest unknowns, both at their worst.</summary>
    public BatteryBudget Worst => With(Boot.High, Board.AwakeMa.High);

    public BatteryBudget Best => With(Boot.Low, Board.AwakeMa.Low);

    private BatteryBudget With(double bootMs, double awakeMa) =>
        this with { Boot = Figure.Exactly(bootMs), Board = Board with { AwakeMa = Figure.Exactly(awakeMa) } };
}
