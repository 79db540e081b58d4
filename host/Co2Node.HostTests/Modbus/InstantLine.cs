using System;
using Co2Node.Senseair;
using Co2Node.Simulation;

namespace Co2Node.HostTests.Modbus;

/// <summary>A line with no latency to hide behind: a reply can be read the moment that it ends.</summary>
internal sealed class InstantLine(SimulatedClock clock, SimulatedSensor sensor) : ISerialLine
{
    private readonly byte[] _reply = new byte[SensorFrame.MaxBytes];
    private int _count;
    private long _endUs;

    public int LatencyMs => 0;

    /// <summary>From the end of a reply to the next request.</summary>
    public long ShortestGapUs { get; private set; } = long.MaxValue;

    public void Write(byte[] buffer, int count)
    {
        ShortestGapUs = Math.Min(ShortestGapUs, clock.WorldUs - _endUs);
        _count = sensor.Answer(buffer, count, _reply);
        _endUs = clock.WorldUs;
    }

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        int count = _count;
        _count = 0;
        Array.Copy(_reply, 0, buffer, offset, count);
        return count;
    }

    public void Close() => _count = 0;
}
