using System;
using System.IO;
using Co2Node.Hardware;

namespace Co2Node.Esp32;

/// <summary>
/// The littlefs volume I:\. Only closing a file commits its content, so none is ever left open. The runtime opens every
/// file for writing, even to read it, and littlefs then commits its time stamp: open as few as will do.
/// </summary>
internal sealed class Esp32Files : IFiles
{
    // The runtime takes either slash.
    private const string Root = "I:/";

    public int SizeBytes(string path) => Exists(Root + path) ? (int)new FileInfo(Root + path).Length : Files.Missing;

    public int Read(string path, int position, byte[] buffer)
    {
        string fullPath = Root + path;
        if (!Exists(fullPath))
        {
            return Files.Missing;
        }

        using FileStream file = new(fullPath, FileMode.Open, FileAccess.Read);
        int count = (int)file.Length - position;
        if (count <= 0)
        {
            return 0;
        }

        file.Position = position;
        count = count < buffer.Length ? count : buffer.Length;
        return file.Read(buffer, 0, count) == count ? count : throw new IOException();
    }

    public void Write(string path, int position, byte[] buffer, int count)
    {
        FileStream file = OpenToWrite(Root + path);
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
