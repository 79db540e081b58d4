using System;
using Co2Node.Hardware;

namespace Co2Node.Simulation;

/// <summary>Files in memory, with no cost, limit or fault.</summary>
internal sealed class MemoryFiles : IFiles
{
    private readonly PathTable _files = new();

    public string[] Paths() => _files.Paths();

    public int SizeBytes(string path) => _files.Find(path) is MemoryFile file ? file.SizeBytes : -1;

    public int Read(string path, int position, byte[] buffer)
    {
        if (_files.Find(path) is not MemoryFile file)
        {
            return -1;
        }

        int count = file.SizeBytes - position < buffer.Length ? file.SizeBytes - position : buffer.Length;
        if (count <= 0)
        {
            return 0;
        }

        Array.Copy(file.Bytes, position, buffer, 0, count);
        return count;
    }

    public int ReadAndHold(string path, byte[] buffer) => Read(path, 0, buffer);

    public void Release()
    {
        // Nothing is ever open.
    }

    public void Write(string path, int position, byte[] buffer, int count)
    {
        var file = (MemoryFile?)_files.Find(path);
        CheckWrite(file == null ? 0 : file.SizeBytes, position, buffer, count);
        if (file == null)
        {
            file = new MemoryFile(path);
            _files.Add(path, file);
        }

        if (position + count > file.Bytes.Length)
        {
            var larger = new byte[position + count + (position / 2)];
            Array.Copy(file.Bytes, larger, position);
            file.Bytes = larger;
        }

        Array.Copy(buffer, 0, file.Bytes, position, count);
        file.SizeBytes = position + count;
    }

    public void Delete(string path) => _files.Remove(path);

    public string[] List(string folder)
    {
        var found = new string[_files.Count];
        int count = 0;
        for (int i = 0; i < found.Length; i++)
        {
            var file = (MemoryFile)_files.ItemAt(i);
            if (file.Folder == folder)
            {
                found[count++] = file.Name;
            }
        }

        var names = new string[count];
        Array.Copy(found, names, count);
        return names;
    }

    /// <summary>Throws if a write breaks the contract of <see cref="IFiles.Write"/>.</summary>
    public static void CheckWrite(int sizeBytes, int position, byte[] buffer, int count)
    {
        if (position < 0 || position > sizeBytes || count < 0 || count > buffer.Length)
        {
            throw new ArgumentException("A write must start within its file and end within its buffer.");
        }
    }
}
