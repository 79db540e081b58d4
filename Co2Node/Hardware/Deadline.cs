namespace Co2Node.Hardware;

/// <summary>The usual arguments of <see cref="IBoard.SetDeadline"/>.</summary>
internal static class Deadline
{
    /// <summary>Enough to detect, set up and read one sensor when every request needs all its attempts.</summary>
    public const int StepMs = 90_000;

    /// <summary>The sleep after a wake that went so wrong that its schedule is unknown.</summary>
    public const int SleepMs = 300_000;

    /// <summary>Allows the wake one more step, and that much time on top of it.</summary>
    public static void RenewDeadline(this IBoard board, int extraMs = 0) =>
        board.SetDeadline(StepMs + extraMs, SleepMs);
}
