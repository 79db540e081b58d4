using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>How much of the flash the log may take.</summary>
internal static class LogQuota
{
    /// <summary>For a PC's disk: the most whose bytes can still be counted.</summary>
    public const int UnlimitedKb = 2_000_000;

    /// <summary>
    /// The runtime's own files, ours beside the log, the folders' metadata, and free blocks to spread the wear over.
    /// </summary>
    public const int ReservedKb = 96;

    private const int SmallFlashKb = 256;

    /// <summary>An eighth of what a larger flash adds is left for the metadata of its hundreds of segments.</summary>
    public static int UsualKb(int flashKb) => flashKb - ReservedKb - (Numbers.Max(flashKb - SmallFlashKb, 0) / 8);
}
