using System;
using Co2Node.Hardware;

namespace Co2Node.Storage;

/// <summary>
/// Keeps the state in two small files, written in turn, so that damage to the newer one costs one wake and not the
/// sensor's calibration.
/// </summary>
internal sealed class StateStore
{
    public const string EvenPath = "co2node/state-a.bin";
    public const string OddPath = "co2node/state-b.bin";

    // littlefs keeps a file of this size in its folder's log, where rewriting it costs no erase of its own.
    private const int InlineBytes = 512;

    // Keeps the eras after a lost state apart from all before it, without reading the log to find the last.
    private const int ErasPerSegment = 1000;

    private readonly IFiles _files;

    /// <summary>The buffer of the file that was loaded, which is used again for every commit.</summary>
    private StateFile? _file;
    private int _nextSequence;

    public readonly NodeState State = new();

    /// <summary>Whether <see cref="Load"/> found a state; otherwise all is as on a new node.</summary>
    public bool Found;

    /// <summary>A state file was damaged, and it may have been the newer one.</summary>
    public bool WasDamaged;

    /// <summary>The flash holds a later release's data.</summary>
    public bool IsNewer;

    /// <summary>False until it is certain that a commit would overwrite nothing of value.</summary>
    public bool IsWritable;

    public StateStore(IFiles files)
    {
        _files = files;
    }

    /// <summary>Reads the newest state that is whole. Throws if the flash cannot be read.</summary>
    public void Load()
    {
        StateFile even = new(_files, EvenPath);
        StateFile odd = new(_files, OddPath);
        StateFile newer = even.IsAheadOf(odd) ? even : odd;
        StateFile older = newer == even ? odd : even;
        _file = newer;

        // Checking is the dearest part of a load, so the older file is checked only when there is doubt.
        bool isNewerWhole = IsWhole(newer);
        bool isInDoubt = !isNewerWhole || !even.HasSequence || !odd.HasSequence;
        bool isOlderWhole = isInDoubt && IsWhole(older);
        Found = (isNewerWhole || isOlderWhole) && !IsNewer;
        if (!Found)
        {
            return;
        }

        StateFile whole = isNewerWhole ? newer : older;
        whole.ReadInto(State);
        _nextSequence = StateFile.After(whole.Sequence);

        // Every commit but the first leaves two files.
        WasDamaged |= whole.Sequence != 0 && (even.IsEmpty || odd.IsEmpty);
    }

    /// <summary>Loads the state for a node that will write.</summary>
    public void Open()
    {
        Load();
        if (!Found)
        {
            GoOnBehindLog();
        }

        IsWritable = !IsNewer;
    }

    /// <summary>Saves everything in one commit. After a power cut there is all of it or the one before.</summary>
    /// <param name="log">Takes the log's tail away if the file would be too large with it.</param>
    public bool TryCommit(LogWriter? log = null)
    {
        if (!IsWritable)
        {
            return false;
        }

        try
        {
            StateFile file = _file!;
            file.Fill(State, _nextSequence);
            if (file.Length > InlineBytes && log != null && log.TryMoveTail())
            {
                file.Fill(State, _nextSequence);
            }

            _files.Write(_nextSequence % 2 == 0 ? EvenPath : OddPath, 0, file.Bytes, file.Length);
            _nextSequence = StateFile.After(_nextSequence);
            return true;
        }
        catch (Exception)
        {
            State.Counters.FlashFaults++;
            return false;
        }
    }

    /// <summary>Without a state, the segments that are there are kept.</summary>
    private void GoOnBehindLog()
    {
        int[] segments = Segments.List(_files);
        if (segments.Length == 0)
        {
            return;
        }

        int last = segments[segments.Length - 1];
        LogScanner scanner = new(_files, new[] { last }, null);
        while (scanner.LoadChunk())
        {
            // Only to see whether a later release wrote any of them.
        }

        IsNewer |= scanner.SawNewer;
        WasDamaged = true;
        State.Log.FirstSegment = segments[0];
        State.Log.Segment = last + 1;
        State.Time.Era = State.Log.Segment * ErasPerSegment;
    }

    private bool IsWhole(StateFile file)
    {
        // An empty file is a first commit that lost power, and held nothing yet.
        Integrity integrity = file.Check();
        IsNewer |= integrity == Integrity.Newer;
        WasDamaged |= integrity == Integrity.Damaged && !file.IsEmpty;
        return integrity == Integrity.Whole;
    }
}
