namespace Co2Node.Senseair;

/// <summary>Time, and the two ways to wait.</summary>
public interface IClock
{
    /// <summary>Time since any fixed moment. It never jumps, and it runs through light sleep.</summary>
    long UptimeMs { get; }

    /// <summary>Waits awake for at least <paramref name="durationMs"/>.</summary>
    void Delay(int durationMs);

    /// <summary>
    /// Waits for at least <paramref name="durationMs"/>, and may do so in a light sleep that keeps EN high. Bytes that
    /// arrive meanwhile may be lost.
    /// </summary>
    void Doze(int durationMs);
}
