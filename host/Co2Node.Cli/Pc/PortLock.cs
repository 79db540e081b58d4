using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Co2Node.Cli.Pc;

/// <summary>
/// The advisory lock that serial programs take on a Unix port. Opening it exclusively is not enough, since that does
/// not hold against root. Windows needs none.
/// </summary>
internal sealed class PortLock(int descriptor) : IDisposable
{
    private const int LockExclusivelyOrFail = 2 | 4;
    private const int Unlock = 8;

    private readonly SafeFileHandle _handle = new(descriptor, ownsHandle: true);

    // O_NONBLOCK | O_NOCTTY | O_CLOEXEC. The framework's own open would wait for a carrier.
    private static int OpenFlags => OperatingSystem.IsMacOS() ? 0x4 | 0x20000 | 0x1000000 : 0x800 | 0x100 | 0x80000;

    private static int WouldBlock => OperatingSystem.IsMacOS() ? 35 : 11;

    /// <summary>Null where the port cannot be opened, or needs no lock.</summary>
    /// <exception cref="IOException">Another program has it.</exception>
    public static PortLock? Take(string name)
    {
        int descriptor = OperatingSystem.IsWindows() ? -1 : Open(Encoding.UTF8.GetBytes(name + '\0'), OpenFlags);
        if (descriptor < 0)
        {
            return null;
        }

        var taken = new PortLock(descriptor);
        if (Lock(descriptor, LockExclusivelyOrFail) != 0 && Marshal.GetLastPInvokeError() == WouldBlock)
        {
            taken.Dispose();
            throw new IOException("Device or resource busy");
        }

        return taken;
    }

    public void Dispose()
    {
        if (!_handle.IsClosed)
        {
            // Closing alone would leave the lock with a child process that is just being started.
            _ = Lock((int)_handle.DangerousGetHandle(), Unlock);
            _handle.Dispose();
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int Lock(int descriptor, int operation);
}
