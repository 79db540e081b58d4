using System;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Simulation;

namespace Co2Node.BoardTests.Virtual;

/// <summary>A UART and its driver, on the simulated board's line or terminal.</summary>
internal sealed class ChipUart(VirtualChip chip, bool isConsole)
{
    private const int Tx = 0;
    private const int Rx = 1;
    private const int Rts = 2;
    private const int BufferBytes = 256;

    private readonly int[] _pins = [Pin.None, Pin.None, Pin.None];
    private readonly byte[] _received = new byte[BufferBytes];
    private ISerialLine? _line;
    private bool _isClaimed;
    private int _receivedCount;
    private double _byteUs;
    private double _sentAtUs;

    private ISerialLine Line => _line ?? throw new InvalidOperationException("The port is not open.");

    public void Claim() => _isClaimed = _isClaimed ? throw new ArgumentException("The port is taken.") : true;

    /// <summary>Has no effect until the port is opened.</summary>
    public void Map(int signal, int pin)
    {
        if (signal != Rx)
        {
            chip.Pins.CheckOutput(pin);
        }

        _pins[signal] = pin;
    }

    public void Open(int baud, int stopBits, bool isRs485)
    {
        if (_pins[Tx] == Pin.None || _pins[Rx] == Pin.None)
        {
            throw new InvalidOperationException("The port's pins are not mapped.");
        }

        chip.Pins.GiveToUart(_pins[Tx]);
        chip.Pins.NeedPullUp(_pins[Rx]);
        _byteUs = (9 + stopBits) * 1e6 / baud;
        _receivedCount = 0;
        _line = chip.Board.OpenLine(new LineSetup
        {
            IsConsole = isConsole,
            TxPin = _pins[Tx],
            RxPin = _pins[Rx],
            DirectionPin = isRs485 ? _pins[Rts] : Pin.None,
            Baud = baud,
            StopBits = stopBits,
        });
    }

    /// <summary>Buffers what has arrived, and returns how many bytes wait.</summary>
    public int Receive(int eventThreshold)
    {
        _receivedCount += Line.Read(_received, _receivedCount, BufferBytes - _receivedCount, 0);
        if (_receivedCount >= eventThreshold)
        {
            chip.Misuses.Add("arriving bytes allocated an event");
        }

        return _receivedCount;
    }

    /// <summary>Gives all the bytes or none.</summary>
    public int Read(byte[] buffer, int offset, int count, int timeoutMs)
    {
        for (int waitedMs = 0; Receive(int.MaxValue) < count; waitedMs += SimulatedClock.TickMs)
        {
            if (timeoutMs >= 0 && waitedMs >= timeoutMs)
            {
                throw new TimeoutException();
            }

            chip.SleepThread(SimulatedClock.TickMs);
        }

        Array.Copy(_received, 0, buffer, offset, count);
        _receivedCount -= count;
        Array.Copy(_received, count, _received, 0, _receivedCount);
        return count;
    }

    /// <summary>Returns before the bytes have left.</summary>
    public void Write(byte[] bytes)
    {
        _sentAtUs = Math.Max(_sentAtUs, chip.UptimeUs) + (bytes.Length * _byteUs);
        if (Math.Round((_sentAtUs - chip.UptimeUs) / _byteUs, 3) > SimulatedUart.FifoBytes)
        {
            chip.Misuses.Add("the FIFO overflowed");
        }

        Line.Write(bytes, bytes.Length);
    }

    /// <summary>Does not wait for the FIFO, and leaves TX as it is.</summary>
    public void Free()
    {
        if (_sentAtUs > chip.UptimeUs)
        {
            chip.Misuses.Add("bytes were cut off");
        }

        _line?.Close();
        _line = null;
        _isClaimed = false;
    }
}
