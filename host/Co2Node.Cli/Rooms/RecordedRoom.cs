using Co2Node.Simulation;

namespace Co2Node.Cli.Rooms;

/// <summary>A recording as air: the latest row at or before the time. It repeats when it runs out.</summary>
internal sealed class RecordedRoom : IRoom, IRoomSink
{
    private const short AssumedCentiC = 2200;
    private const long LoneRowMs = 60_000;

    private readonly List<long> _timesMs = [];
    private readonly BlockList<(int Ppm, short CentiC)> _air = new();
    private long? _lengthMs;

    public bool IsEmpty => _timesMs.Count == 0;

    public long UndatedRows { get; private set; }

    public long StartMs => _timesMs[0];

    /// <summary>The last row lasts as long as the usual one.</summary>
    public long LengthMs => _lengthMs ??= _timesMs[^1] - StartMs + MedianStepMs();

    public void Add(RoomReading reading)
    {
        if (reading.Is(ReadingMarks.Undated))
        {
            UndatedRows++;
        }
        else if (reading.Ppm is { } ppm)
        {
            short centiC = reading.TemperatureCentiC ?? (IsEmpty ? AssumedCentiC : _air[_air.Count - 1].CentiC);
            _timesMs.Add(reading.TimeMs);
            _air.Add(((int)Math.Round(ppm, MidpointRounding.AwayFromZero), centiC));
        }
    }

    public int PpmAt(long worldMs) => _air[IndexAt(worldMs)].Ppm;

    public int TemperatureCentiCAt(long worldMs) => _air[IndexAt(worldMs)].CentiC;

    private long MedianStepMs()
    {
        long[] stepsMs = [.. Enumerable.Range(1, _timesMs.Count - 1).Select(i => _timesMs[i] - _timesMs[i - 1])];
        Array.Sort(stepsMs);
        return stepsMs.Length == 0 ? LoneRowMs : stepsMs[stepsMs.Length / 2];
    }

    private int IndexAt(long worldMs)
    {
        long sinceStartMs = (((worldMs - StartMs) % LengthMs) + LengthMs) % LengthMs;
        int index = _timesMs.BinarySearch(StartMs + sinceStartMs);
        return index >= 0 ? index : ~index - 1;
    }
}
