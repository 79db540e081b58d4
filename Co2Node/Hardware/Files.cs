namespace Co2Node.Hardware;

internal static class Files
{
    /// <summary>The size, and the count of a read, of a file that is not there.</summary>
    public const int Missing = -1;

    public static bool Exists(this IFiles files, string path) => files.SizeBytes(path) != Missing;
}
