using System;
using System.IO;
using Co2Node.Hardware;

namespace Co2Node.Simulation;

/// <summary>
/// A littlefs volume as nanoFramework offers it, with its costs in time and wear, and its faults. The runtime opens
/// every file for writing, even to read it, and the ESP32's driver then commits a time stamp and an inline file's
/// bytes.
/// </summary>
internal sealed class SimulatedFlash : IFiles
{
    public const int DefaultVolumeBytes = 256 * 1024;

    // From the sources: a stat looks the path up again for its time stamp, and an open has two stats, the open itself
    // and the C library's fstat.
    private const int StatLookUps = 2;
    private const int OpenLookUps = 6;

    // Assumed: a look-up, which reads about 7 KB of folder logs; reading 128 bytes; one name of a listing.
    private const int LookUpUs = 5000;
    private const int ReadUnitUs = 30;
    private const int ListEntryUs = 500;

    private readonly SimulatedClock _clock;
    private readonly FlashChip _chip;
    private readonly FlashLayout _layout;

    /// <param name="clock">Is charged the time, and cuts the power.</param>
    /// <param name="contents">Keeps the files, and may hold some already. Null keeps them in memory.</param>
    /// <param name="volumeBytes">The size of the partition.</param>
    public SimulatedFlash(SimulatedClock clock, IFiles? contents = null, int volumeBytes = DefaultVolumeBytes)
    {
        _clock = clock;
        Contents = contents ?? new MemoryFiles();
        VolumeBytes = volumeBytes;
        _chip = new FlashChip(clock, volumeBytes);
        _layout = new FlashLayout(_chip, Contents);
    }

    /// <summary>
    /// The files with no cost, count or fault, for setting up and looking. It works during a power cut.
    /// </summary>
    public IFiles Contents { get; }

    public int VolumeBytes { get; }

    /// <summary>Commits to folders' logs. An open takes one, and so do a write, a new name and a deletion.</summary>
    public long Commits => _layout.Commits;

    public long Opens { get; private set; }

    /// <summary>Writes and deletions that took effect.</summary>
    public long Changes { get; private set; }

    /// <summary>The file that <see cref="ReadAndHold"/> has left open, or null.</summary>
    public string? HeldPath { get; private set; }

    public long Erases => _chip.Erases;

    public int MaxBlockErases => _chip.MaxBlockErases;

    /// <summary>Reads of a file, or of its size.</summary>
    public long Reads { get; private set; }

    public long BytesRead { get; private set; }

    public long Lists { get; private set; }

    /// <summary>Writes in the middle of which the power went.</summary>
    public int CutWrites { get; private set; }

    public long BusyUs => _chip.BusyUs;

    /// <summary>The blocks in use by folders, files and <see cref="ForeignBytes"/>.</summary>
    public int UsedBytes
    {
        get
        {
            _layout.Survey();
            return (_chip.TakenBlocks + _chip.ForeignBlocks) * FlashChip.BlockBytes;
        }
    }

    /// <summary>Room taken by others, in whole blocks. With no block free, inline files can still be written.</summary>
    public int ForeignBytes
    {
        get => _chip.ForeignBlocks * FlashChip.BlockBytes;
        set => _chip.ForeignBlocks = (value + FlashChip.BlockBytes - 1) / FlashChip.BlockBytes;
    }

    /// <summary>No data can be written at all. A new file is left empty, and deleting works.</summary>
    public bool Full { get; set; }

    /// <summary>Writing and deleting throw and change nothing, and an open leaves no time stamp.</summary>
    public bool FailsWrites { get; set; }

    /// <summary>Reading, listing and asking for a size throw.</summary>
    public bool FailsReads { get; set; }

    /// <summary>Reading this one file throws.</summary>
    public string? UnreadablePath { get; set; }

    /// <summary>A write that is cut leaves the start of its bytes, which is worse than littlefs promises.</summary>
    public bool TearsWrites { get; set; }

    /// <summary>How many bytes a torn write leaves, at most; -1 lets the step decide.</summary>
    public int TornBytes { get; set; } = -1;

    /// <summary>The size at the cost of one stat.</summary>
    public int Stat(string path)
    {
        LookUpToRead(StatLookUps);
        return Contents.SizeBytes(path);
    }

    public int SizeBytes(string path)
    {
        Reads++;
        return Stat(path) < 0 ? Files.Missing : Stat(path);
    }

    public int Read(string path, int position, byte[] buffer)
    {
        LetGo(path);
        Reads++;
        return Stat(path) < 0 ? Files.Missing : OpenAndRead(path, position, buffer);
    }

    public int ReadAndHold(string path, byte[] buffer)
    {
        Release();
        Reads++;
        if (FailsReads || Contents.SizeBytes(path) < 0)
        {
            return Stat(path);
        }

        int count = OpenAndRead(path, 0, buffer);
        HeldPath = path;
        return count;
    }

    public void Release() => HeldPath = null;

