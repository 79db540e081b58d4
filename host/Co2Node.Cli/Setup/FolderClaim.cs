using Co2Node.Cli.History;
using Co2Node.Cli.Simulated;
using Co2Node.Commands;

namespace Co2Node.Cli.Setup;

/// <summary>
/// The right to write to a flash folder, until disposed. Two writers at once would spoil its log. Mixing simulated
/// and real use would put invented readings into a true history, and an invented calibration into a real Sunrise.
/// </summary>
internal sealed class FolderClaim : IDisposable
{
    /// <summary>Its lock ends with the process, however that ends. Its text says who wrote the folder.</summary>
    public const string LockName = "tool.lock";

    private const string Simulated = "simulated";
    private const string Real = "real";

    private readonly FileStream _lock;

    /// <summary>Makes the folder if it is not there.</summary>
    public FolderClaim(string path, bool isSimulated)
    {
        FullPath = UserFiles.MakeFolder(path);
        _lock = UserFiles.Guard(path, "written", () => Lock(path));
        try
        {
            Claim(path, isSimulated ? Simulated : Real);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string FullPath { get; }

    /// <summary>
    /// By the length of the lock's text, which can be had while another co2node holds it. A folder that was copied
    /// without its lock is known by the simulation's own file.
    /// </summary>
    public static bool HoldsSimulation(string path) =>
        new FileInfo(Path.Combine(path, LockName)) is { Exists: true, Length: > 0 } mark
            ? mark.Length >= Simulated.Length
            : File.Exists(Path.Combine(path, SavedWorld.FileName));

    public void Dispose() => _lock.Dispose();

    private static FileStream Lock(string path)
    {
        try
        {
            string lockPath = Path.Combine(path, LockName);
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException exception) when (IsSharingViolation(exception))
        {
            throw new ToolException(
                $"'{path}' is in use by another co2node; let that end, or name another --flash folder",
                ExitCode.Failed);
        }
    }

    // The codes of Windows, Linux and macOS.
    private static bool IsSharingViolation(IOException exception) =>
        exception.HResult is unchecked((int)0x80070020) or 11 or 35;

    private void Claim(string path, string writer)
    {
        using var reader = new StreamReader(_lock, leaveOpen: true);
        string? earlier = reader.ReadLine();
        if (earlier == writer)
        {
            return;
        }

        earlier ??= HoldsSimulation(path) ? Simulated : null;
        if (earlier is Simulated or Real && Directory.Exists(Path.Combine(FullPath, FlashCopy.NodeFolder)))
        {
            throw new ToolException(earlier == Real
                ? $"'{path}' holds a real sensor's data, which a simulation would spoil; add --port, or change --flash"
                : $"'{path}' holds a simulation's data, which must not mix with a real sensor's; change --flash");
        }

        _lock.SetLength(0);
        _lock.Write(System.Text.Encoding.ASCII.GetBytes(writer + "\n"));
    }
}
