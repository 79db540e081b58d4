using System;
using Co2Node.Senseair;

namespace Co2Node.Simulation;

/// <summary>An ESP32 UART under nanoFramework, in virtual time. A new one is open.</summary>
internal abstract class SimulatedUart : ISerialLine
{
    public const int FifoBytes = 128;

    /// <summary>From a burst's last byte until it can be read: the middle of the inferred 10-20 ms.</summary>
    protected const int HandOverUs = 15_000;

    // A longer burst is handed over in parts, when the FIFO reaches ESP-IDF's threshold.
    private const int BurstBytes = 120;

    private readonly ReceiveQueue _queue = new();
    private readonly Noise _noise = new(1);
    private long _babbledUntilUs;
    private bool _babbles;

    protected SimulatedUart(SimulatedClock clock, int baud)
    {
        Clock = clock;
        Baud = baud;
        clock.LightSleepBegins += LoseUntil;
    }

    public int LatencyMs => 20 + SimulatedClock.TickMs;

    public bool IsOpen { get; private set; } = true;

    public int Baud { get; private set; }

    public int StopBits { get; private set; } = 1;

    /// <summary>False while the UART is on pins that lead nowhere.</summary>
    public bool IsWired { get; set; } = true;

    /// <summary>Bytes sent by either side, without echoes and noise.</summary>
    public long BytesOnLine { get; protected set; }

    /// <summary>Writes of more than the FIFO holds, which are unsafe on a chip.</summary>
    public int OverlongWrites { get; private set; }

    /// <summary>Bytes lost to a full receive buffer.</summary>
    public int Overruns => _queue.Overruns;

    /// <summary>Time that the firmware has waited in this UART's calls.</summary>
    public long BusyUs { get; private set; }

    /// <summary>Noise without end, which drowns all else.</summary>
    public bool Babbles
    {
        get => _babbles;
        set
        {
            Babble(Clock.WorldUs);
            _babbledUntilUs = Clock.WorldUs;
            _babbles = value;
        }
    }

    /// <summary>Told when <see cref="Close"/> has freed the pins.</summary>
    public Action? Closed { get; set; }

    protected SimulatedClock Clock { get; }

    /// <summary>When the last byte written has left.</summary>
    protected long SentUs { get; private set; }

    /// <summary>Opens it anew. What came before is lost.</summary>
    public void Open(int baud, int stopBits)
    {
        if (baud <= 0 || stopBits < 1 || stopBits > 2)
        {
            throw new ArgumentException("A UART needs a baud rate above 0, and 1 or 2 stop bits.");
        }

        Baud = baud;
        StopBits = stopBits;
        IsOpen = true;
        _queue.Clear(Clock.WorldUs);
        _babbledUntilUs = Clock.WorldUs;
    }

    public void Write(byte[] buffer, int count)
    {
        StepWhileOpen();
        if (count == 0)
        {
            return;
        }

        OverlongWrites += count > FifoBytes ? 1 : 0;
        BytesOnLine += count;
        long startUs = SentUs > Clock.WorldUs ? SentUs : Clock.WorldUs;
        long previousEndUs = SentUs;
        SentUs = startUs + WireUs(count, StopBits);
        Transmit(buffer, count, startUs, previousEndUs);

        // The call returns once the rest fits the FIFO.
        WaitUntil(SentUs - WireUs(FifoBytes, StopBits));
    }

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        StepWhileOpen();
        Arrive();
        if (_queue.Buffered == 0 && timeoutMs > 0)
        {
            long untilUs = Clock.WorldUs + (timeoutMs * 1000L);
            Babble(Clock.WorldUs + WireUs(2, StopBits));
            WaitUntil(Clock.TickAtOrAfterUs(IsWired && _queue.NextReadyUs < untilUs ? _queue.NextReadyUs : untilUs));
            Arrive();
        }

        return _queue.Take(buffer, offset, maxCount);
    }

    public void Close()
    {
        Clock.Step();
        WaitUntil(SentUs);
        Abort();
        Closed?.Invoke();
    }

    /// <summary>Closes it at once, as sleep and reset do.</summary>
    public void Abort()
    {
        IsOpen = false;
        _queue.Clear(Clock.WorldUs);
    }

    protected long WireUs(int count, int stopBits) => count * (9 + stopBits) * 1_000_000L / Baud;

    /// <summary>Hands the far side what the firmware wrote, which is on the wire until <see cref="SentUs"/>.</summary>
    protected abstract void Transmit(byte[] bytes, int count, long startUs, long previousEndUs);

    /// <summary>Told that the newest bytes of the queue's buffer have just turned up.</summary>
    protected virtual void Arrived(ReceiveQueue queue, int count)
    {
    }

    /// <summary>Sends bytes to the firmware back to back, and returns when the last one ends.</summary>
    protected long Receive(byte[] bytes, int offset, int count, long startUs, int stopBits)
    {
        long durationUs = WireUs(count, stopBits);
        long byteUs = WireUs(1, stopBits);
        for (int first = 0; first < count && !_babbles; first += BurstBytes)
        {
            int end = first + BurstBytes < count ? first + BurstBytes : count;
            long endUs = startUs + WireUs(end, stopBits);
            for (int i = first; i < end; i++)
            {
                _queue.Add(bytes[offset + i], endUs - ((end - 1 - i) * byteUs), endUs + HandOverUs);
            }
        }

        return startUs + durationUs;
    }

    /// <summary>Loses the bytes that are on the wire from now until then.</summary>
    protected void LoseUntil(long untilUs)
    {
        Babble(Clock.WorldUs);
        _babbledUntilUs = untilUs;
        _queue.Lose(Clock.WorldUs, untilUs);
    }

    private void StepWhileOpen()
    {
        Clock.Step();
        if (!IsOpen)
        {
            throw new InvalidOperationException("The simulated UART is closed.");
        }
    }

    private void WaitUntil(long worldUs)
    {
        long fromUs = Clock.WorldUs;
        Clock.AdvanceToUs(worldUs);
        BusyUs += Clock.WorldUs - fromUs;
    }

    private void Arrive()
    {
        Babble(Clock.WorldUs);
        if (!IsWired)
        {
            _queue.Clear(Clock.WorldUs);
        }

        int count = _queue.Arrive(Clock.WorldUs);
        if (count > 0)
        {
            Arrived(_queue, count);
        }
    }

    private void Babble(long untilUs)
    {
        if (!_babbles)
        {
            return;
        }

        // More than fills the buffer would be lost anyway.
        long byteUs = WireUs(1, StopBits);
        long oldestUs = untilUs - HandOverUs - (2 * ReceiveQueue.BufferBytes * byteUs);
        _babbledUntilUs = _babbledUntilUs < oldestUs ? oldestUs : _babbledUntilUs;
        while (_babbledUntilUs + byteUs <= untilUs)
        {
            _babbledUntilUs += byteUs;
            _queue.Add((byte)_noise.Next(256), _babbledUntilUs, _babbledUntilUs + HandOverUs);
        }
    }
}
