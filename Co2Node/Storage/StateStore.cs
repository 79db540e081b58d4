using System;
using Co2Node.Hardware;

namespace Co2Node.Storage;

/// <summary>
/// Keeps the state in two small files. Opening a file is dear, so a steady wake opens only the first, and only once.
/// The second is refreshed now and then, so that damage to the first does not cost the sensor's calibration.
/// </summary>
internal sealed class StateStore
{
    public const string FirstPath = "co2node/state-a.bin";
    public const string SecondPath = "co2node/state-b.bin";

    /// <summary>One commit in this many goes to the second copy too.</summary>
    public const int CommitsPerRefresh = 24;

    // A shorter chunk would waste more of the log than its early move saves in erases.
    private const int LeastChunkBytes = 192;

    // Keeps the eras after a lost state apart from all before it, without reading the log to find the last.
    private const int ErasPerSegment = 1000;

    private readonly IFiles _files;

    /// <summary>Its buffer is used again for every commit.</summary>
    private readonly StateFile _first = new();

    /// <summary>
    /// The first copy's sequence number. It is even and stays as it is, and the second copy has the one before. A
    /// release that writes the files in turn then finds the newer one, and so do we after it.
    /// </summary>
    private int _sequence;
    private bool _isFirstCurrent;
    private int _commitsAhead = CommitsPerRefresh;
    private int _oldestSegment;
    private int _newestSegment;
    private int _counterBlockEnd;

    public NodeState State = new();

    /// <summary>The settings that the first copy carries for a steady wake. Null after any other until set.</summary>
    public byte[]? Settings;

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

    /// <summary>Whether the last commit that succeeded reached both copies.</summary>
    public bool IsSecondCurrent => _commitsAhead == 0;

    /// <summary>Reads the newest state that is whole. Throws if the flash cannot be read.</summary>
    public void Load()
    {
        _first.Length = _files.Read(FirstPath, 0, _first.Bytes);
        TakeNewest();
    }

    /// <summary>Loads the state for a node that will write.</summary>
    public void Open()
    {
        Load();
        AllowWriting();
    }

    /// <summary>
    /// The same after a sleep. The first copy stays open until the commit, or <see cref="IFiles.Release"/>. It is
    /// believed alone if it planned this very wake: a restart or a wake that saved nothing would have come between.
    /// </summary>
    public void OpenAfterSleep(long rtcMs)
    {
        _first.Length = _files.ReadAndHold(FirstPath, _first.Bytes);
        if (_first.Check() == Integrity.Whole)
        {
            Take(_first);
        }

        if (Found && _first.HasAppendix && State.Time.IsDueAt(rtcMs))
        {
            Settings = _first.ReadAppendix(out _commitsAhead);
        }
        else
        {
            State = new NodeState();
            Found = false;
            TakeNewest();
        }

        AllowWriting();
    }

    /// <summary>Has the next commit go to both copies, and further ones until that has succeeded.</summary>
    public void RefreshSecond() => _commitsAhead = CommitsPerRefresh;

    /// <summary>Saves everything in one commit. After a power cut there is all of it or the one before.</summary>
    /// <param name="log">Takes the log's tail away if the file would be too large with it.</param>
    public bool TryCommit(LogWriter? log = null)
    {
        if (!IsWritable)
        {
            return false;
        }

        _first.Fill(State);
        if (log != null && IsTailTooLong() && log.TryMoveTail())
        {
            _first.Fill(State);
        }

        CountCommit();

        // The only copy that is current is never the first to be overwritten.
        if (_isFirstCurrent)
        {
            WriteSecondIfDue();
            return TryWrite(FirstPath, _sequence, Settings);
        }

        _isFirstCurrent = TryWrite(FirstPath, _sequence, Settings);
        if (_isFirstCurrent)
        {
            WriteSecondIfDue();
        }

        return _isFirstCurrent;
    }

    private bool IsTailTooLong() => !_first.FitsInline
        || (State.Log.Chunk.Position >= LeastChunkBytes && !_first.FitsThreeUnits(Settings));

    private void CountCommit()
    {
        // A second copy that named other segments would hide whole ones, or miss those that are gone. With another
        // block of encryption counters, it could give out some that are used.
        if (State.Log.FirstSegment != _oldestSegment || State.Log.Segment != _newestSegment
            || State.PacketCounter.BlockEnd != _counterBlockEnd)
        {
            NoteWhatBothNeed();
            RefreshSecond();
        }
        else if (_commitsAhead < CommitsPerRefresh)
        {
            _commitsAhead++;
        }
    }

    private void NoteWhatBothNeed()
    {
        _oldestSegment = State.Log.FirstSegment;
        _newestSegment = State.Log.Segment;
        _counterBlockEnd = State.PacketCounter.BlockEnd;
    }

    private void WriteSecondIfDue()
    {
        if (_commitsAhead >= CommitsPerRefresh && TryWrite(SecondPath, _sequence - 1, null))
        {
            _commitsAhead = 0;
        }
    }

    private bool TryWrite(string path, int sequence, byte[]? settings)
    {
        try
        {
            _first.Seal(sequence, _commitsAhead, settings);
            _files.Write(path, 0, _first.Bytes, _first.Length);
            return true;
        }
        catch (Exception)
        {
            State.Counters.FlashFaults++;
            _first.Fill(State);
            return false;
        }
    }

    private void TakeNewest()
    {
        StateFile second = new();
        second.Length = _files.Read(SecondPath, 0, second.Bytes);
        bool isFirstWhole = IsWhole(_first);
        bool isSecondWhole = IsWhole(second);
        if (IsNewer || !(isFirstWhole || isSecondWhole))
        {
            return;
        }

        StateFile newest = isSecondWhole && (!isFirstWhole || second.IsAheadOf(_first)) ? second : _first;
        Take(newest);
        if (_isFirstCurrent && _first.HasAppendix)
        {
            // The second copy had nothing that the first lacks, and the next commit makes it anew.
            WasDamaged = false;
            return;
        }

        // Every commit but the first leaves two files.
        WasDamaged |= newest.Sequence != 0 && (_first.IsEmpty || second.IsEmpty);
    }

    private void Take(StateFile file)
    {
        file.ReadInto(State);
        NoteWhatBothNeed();
        Found = true;
        _isFirstCurrent = file == _first;
        _sequence = file.Sequence + (file.Sequence % 2);
    }

    private void AllowWriting()
    {
        if (!Found)
        {
            GoOnBehindLog();
        }

        if (WasDamaged)
        {
            State.PacketCounter.Distrust();
        }

        IsWritable = !IsNewer;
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
