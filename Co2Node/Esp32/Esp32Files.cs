using System;
using System.IO;
using Co2Node.Hardware;

namespace Co2Node.Esp32;

/// <summary>
/// The littlefs volume I:\. Only closing a file commits its content, so none is left open with a change in it. The
/// runtime opens every file for writing, even to read it, and littlefs then commits its time stamp: open as few as will
/// do.
/// </summary>
#pragma warning disable CA1001 // It lasts as long as the wake, and Release closes what it holds.
internal sealed class Esp32Files : IFiles
#pragma warning restore CA1001
{
    // The runtime takes either slash.
    private const string Root = "I:/";

    private FileStream? _held;
    private string? _heldPath;

    public int SizeBytes(string path) => Exists(Root + path) ? (int)new FileInfo(Root + path).Length : Files.Missing;

    public int Read(string path, int position, byte[] buffer)
    {
        TakeHeld(path)?.Dispose();
        string fullPath = Root + path;
        if (!Exists(fullPath))
        {
            return Files.Missing;
        }

        using FileStream file = new(fullPath, FileMode.Open, FileAccess.Read);
        return Read(file, position, buffer);
    }

    public int ReadAndHold(string path, byte[] buffer)
    {
        Release();
        try
        {
            _held = new FileStream(Root + path, FileMode.Open, FileAccess.ReadWrite);
        }
        catch (Exception)
        {
            // Asking first would cost every wake two more look-ups, for a file that is all but always there.
            if (Exists(Root + path))
            {
                throw;
            }

            return Files.Missing;
        }

        _heldPath = path;
        return Read(_held, 0, buffer);
    }

    public void Release()
    {
        _held?.Dispose();
        _held = null;
    }

    public void Write(string path, int position, byte[] buffer, int count)
    {
        FileStream file = TakeHeld(path) ?? OpenToWrite(Root + path);
        try
        {
            int end = position + count;
            file.Position = position;
            file.Write(buffer, 0, count);

            // When the flash refuses the bytes, the driver reports success for the write and for the close.
            if (file.Position != end)
            {
                throw new IOException();
            }

            if (file.Length > end)
            {
                file.SetLength(end);
            }
        }
        finally
        {
            // Dispose would swallow the exception of a commit that fails.
            file.Close();
        }
    }

    public void Delete(string path)
    {
        TakeHeld(path)?.Dispose();
        string fullPath = Root + path;
        if (Exists(fullPath))
        {
            File.Delete(fullPath);
        }
    }

    public string[] List(string folder)
    {
        string fullPath = Root + folder;
        string[] names = Directory.Exists(fullPath) ? Directory.GetFiles(fullPath) : new string[0];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = Path.GetFileName(names[i]);
        }

        return names;
    }

    // File.Exists answers no when it fails, and a state file that is taken for missing gets overwritten.
    private static bool Exists(string fullPath) => File.Exists(fullPath) || File.Exists(fullPath);

    private static int Read(FileStream file, int position, byte[] buffer)
    {
        int count = (int)file.Length - position;
        if (count <= 0)
        {
            return 0;
        }

        file.Position = position;
        count = count < buffer.Length ? count : buffer.Length;
        return file.Read(buffer, 0, count) == count ? count : throw new IOException();
    }

    /// <summary>The open file, which the caller then has to close, or null if that one is not held.</summary>
    private FileStream? TakeHeld(string path)
    {
        if (_held is not { } file || path != _heldPath)
        {
            return null;
        }

        _held = null;
        return file;
    }

    // Not FileMode.Create: the old content has to stand until the new is whole.
    private static FileStream OpenToWrite(string fullPath)
    {
        try
        {
            return new FileStream(fullPath, FileMode.OpenOrCreate, FileAccess.Write);
        }
        catch (Exception)
        {
            // Looking for the folders first would slow every wake for the sake of the first.
            Directory.CreateDirectory(Path.GetDirectoryName(fullPath));
            return new FileStream(fullPath, FileMode.OpenOrCreate, FileAccess.Write);
        }
    }
}
