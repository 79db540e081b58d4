namespace Co2Node.Cli.Estimates;

/// <summary>What the board draws in one wake, in microcoulombs: a mA for a ms. The sensor is not in it.</summary>
internal sealed record WakeCharge(
    double BootUc, double AwakeUc, double LightSleepUc, double FlashUc, double BroadcastUc, double AlarmUc)
{
    // Assumed: what each draws on top of the awake board while it works. The radio's is a mean over its packets.
    private const double FlashMa = 15;
    private const double RadioMa = 10;
    private const double LedMa = 5;
    private const double BuzzerMa = 30;

    public double TotalUc => BootUc + AwakeUc + LightSleepUc + FlashUc + BroadcastUc + AlarmUc;

    public static WakeCharge Of(BoardCurrents board, WakeCost cost, double bootMs) => new(
        board.AwakeMa.Value * bootMs,
        board.AwakeMa.Value * (cost.AwakeMs - cost.FlashMs),
        board.LightSleepUa / 1000 * cost.LightSleepMs,
        (board.AwakeMa.Value + FlashMa) * cost.FlashMs,
        (board.AwakeMa.Value + RadioMa) * cost.RadioMs,
        (board.AwakeMa.Value * cost.AlarmMs) + (LedMa * cost.LedMs)
            + (BuzzerMa * cost.BuzzerMs));
}
