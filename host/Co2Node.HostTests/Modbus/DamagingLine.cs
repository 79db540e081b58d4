using System;
using System.Collections.Generic;
using System.Linq;
using Co2Node.Senseair;
using Co2Node.Simulation;

namespace Co2Node.HostTests.Modbus;

/// <summary>Does the planned damage to each exchange, and keeps what the firmware then read.</summary>
internal sealed class DamagingLine(SimulatedLine line) : ILineFault, ISerialLine
{
    private readonly Queue<Damage> _plan = new();
    private readonly List<byte> _read = [];
    private readonly List<byte[]> _replies = [];

    // Also those of earlier plans: taking one of them for the answer is the master's mistake, and no collision.
    private readonly HashSet<string> _sentFrames = [];
    private Damage _damage = Damage.None;
    private byte[] _request = [];

    public int DamagedExchanges { get; private set; }

    public int LatencyMs => line.LatencyMs;

    /// <summary>Damages the next exchanges, and forgets the earlier ones.</summary>
    public void Plan(IEnumerable<Damage> damages)
    {
        line.Fault = this;
        _plan.Clear();
        _read.Clear();
        _replies.Clear();
        foreach (Damage damage in damages)
        {
            _plan.Enqueue(damage);
        }
    }

    /// <summary>
    /// Whether chance has made a frame that nobody sent, with a valid CRC and the header and length of a real
    /// reply or of a refusal.
    /// </summary>
    public bool SawCrcCollision()
    {
        byte[] read = [.. _read];
        return _replies.Any(reply => Enumerable.Range(0, read.Length).Any(at =>
            IsForged(read, at, reply[..3], reply.Length)
            || IsForged(read, at, [reply[0], (byte)(reply[1] | 0x80)], 5)));
    }

    public bool PassesRequest(byte[] request, int count)
    {
        _request = request[..count];
        _sentFrames.Add(Convert.ToHexString(_request));
        _damage = _plan.Count > 0 ? _plan.Dequeue() : Damage.None;
        DamagedExchanges += ReferenceEquals(_damage, Damage.None) ? 0 : 1;
        return !_damage.LosesRequest;
    }

    public void HandleReply(byte[] reply, int count, SimulatedLine line)
    {
        Deliver(_damage.JunkBefore, 0);
        if (count > 0 && !_damage.LosesReply)
        {
            byte[] stray = StrayBytes(reply[..count]);
            _replies.Add(reply[..count]);
            _sentFrames.UnionWith([Convert.ToHexString(reply, 0, count), Convert.ToHexString(stray)]);
            Deliver(stray, 0);
            List<byte> bytes = [.. reply[..count]];
            foreach ((int at, byte bits) in _damage.Flips)
            {
                bytes[at % count] ^= bits;
            }

            int lostAt = _damage.LostAt % count;
            bytes.RemoveRange(lostAt, Math.Min(_damage.LostBytes, count - lostAt));
            int head = Math.Min(1 + (_damage.SplitAt % (count - 1)), bytes.Count);
            Deliver([.. bytes[..head], .. _damage.JunkWithin], _damage.LateMs);
            Deliver([.. bytes[head..]], _damage.SplitMs);
        }

        Deliver(_damage.JunkAfter, _damage.SplitAt % 40);
    }

    public void Write(byte[] buffer, int count) => line.Write(buffer, count);

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        int count = line.Read(buffer, offset, maxCount, timeoutMs);
        _read.AddRange(buffer.AsSpan(offset, count));
        return count;
    }

    public void Close() => line.Close();

    private byte[] StrayBytes(byte[] reply) => _damage.Stray switch
    {
        Stray.EarlierWrite => Meddler.Sealed(reply[0], 6, 0, 0x1E, 0, 0xB4),
        Stray.OtherSensor => Meddler.Sealed([7, .. reply[1..^3], (byte)~reply[^3]]),
        Stray.StartOfTheReply => reply[..(1 + (_damage.LostAt % (reply.Length - 2)))],
        Stray.StartOfTheRequest => _request[..(1 + (_damage.LostAt % (_request.Length - 2)))],
        _ => [],
    };

    private void Deliver(byte[] bytes, int pauseMs) => line.Deliver(bytes, 0, bytes.Length, pauseMs);

    private bool IsForged(byte[] read, int at, byte[] header, int length)
    {
        if (at + length > read.Length || !read.AsSpan(at).StartsWith(header))
        {
            return false;
        }

        byte[] frame = read[at..(at + length)];
        return SensorFrame.IsIntact(frame, length) && !_sentFrames.Contains(Convert.ToHexString(frame));
    }
}
