using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Co2Node.Simulation;

namespace Co2Node.BoardTests.Virtual;

/// <summary>Drive I: on the simulated flash. Unlike that, it makes no folder by itself.</summary>
internal sealed class ChipVolume(SimulatedFlash flash)
{
    private const string Root = "I:/";

    private readonly HashSet<string> _folders = [string.Empty];
    private readonly HashSet<string> _openFiles = [];

    public int OpenFiles => _openFiles.Count;

    public void Mount() => _openFiles.Clear();

    public int SizeBytes(string path) => flash.Stat(Relative(path));

    public bool HasFolder(string path) => _folders.Contains(Relative(path));

    public void MakeFolders(string path)
    {
        for (string folder = Relative(path); folder.Length > 0; folder = Parent(folder))
        {
            _folders.Add(folder);
        }
    }

    public string[] FullPathsIn(string path)
    {
        string folder = Existing(Relative(path));
        return [.. flash.List(folder).Select(name => $"{Root}{folder}/{name}".Replace('/', '\\'))];
    }

    public void Delete(string path)
    {
        Existing(Parent(Relative(path)));
        flash.Delete(Closed(Relative(path)));
    }

    /// <summary>Returns a copy of the file. A new one exists, empty, from now on.</summary>
    public byte[] Open(string path, bool creates)
    {
        string file = Closed(Relative(path));
        Existing(Parent(file));
        if (flash.Peek(file) == null && !creates)
        {
            throw new IOException("No such file.");
        }

        flash.Open(file);
        _openFiles.Add(file);
        return flash.Peek(file)!;
    }

    public void Close(string path) => _openFiles.Remove(Relative(path));

    public void Commit(string path, int position, byte[] bytes) =>
        flash.WriteAndClose(Relative(path), position, bytes, bytes.Length);

    private static string Relative(string path)
    {
        path = path.Replace('\\', '/');
        return path.StartsWith(Root, StringComparison.Ordinal)
            ? path[Root.Length..].TrimEnd('/')
            : throw new IOException("No such volume.");
    }

    private static string Parent(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    private string Existing(string folder) =>
        _folders.Contains(folder) ? folder : throw new IOException("No such folder.");

    private string Closed(string file) => _openFiles.Contains(file) ? throw new IOException("The file is open.") : file;
}
