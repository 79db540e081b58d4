using Co2Node.Cli.Output;

namespace Co2Node.Cli.Estimates;

/// <summary>A battery estimate, with what it would be under other assumptions.</summary>
/// <param name="Sensor">The model.</param>
/// <param name="IsSunrise">Whether the sensor can rest between readings.</param>
/// <param name="Mode">The mode that the settings choose.</param>
/// <param name="Modes">The budget in each mode that the sensor has.</param>
/// <param name="IsBootAssumed">False if the user gave the boot time.</param>
/// <param name="IsFastBoot">Whether the board is taken to be flashed with --fast-boot.</param>
internal sealed record BatteryReport(
    string Sensor,
    bool IsSunrise,
    string Mode,
    Dictionary<string, BatteryBudget> Modes,
    bool IsBootAssumed,
    bool IsFastBoot)
{
    private BatteryBudget Budget => Modes[Mode];

    private double WakesPerDay => Budget.WakesPerDay;

    private double BroadcastsPerDay => WakesPerDay * Budget.Cost.BroadcastsPerWake;

    private IEnumerable<BatteryBudget> ByBootTime =>
        new[] { 300, 635, 1000, 2000, 3000, Budget.BootMs }.Distinct().Order()
            .Select(ms => Budget with { Boot = Figure.Exactly(ms) });

    private string BootSource => IsBootAssumed ? "estimated from the runtime's source" : "yours";

    private BatteryBudget? AsSold => Budget.Board.DeepSleepAsSoldUa is { } ua
        ? Budget with { Board = Budget.Board with { DeepSleepUa = ua } }
        : null;

    public void WriteJson(Terminal terminal)
    {
        JsonLines.Write(terminal.Out, new
        {
            Estimate = true,
            Board = Budget.Board.Name,
            Sensor,
            Mode,
            Budget.CapacityMah,
            WakesPerDay = Math.Round(WakesPerDay, 1),
            BroadcastsPerDay = Math.Round(BroadcastsPerDay, 1),
            Budget.BootMs,
            BootAssumed = IsBootAssumed,
            FastBoot = IsFastBoot,
            Budget.Cost.AwakeMs,
            AverageUa = Math.Round(Budget.AverageUa, 1),
            LifeDays = Math.Round(Budget.LifeDays, 1),
            LifeDaysLow = Math.Round(Budget.Worst.LifeDays, 1),
            LifeDaysHigh = Math.Round(Budget.Best.LifeDays, 1),
            PartsUa = Budget.Parts.ToDictionary(
                part => JsonLines.FieldName(part.Name), part => Math.Round(part.Ua, 1)),
            Modes = Modes.ToDictionary(mode => mode.Key, mode => Brief(mode.Value)),
            ByBootTime = ByBootTime.Select(Brief),
            AsSold = AsSold is null ? null : Brief(AsSold),
            Fit = UnfitBecause() is null,
            UnfitBecause = UnfitBecause(),
        });
    }

    public void WriteText(Terminal terminal)
    {
        var output = terminal.Out;
        string broadcasts = BroadcastsPerDay > 0 ? $" and {BroadcastsPerDay:F0} broadcasts" : "";
        output.WriteLine(
            $"Estimate for {Terminal.Plain(Budget.Board.Name)}, {Sensor} in {Mode} mode, "
            + $"{WakesPerDay:F0} wakes{broadcasts} a day, {Budget.CapacityMah} mAh:");
        output.WriteLine(
            $"{Budget.Worst.LifeDays:F0} to {Budget.Best.LifeDays:F0} days; "
            + $"most likely {Budget.AverageUa:F0} uA on average, about {Budget.LifeDays:F0} days.");
        if (UnfitBecause() is { } reason)
        {
            output.WriteLine($"This set-up is unfit for a battery: {reason}.");
        }

        output.WriteLine();
        terminal.Table(["part", "uA", "share"], Budget.Parts.Select(PartRow));
        output.WriteLine();
        terminal.Table(["with", "uA", "days"], AlternativeRows());
        output.WriteLine($"""

            Nothing here was measured: the wake is simulated, the currents are published or
            assumed, and self-discharge is assumed at {BatteryBudget.SelfDischargePercentPerMonth}% a month.
            The boot time of {Budget.BootMs} ms is {BootSource}.
            The range is for {Range(Budget.Boot)} ms of boot and {Range(Budget.Board.AwakeMa)} mA awake.
            A real node's status gives the figures for --boot-ms and for --awake-ms, which
            adds the interpreter's time.
            """);
        if (IsFastBoot)
        {
            output.WriteLine("--fast-boot has not been tried on hardware. A flash without it undoes it.");
        }
    }

    private static string Range(Figure figure) =>
        figure.Low == figure.High ? $"{figure.Value:0.#}" : $"{figure.Low:F0} to {figure.High:F0}";

    private static object Brief(BatteryBudget budget) =>
        new { budget.BootMs, AverageUa = Math.Round(budget.AverageUa, 1), LifeDays = Math.Round(budget.LifeDays, 1) };

    private static string[] Row(string name, BatteryBudget budget) =>
        [name, $"{budget.AverageUa:F0}", $"{budget.LifeDays:F0}"];

    private string[] PartRow((string Name, double Ua) part) =>
        [part.Name, $"{part.Ua:F1}", $"{part.Ua / Budget.AverageUa * 100:F0}%"];

    private List<string[]> AlternativeRows()
    {
        List<string[]> rows =
        [
            .. Modes.Select(mode => Row($"{mode.Key} mode", mode.Value)),
            .. ByBootTime.Select(budget => Row($"a boot of {budget.BootMs} ms", budget)),
        ];
        if (IsBootAssumed && !IsFastBoot)
        {
            rows.Add(Row("--fast-boot", Budget with { Boot = Budget.Board.FastBootMs }));
        }

        if (AsSold is { } asSold)
        {
            rows.Add(Row("the board as sold, its low-power pad not cut", asSold));
        }

        return rows;
    }

    /// <summary>Null if the set-up is fit for a battery.</summary>
    private string? UnfitBecause() => Budget.UnfitBecause(Sensor, IsSunrise);
}
