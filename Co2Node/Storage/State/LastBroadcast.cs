namespace Co2Node.Storage;

/// <summary>What was last broadcast, to tell whether the next reading is worth it.</summary>
internal sealed class LastBroadcast
{
    public const int Items = 3;

    // A person may well press reset twice.
    private const int MostRestartsInARow = 2;

    // In flash, all but the time and the level is one number.
    private const int PacketIdMask = 0xFF;
    private const int Co2Bit = 1 << 8;
    private const int ProblemBit = 1 << 9;
    private const int RepeatBit = 1 << 10;
    private const int RestartsShift = 11;

    private int _restartsInARow;

    public int NodeSeconds;
    public int PacketId;
    public bool HadCo2;
    public bool HadProblem;

    /// <summary>Means nothing unless <see cref="HadCo2"/>.</summary>
    public int Ppm;

    /// <summary>News is sent twice, since any broadcast may be missed.</summary>
    public bool OwesRepeat;

    /// <summary>Every broadcast has a level or a problem.</summary>
    public bool Exists => HadCo2 || HadProblem;

    public void Set(int nodeSeconds, int ppm, bool hasCo2, bool hasProblem, bool isNews)
    {
        NodeSeconds = nodeSeconds;
        Ppm = hasCo2 ? ppm : 0;
        HadCo2 = hasCo2;
        HadProblem = hasProblem;
        OwesRepeat = isNews;
        PacketId = (PacketId + 1) & PacketIdMask;
    }

    /// <summary>
    /// Is told of every reading. A radio that browns the board out would have it restart and broadcast without end.
    /// </summary>
    public bool IsRestartLoop(bool isRestart)
    {
        bool isLoop = isRestart && _restartsInARow == MostRestartsInARow;
        _restartsInARow = isRestart && !isLoop ? _restartsInARow + 1 : 0;
        return isLoop;
    }

    public void Write(ByteWriter list)
    {
        int bits = (HadCo2 ? Co2Bit : 0) | (HadProblem ? ProblemBit : 0) | (OwesRepeat ? RepeatBit : 0);
        list.Int(PacketId | bits | (_restartsInARow << RestartsShift));
        list.Int(NodeSeconds);
        list.Int(Ppm);
    }

    public void Read(ByteReader list)
    {
        int packed = list.Item();
        PacketId = packed & PacketIdMask;
        HadCo2 = (packed & Co2Bit) != 0;
        HadProblem = (packed & ProblemBit) != 0;
        OwesRepeat = (packed & RepeatBit) != 0;
        _restartsInARow = packed >> RestartsShift;
        NodeSeconds = list.Item();
        Ppm = list.Item();
    }
}