    public string[] List(string folder)
    {
        LookUpToRead(OpenLookUps);
        Lists++;
        _layout.Notice(folder);
        string[] names = Contents.List(folder);
        _chip.Work(names.Length * ListEntryUs);
        return names;
    }

    public void Write(string path, int position, byte[] buffer, int count)
    {
        if (!LetGo(path))
        {
            Open(path);
        }

        WriteAndClose(path, position, buffer, count);
    }

    /// <summary>What opening a file costs and does. One that is not there is made, empty.</summary>
    public void Open(string path)
    {
        _chip.Work(OpenLookUps * LookUpUs);
        Opens++;
        if (Contents.SizeBytes(path) < 0)
        {
            CheckWritable();
            _layout.Create(path);
            Contents.Write(path, 0, new byte[0], 0);
        }

        if (!FailsWrites)
        {
            _layout.Open(path, Contents.SizeBytes(path));
        }
    }

    /// <summary><see cref="Write"/> for a file that is open.</summary>
    public void WriteAndClose(string path, int position, byte[] buffer, int count)
    {
        _clock.CheckPower();
        CheckWritable();
        int sizeBytes = Contents.SizeBytes(path);
        MemoryFiles.CheckWrite(sizeBytes, position, buffer, count);
        if (Full)
        {
            throw FlashLayout.NoSpace();
        }

        try
        {
            _layout.Write(path, sizeBytes, position, count);
        }
        catch (PowerCutException)
        {
            CutWrites++;
            if (TearsWrites && count > 0)
            {
                int torn = TornBytes < 0 ? new Noise((int)_clock.Steps).Next(count) : TornBytes;
                Contents.Write(path, position, buffer, torn < count ? torn : count);
            }

            throw;
        }

        Contents.Write(path, position, buffer, count);
        Changes++;
        _clock.Observer?.FlashWritten(_clock.WorldMs, path, position, count);

        // Power can also go when the commit is safe and the caller does not know it yet.
        _clock.Step();
    }

    public void Delete(string path)
    {
        LetGo(path);
        _chip.Work(OpenLookUps * LookUpUs);
        CheckWritable();
        int sizeBytes = Contents.SizeBytes(path);
        if (sizeBytes >= 0)
        {
            _layout.Delete(path, sizeBytes);
            Contents.Delete(path);
            Changes++;
            _clock.Step();
        }
    }

    /// <summary>The path of every file.</summary>
    public string[] Paths() => _layout.Survey();

    /// <summary>A file's bytes at no cost, or null.</summary>
    public byte[]? Peek(string path)
    {
        int sizeBytes = Contents.SizeBytes(path);
        if (sizeBytes < 0)
        {
            return null;
        }

        var bytes = new byte[sizeBytes];
        Contents.Read(path, 0, bytes);
        return bytes;
    }

    /// <summary>Inverts one bit of a file. Bit 0 is the lowest of its first byte.</summary>
    public void FlipBit(string path, int bit)
    {
        byte[]? bytes = Peek(path);
        if (bytes == null || bit < 0 || bit / 8 >= bytes.Length)
        {
            throw new ArgumentException(path + " has no bit " + bit.ToString() + ".");
        }

        bytes[bit / 8] ^= (byte)(1 << (bit % 8));
        Contents.Write(path, 0, bytes, bytes.Length);
    }

    /// <summary>Loses every file, as a failed mount does. The wear stays.</summary>
    public void Format() => _layout.Format();

    /// <summary>A copy in memory on another clock: the same files and logs, with no fault, count or wear.</summary>
    public SimulatedFlash Clone(SimulatedClock clock)
    {
        var copy = new SimulatedFlash(clock, null, VolumeBytes) { ForeignBytes = ForeignBytes };
        foreach (string path in Paths())
        {
            byte[] bytes = Peek(path)!;
            copy.Contents.Write(path, 0, bytes, bytes.Length);
        }

        _layout.CopyLogsTo(copy._layout);
        return copy;
    }

    /// <summary>Returns whether that file was held.</summary>
    private bool LetGo(string path)
    {
        bool isHeld = HeldPath == path;
        HeldPath = isHeld ? null : HeldPath;
        return isHeld;
    }

    private int OpenAndRead(string path, int position, byte[] buffer)
    {
        Open(path);
        int count = path == UnreadablePath
            ? throw new IOException("The simulated file cannot be read.")
            : Contents.Read(path, position, buffer);
        if (count > 0)
        {
            _chip.Work(FlashChip.Units(count) * ReadUnitUs);
            BytesRead += count;
        }

        return count;
    }

    private void LookUpToRead(int times)
    {
        _chip.Work(times * LookUpUs);
        if (FailsReads)
        {
            throw new IOException("The simulated flash cannot be read.");
        }
    }

    private void CheckWritable()
    {
        if (FailsWrites)
        {
            throw new IOException("The simulated flash cannot be written.");
        }
    }
}
