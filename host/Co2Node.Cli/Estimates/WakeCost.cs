using System.Text.Json.Serialization;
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
    double FileOpensPerWake,
    double BroadcastsPerWake,
    double RadioMs,
    double LedMs,
    double BuzzerMs)
{
    [JsonIgnore]
    public double AlarmMs => Math.Max(LedMs, BuzzerMs);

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
            mean[11], mean[12], mean[13], mean[14], mean[15]);
    }

    private static double[] Counters(SimulatedBoard board) =>
    [
        board.Line.BytesOnLine, board.AwakeMs - SignalMs(board), board.SensorOnMs, board.Flash.Commits,
        board.Flash.Erases, board.LineMs,
        board.WaitingMs - SignalMs(board), board.FlashMs, board.PrintMs, board.LightSleepMs,
        board.Clock.WorldMs / 1000.0,
        board.Flash.Opens, board.Radio.Broadcasts, board.Radio.OnMs, board.Led.OnMs, board.Buzzer.OnMs,
    ];

    /// <summary>
    /// Counted apart, as a node's status does. The buzzer sounds only while the LED is lit, if there is one.
    /// </summary>
    private static long SignalMs(SimulatedBoard board) =>
        board.Radio.OnMs + Math.Max(board.Led.OnMs, board.Buzzer.OnMs);
}
