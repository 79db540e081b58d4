using System;

namespace Co2Node.Simulation;

/// <summary>Where littlefs keeps a file: inline in its folder's log, or in blocks of its own.</summary>
internal sealed class FlashFile
{
    private const int MaxInlineBytes = 512;

    // An entry points to the last block and gives the size.
    private const int PointerBytes = 8;
    private const int TimeStampBytes = 8;

    private readonly FlashChip _chip;
    private readonly int _nameBytes;
    private int[] _blocks = new int[0];
    private bool _wasOpenedOnFullLog;

    public FlashFile(FlashChip chip, FlashFolder folder, string path)
    {
        _chip = chip;
        Folder = folder;
        _nameBytes = NameBytes(path);
        folder.LiveBytes += EntryBytes;
    }

    public FlashFolder Folder { get; }

    public int SizeBytes { get; private set; }

    public int EntryBytes => _nameBytes + StructBytes(SizeBytes);

    public static int NameBytes(string path) => FlashFolder.TagBytes + PathTable.NameOf(path).Length;

    /// <summary>What every commit of the file writes: its bytes or where they are, and its time stamp.</summary>
    public static int StructBytes(int sizeBytes) =>
        (2 * FlashFolder.TagBytes) + TimeStampBytes + (sizeBytes <= MaxInlineBytes ? sizeBytes : PointerBytes);

    /// <summary>How many fresh blocks a write needs: the old ones stay until it is committed.</summary>
    public int BlocksToWrite(int position, int count) => BlocksFor(position + count) - KeptBlocks(position, count);

    /// <summary>Commits the entry again as it is, with a new time stamp.</summary>
    public void Open()
    {
        _wasOpenedOnFullLog = Folder.LogBytes == FlashChip.BlockBytes;
        Folder.Commit(StructBytes(SizeBytes), 0);
    }

    /// <summary>Replaces all from the position on, at the cost of its erases and its commit.</summary>
    public void Write(int position, int count)
    {
        int sizeBytes = position + count;
        int kept = KeptBlocks(position, count);
        int[] blocks = TakeBlocks(sizeBytes, kept);
        bool committed = false;
        try
        {
            for (int i = kept; i < blocks.Length; i++)
            {
                _chip.Erase(blocks[i]);
                int restBytes = sizeBytes - (i * FlashChip.BlockBytes);
                _chip.Program(restBytes > FlashChip.BlockBytes ? FlashChip.BlockBytes : restBytes < 1 ? 1 : restBytes);
            }

            // An open file remembers that it found no room in the log, and compacts it once more when it is closed.
            Folder.LogBytes = _wasOpenedOnFullLog ? FlashChip.BlockBytes : Folder.LogBytes;
            Folder.Commit(StructBytes(sizeBytes), StructBytes(sizeBytes) - StructBytes(SizeBytes));
            committed = true;
        }
        finally
        {
            Release(committed ? _blocks : blocks, kept);
        }

        Become(sizeBytes, blocks);
    }

    /// <summary>Takes a size at no cost, for contents that came from elsewhere.</summary>
    public void Adopt(int sizeBytes)
    {
        if (sizeBytes != SizeBytes)
        {
            Release(_blocks, 0);
            Become(sizeBytes, TakeBlocks(sizeBytes, 0));
        }
    }

    public void Remove()
    {
        Adopt(0);
        Folder.LiveBytes -= EntryBytes;
    }

    private static int BlocksFor(int sizeBytes) => sizeBytes <= MaxInlineBytes ? 0 : BlockAt(sizeBytes - 1) + 1;

    // Each block but the first starts with a skip list: a pointer, and one more for each time 2 divides its index.
    private static int BlockAt(int position)
    {
        int index = 0;
        for (position -= FlashChip.BlockBytes; position >= 0; position -= FlashChip.BlockBytes - 4)
        {
            for (int rest = ++index; rest % 2 == 0; rest /= 2)
            {
                position += 4;
            }
        }

        return index;
    }

    private int KeptBlocks(int position, int count)
    {
        if (_blocks.Length == 0 || position + count <= MaxInlineBytes)
        {
            return 0;
        }

        return count == 0 ? BlocksFor(position) : BlockAt(position);
    }

    private int[] TakeBlocks(int sizeBytes, int kept)
    {
        if (_blocks.Length == 0 && sizeBytes <= MaxInlineBytes)
        {
            return _blocks;
        }

        var blocks = new int[BlocksFor(sizeBytes)];
        Array.Copy(_blocks, blocks, kept);
        for (int i = kept; i < blocks.Length; i++)
        {
            blocks[i] = _chip.Take();
        }

        return blocks;
    }

    private void Release(int[] blocks, int first)
    {
        for (int i = first; i < blocks.Length; i++)
        {
            _chip.Release(blocks[i]);
        }
    }

    private void Become(int sizeBytes, int[] blocks)
    {
        Folder.LiveBytes += StructBytes(sizeBytes) - StructBytes(SizeBytes);
        SizeBytes = sizeBytes;
        _blocks = blocks;
    }
}
