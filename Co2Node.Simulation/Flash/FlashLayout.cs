using System.IO;
using Co2Node.Hardware;

namespace Co2Node.Simulation;

/// <summary>
/// Where littlefs would have put the contents, and what changing them costs. The contents are the truth: what turns
/// up in them is taken in at no cost. <see cref="IFiles"/> lists no folders, so one is known once it has been used.
/// </summary>
internal sealed class FlashLayout
{
    // A folder's entry in its parent names its pair.
    private const int PairBytes = 8;

    private readonly FlashChip _chip;
    private readonly IFiles _contents;
    private readonly PathTable _folders = new();
    private readonly PathTable _files = new();

    public FlashLayout(FlashChip chip, IFiles contents)
    {
        _chip = chip;
        _contents = contents;
    }

    public long Commits { get; private set; }

    public static IOException NoSpace() => new("The simulated flash is full.");

    /// <summary>Makes a file that the contents lack, and its folders.</summary>
    public void Create(string path)
    {
        Forget(path);
        FlashFolder folder = MakeFolder(PathTable.FolderOf(path));
        int entryBytes = FlashFile.NameBytes(path) + FlashFile.StructBytes(0);
        Commit(folder, FlashFolder.TagBytes + entryBytes, entryBytes);
        _files.Add(path, new FlashFile(_chip, folder, path));
    }

    public void Write(string path, int sizeBytes, int position, int count)
    {
        FlashFile file = Adopt(path, sizeBytes);
        int blocks = file.BlocksToWrite(position, count);
        if (blocks > 0)
        {
            NeedBlocks(blocks);
        }

        file.Write(position, count);
        Commits++;
    }

    public void Open(string path, int sizeBytes)
    {
        Adopt(path, sizeBytes).Open();
        Commits++;
    }

    public void Delete(string path, int sizeBytes)
    {
        FlashFile file = Adopt(path, sizeBytes);
        Commit(file.Folder, FlashFolder.TagBytes, -file.EntryBytes);
        Forget(path);
    }

    /// <summary>The folder, taken in with its files if it is new here. Null if there is none.</summary>
    public FlashFolder? Notice(string path)
    {
        var folder = (FlashFolder?)_folders.Find(path);
        return folder == null && (path.Length == 0 || _contents.List(path).Length > 0) ? AdoptFolder(path) : folder;
    }

    /// <summary>Catches up with changes made behind its back, and returns every file's path.</summary>
    public string[] Survey()
    {
        Notice(string.Empty);
        foreach (string path in _contents is MemoryFiles memory ? memory.Paths() : new string[0])
        {
            Notice(PathTable.FolderOf(path));
        }

        foreach (string path in _files.Paths())
        {
            if (_contents.SizeBytes(path) < 0)
            {
                Forget(path);
            }
        }

        foreach (string path in _folders.Paths())
        {
            AdoptFiles(path);
        }

        return _files.Paths();
    }

    /// <summary>Gives another layout of the same contents these folders, with logs as full.</summary>
    public void CopyLogsTo(FlashLayout other)
    {
        foreach (string path in _folders.Paths())
        {
            other.AdoptFolder(path).LogBytes = AdoptFolder(path).LogBytes;
        }
    }

    public void Format()
    {
        foreach (string path in Survey())
        {
            _contents.Delete(path);
            Forget(path);
        }

        foreach (string path in _folders.Paths())
        {
            AdoptFolder(path).Release();
            _folders.Remove(path);
        }
    }

    private void NeedBlocks(int count)
    {
        Survey();
        if (_chip.FreeBlocks < count)
        {
            throw NoSpace();
        }
    }

    private void Commit(FlashFolder folder, int bytes, int growthBytes)
    {
        folder.Commit(bytes, growthBytes);
        Commits++;
    }

    private FlashFolder MakeFolder(string path)
    {
        FlashFolder? folder = Notice(path);
        if (folder != null)
        {
            return folder;
        }

        FlashFolder parent = MakeFolder(PathTable.FolderOf(path));
        NeedBlocks(2);
        _chip.Erase(FlashChip.NoBlock);
        _chip.Program(FlashChip.UnitBytes);
        Commit(parent, FlashFolder.TagBytes + FolderEntryBytes(path), FolderEntryBytes(path));
        return AdoptFolder(path);
    }

    private static int FolderEntryBytes(string path) => FlashFile.NameBytes(path) + FlashFolder.TagBytes + PairBytes;

    private FlashFolder AdoptFolder(string path)
    {
        if (_folders.Find(path) is not FlashFolder folder)
        {
            if (path.Length > 0)
            {
                AdoptFolder(PathTable.FolderOf(path)).LiveBytes += FolderEntryBytes(path);
            }

            folder = new FlashFolder(_chip);
            _folders.Add(path, folder);
            AdoptFiles(path);
        }

        return folder;
    }

    private void AdoptFiles(string folder)
    {
        foreach (string name in _contents.List(folder))
        {
            string path = PathTable.Join(folder, name);
            Adopt(path, _contents.SizeBytes(path));
        }
    }

    private FlashFile Adopt(string path, int sizeBytes)
    {
        var file = (FlashFile?)_files.Find(path);
        if (file == null)
        {
            // Taking in the folder may take in this file too.
            FlashFolder folder = AdoptFolder(PathTable.FolderOf(path));
            file = (FlashFile?)_files.Find(path);
            if (file == null)
            {
                file = new FlashFile(_chip, folder, path);
                _files.Add(path, file);
            }
        }

        file.Adopt(sizeBytes);
        return file;
    }

    private void Forget(string path)
    {
        if (_files.Find(path) is FlashFile file)
        {
            file.Remove();
            _files.Remove(path);
        }
    }
}
