using Co2Node.Simulation;

namespace Co2Node.Cli.Estimates;

/// <summary>What the mean wake costs, as the simulated hardware counts it. The firmware has no say in these.</summary>
internal sealed record WakeCost(
    double BytesPerWake,
    double AwakeMs,
    double SensorOnMs,
    double FlashCommitsPerWake,
    double FlashErasesPerWake,
    double LineMs,
    double WaitingMs,
    double FlashMs,
    double PrintMs,
    double LightSleepMs,
    double PeriodSeconds,
    double FileOpensPerWake)
{
    /// <summary>Runs wakes while <paramref name="goesOn"/> holds for their count, and averages over them.</summary>
    public static WakeCost Measure(SimulatedBoard board, Action wake, Func<int, bool> goesOn)
    {
        double[] before = Counters(board);
        int wakes = 0;
        do
        {
            board.Boot();
            wake();
        }
        while (goesOn(++wakes));

        double[] mean = [.. Counters(board).Zip(before, (after, start) => Math.Round((after - start) / wakes, 3))];
        return new(
            mean[0], mean[1], mean[2], mean[3], mean[4], mean[5], mean[6], mean[7], mean[8], mean[9], mean[10],
            mean[11]);
    }

    private static double[] Counters(SimulatedBoard board) =>
    [
        board.Line.BytesOnLine, board.AwakeMs, board.SensorOnMs, board.Flash.Commits, board.Flash.Erases, board.LineMs,
        board.WaitingMs, board.FlashMs, board.PrintMs, board.LightSleepMs, board.Clock.WorldMs / 1000.0,
        board.Flash.Opens,
    ];
}
