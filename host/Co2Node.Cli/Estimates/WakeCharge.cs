namespace Co2Node.Cli.Estimates;

/// <summary>What the board draws in one wake, in microcoulombs: a mA for a ms. The sensor is not in it.</summary>
internal sealed record WakeCharge(double BootUc, double AwakeUc, double LightSleepUc, double FlashUc)
{
    // Assumed: what the flash chip draws on top of the awake board while it works.
    private const double FlashMa = 15;

    public double TotalUc => BootUc + AwakeUc + LightSleepUc + FlashUc;

    public static WakeCharge Of(BoardCurrents board, WakeCost cost, double bootMs) => new(
        board.AwakeMa.Value * bootMs,
        board.AwakeMa.Value * (cost.AwakeMs - cost.FlashMs),
        board.LightSleepUa / 1000 * cost.LightSleepMs,
        (board.AwakeMa.Value + FlashMa) * cost.FlashMs);
}
