using System.IO.Ports;
using System.Threading;
using Co2Node.Hardware;
using Co2Node.Senseair;
using nanoFramework.Hardware.Esp32;

namespace Co2Node.Esp32;

/// <summary>A UART: COM2 for the sensors and COM3 for the console. COM1 is the debugger's.</summary>
internal sealed class Esp32Line : ISerialLine
{
    private const int FifoBytes = 128;
    private const int StartAndDataBits = 9;
    private const int TimeoutMs = 1000;

    private readonly SerialPort _port;
    private readonly IClock _clock;
    private readonly Esp32Pins _pins;
    private readonly int _rxPin;
    private readonly int _byteUs;
    private bool _isOpen = true;

    /// <summary>When the last byte written will have left.</summary>
    private long _sentAtUs;

    public readonly int TxPin;

    public Esp32Line(LineSetup setup, IClock clock, Esp32Pins pins)
    {
        _clock = clock;
        _pins = pins;
        _rxPin = setup.RxPin;
        TxPin = setup.TxPin;
        _byteUs = ((StartAndDataBits + setup.StopBits) * 1_000_000 / setup.Baud) + 1;

        // A GPIO that stayed open would not get the pin back from the UART.
        pins.Release(TxPin);

        // The driver leaves RX floating whenever nothing drives it: no cable, or an RS-485 receiver that is off.
        pins.PullUp(_rxPin);
        Configuration.SetPinFunction(TxPin, setup.IsConsole ? DeviceFunction.COM3_TX : DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(_rxPin, setup.IsConsole ? DeviceFunction.COM3_RX : DeviceFunction.COM2_RX);
        StopBits stopBits = setup.StopBits == 2 ? StopBits.Two : StopBits.One;
        _port = new SerialPort(setup.IsConsole ? "COM3" : "COM2", setup.Baud, Parity.None, 8, stopBits);
        try
        {
            if (Pin.IsWired(setup.DirectionPin))
            {
                Configuration.SetPinFunction(setup.DirectionPin, DeviceFunction.COM2_RTS);
                _port.Mode = SerialMode.RS485;
            }

            // The default is for ever.
            _port.ReadTimeout = _port.WriteTimeout = TimeoutMs;

            // Out of reach, so that arriving bytes allocate no event.
            _port.ReceivedBytesThreshold = int.MaxValue;
            _port.Open();
        }
        catch
        {
            // The runtime would keep the port's name taken.
            _port.Dispose();
            throw;
        }
    }

    // The driver hands a short frame over 10-20 ms after its last byte, and we look once a tick.
    public int LatencyMs => 20 + Esp32Clock.TickMs;

    public void Write(byte[] buffer, int count)
    {
        // Only what fits the FIFO is written, because the runtime's path for the rest looks unsafe.
        for (int start = 0; start < count; start += FifoBytes / 2)
        {
            int part = count - start < FifoBytes / 2 ? count - start : FifoBytes / 2;
            AwaitFifo(FifoBytes - part);
            _port.Write(buffer, start, part);
            long nowUs = (_clock.UptimeMs + 1) * 1000;
            _sentAtUs = (_sentAtUs > nowUs ? _sentAtUs : nowUs) + (part * _byteUs);
        }
    }

    public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
    {
        // SerialPort.Read waits for all that it is asked for, or throws. Asked for what is there, it does neither.
        int count = _port.BytesToRead;
        if (count == 0 && timeoutMs > 0)
        {
            long endMs = _clock.UptimeMs + timeoutMs;
            while (count == 0 && _clock.UptimeMs < endMs)
            {
                Thread.Sleep(Esp32Clock.TickMs);
                count = _port.BytesToRead;
            }
        }

        count = count < maxCount ? count : maxCount;
        return count == 0 ? 0 : _port.Read(buffer, offset, count);
    }

    public void Close()
    {
        if (_isOpen)
        {
            AwaitFifo(0);

            // Close would leave the driver holding the pins. Neither waits for the FIFO.
            _port.Dispose();
            _isOpen = false;

            // The pull-up would feed a sensor that is powered down.
            _pins.Release(_rxPin);
        }
    }

    private void AwaitFifo(int mostBytes)
    {
        long waitUs = _sentAtUs - (mostBytes * _byteUs) - (_clock.UptimeMs * 1000);
        if (waitUs > 0)
        {
            _clock.Delay((int)(waitUs / 1000) + 1);
        }
    }
}
