using Co2Node.Hardware;

namespace Co2Node.Cli.Pc;

/// <summary>A folder that stands for the board's flash.</summary>
/// <param name="root">The folder.</param>
/// <param name="isDurable">Waits for the disk at each write, as readings of a real sensor deserve.</param>
internal sealed class FolderFiles(string root, bool isDurable = false) : IFiles
{
    private const string NewSuffix = ".new";
    private const int RenameAttempts = 20;
    private const int RenamePauseMs = 10;

    /// <summary>Sees each file before it is deleted.</summary>
    public DroppedReadings? Dropped { get; init; }

    public int SizeBytes(string path) =>
        new FileInfo(FullPath(path)) is { Exists: true } file ? (int)Math.Min(file.Length, int.MaxValue) : -1;

    public int Read(string path, int position, byte[] buffer)
    {
        if (!File.Exists(FullPath(path)))
        {
            return -1;
        }

        using var file = File.OpenHandle(FullPath(path), share: FileShare.ReadWrite | FileShare.Delete);
        return RandomAccess.Read(file, buffer, position);
    }

    public int ReadAndHold(string path, byte[] buffer) => Read(path, 0, buffer);

    public void Release()
    {
        // Opening is cheap here, so nothing is held.
    }

    /// <summary>
    /// A whole file is written beside the old one and then takes its name, so that a crash leaves one or the other. An
    /// append need not be atomic: it counts only once the state says so.
    /// </summary>
    public void Write(string path, int position, byte[] buffer, int count)
    {
        string fullPath = FullPath(path);
        if (position > 0)
        {
            WriteInPlace(fullPath, position, buffer.AsSpan(0, count));
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);
        WriteInPlace(fullPath + NewSuffix, 0, buffer.AsSpan(0, count));
        Rename(fullPath + NewSuffix, fullPath);
    }

    public void Delete(string path)
    {
        if (File.Exists(FullPath(path)))
        {
            Dropped?.Add(this, path);
            File.Delete(FullPath(path));
        }
    }

    public string[] List(string folder) =>
        Directory.Exists(FullPath(folder))
            ? [.. Directory.EnumerateFiles(FullPath(folder)).Select(path => Path.GetFileName(path)).Order()]
            : [];

    /// <summary>Windows refuses for as long as a reader or a virus scanner has the old file open.</summary>
    private static void Rename(string from, string to)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(from, to, overwrite: true);
                return;
            }
            catch (Exception exception) when (
                exception is IOException or UnauthorizedAccessException && attempt < RenameAttempts)
            {
                Thread.Sleep(RenamePauseMs);
            }
        }
    }

    private void WriteInPlace(string fullPath, int position, ReadOnlySpan<byte> bytes)
    {
        using var file = File.OpenHandle(fullPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.Write(file, bytes, position);
        if (RandomAccess.GetLength(file) > position + bytes.Length)
        {
            RandomAccess.SetLength(file, position + bytes.Length);
        }

        if (isDurable)
        {
            RandomAccess.FlushToDisk(file);
        }
    }

    private string FullPath(string path) => Path.Join(root, path);
}
