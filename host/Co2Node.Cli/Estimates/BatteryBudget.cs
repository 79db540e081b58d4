using Co2Node.Cli.Output;
using Co2Node.Cli.Simulated;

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

    public const int UsualCapacityMah = 2000;

    private const double HoursPerMonth = 730.5;
    private const long WeekMs = 7 * 86_400_000L;

    // Enough for the flash's erases to average out, and few enough to stay quick at a short interval.
    private const int LeastWakes = 500;
    private const int MostWakes = 310_000;

    private const double MostFitSleepUa = 1000;
    private const double LeastFitDays = 30;

    public double WakesPerDay => 86_400 / Cost.PeriodSeconds;

    /// <summary>From the timer to the next deep sleep.</summary>
    public double WakeMs => BootMs + Cost.AwakeMs + Cost.LightSleepMs + Cost.RadioMs + Cost.AlarmMs;

    public double BootMs => Boot.Value;

    public (string Name, double Ua)[] Parts
    {
        get
        {
            // A microcoulomb a second is a microampere.
            double seconds = Cost.PeriodSeconds;
            double deepSleepMs = Math.Max(0, (seconds * 1000) - WakeMs);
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

    /// <summary>Runs the node for long enough to know its mean wake, and passes its notes on.</summary>
    public static BatteryBudget Simulate(
        SimulatedNode node,
        BoardCurrents currents,
        int? capacityMah,
        Figure boot,
        Terminal terminal,
        Action<string>? noted = null)
    {
        // What depends on the air needs the whole recording or week.
        var clock = node.Hardware.Clock;
        bool followsAir =
            node.Settings.Current is { HasMaxInterval: true } or { Broadcasts: true } or { HasAlarm: true };
        long endMs = clock.WorldMs + (node.Recording?.LengthMs ?? WeekMs);
        var cost = FirmwareRun.Measure(
            node, terminal, wakes =>
                followsAir ? clock.WorldMs < endMs && wakes < MostWakes : wakes < LeastWakes, noted);
        double sensorUa = node.Sensors.Sum(sensor => SensorCurrent.MeanUa(sensor, cost));
        return new BatteryBudget(currents, cost, sensorUa, capacityMah ?? UsualCapacityMah, boot);
    }

    /// <summary>Null if the set-up is fit for a battery.</summary>
    public string? UnfitBecause(string sensor, bool isSunrise)
    {
        if (!isSunrise)
        {
            double sensorMa = SensorUa / 1000;
            return $"the {sensor} never sleeps and draws {sensorMa:F0} mA or more. Use mains power, or a Sunrise";
        }

        if (Board.DeepSleepUa > MostFitSleepUa)
        {
            double sleepMa = Board.DeepSleepUa / 1000;
            return $"this board draws {sleepMa:F1} mA even in deep sleep. Use mains power, or another board";
        }

        return LifeDays < LeastFitDays ? "it lasts under a month. Use a longer interval or a larger battery" : null;
    }

    private BatteryBudget With(double bootMs, double awakeMa) =>
        this with { Boot = Figure.Exactly(bootMs), Board = Board with { AwakeMa = Figure.Exactly(awakeMa) } };
}
