using System;

namespace Co2Node.Simulation;

/// <summary>
/// A bus with any number of sensors, open at 9600 8N1 when new. Each write is one frame. Echoes, noise and whatever a
/// fault delivers reach the firmware's receiver only.
/// </summary>
internal sealed class SimulatedLine : SimulatedUart
{
    private readonly byte[] _reply = new byte[SensorFrame.MaxBytes];
    private readonly byte[] _scratch = new byte[SensorFrame.MaxBytes];
    private readonly byte[] _zero = new byte[1];
    private BusDrop[] _drops = new BusDrop[0];
    private bool _enabled = true;
    private long _deliveryUs;
    private int _deliveryStopBits = 1;

    public SimulatedLine(SimulatedClock clock)
        : base(clock, SimulatedSensor.Baud)
    {
    }

    /// <summary>Every request comes back, as from an RS-485 adapter that hears itself.</summary>
    public bool Echoes { get; set; }

    /// <summary>An echo starts with a 00 byte, as when the driver turns on.</summary>
    public bool EchoLeadsWithZero { get; set; }

    /// <summary>So many of the next requests reach no sensor.</summary>
    public int RequestsToLose { get; set; }

    public ILineFault? Fault { get; set; }

    /// <summary>Requests that no sensor heard, because they came within 3.5 characters of other traffic.</summary>
    public int CrowdedRequests { get; private set; }

    /// <summary>The open-drain nRDY pins of all Sunrises, with a pull-up.</summary>
    public bool ReadyIsHigh
    {
        get
        {
            bool high = true;
            foreach (BusDrop drop in _drops)
            {
                high &= drop.Sunrise == null || drop.Sunrise.ReadyIsHigh;
            }

            return high;
        }
    }

    public void Attach(SimulatedSensor sensor)
    {
        var drop = new BusDrop(sensor);
        var drops = new BusDrop[_drops.Length + 1];
        Array.Copy(_drops, drops, _drops.Length);
        drops[_drops.Length] = drop;
        _drops = drops;
        drop.Sunrise?.SetEnabled(_enabled, Clock.WorldUs);
    }

    public void DetachAll() => _drops = new BusDrop[0];

    /// <summary>Sends bytes to the firmware, starting that long from now.</summary>
    public void Inject(byte[] bytes, int delayMs) =>
        Receive(bytes, 0, bytes.Length, Clock.WorldUs + (delayMs * 1000L), StopBits);

    /// <summary>
    /// For <see cref="ILineFault.HandleReply"/>: sends bytes to the firmware after a pause, which counts from the end
    /// of the part before, or for the first part from when the reply was due.
    /// </summary>
    public void Deliver(byte[] bytes, int offset, int count, int pauseMs) =>
        _deliveryUs = Receive(bytes, offset, count, _deliveryUs + (pauseMs * 1000L), _deliveryStopBits);

    /// <summary>Sets EN of all Sunrises at that world time.</summary>
    public void SetEnabled(bool enabled, long worldUs)
    {
        if (enabled == _enabled)
        {
            return;
        }

        _enabled = enabled;
        foreach (BusDrop drop in _drops)
        {
            if (drop.Sunrise != null)
            {
                drop.Sunrise.SetEnabled(enabled, worldUs);
                Restarted(drop, worldUs);
            }
        }
    }

    public void PowerCycleSensors()
    {
        foreach (BusDrop drop in _drops)
        {
            drop.Sensor.PowerCycle();
            Restarted(drop, Clock.WorldUs);
        }
    }

    protected override void Transmit(byte[] bytes, int count, long startUs, long previousEndUs)
    {
        Clock.Observer?.Sent(startUs / 1000, bytes, count);
        if (!IsWired)
        {
            return;
        }

        if (Echoes)
        {
            Receive(_zero, 0, EchoLeadsWithZero ? 1 : 0, startUs - WireUs(1, StopBits) + 1, StopBits);
            Receive(bytes, 0, count, startUs, StopBits);
        }

        if (count == 1)
        {
            // No request, but it stirs a sensor that dozes.
            Ask(bytes, count, startUs);
            return;
        }

        bool heard = Fault == null || Fault.PassesRequest(bytes, count);
        if (RequestsToLose > 0)
        {
            RequestsToLose--;
            heard = false;
        }

        if (IsCrowded(startUs, previousEndUs))
        {
            CrowdedRequests++;
            heard = false;
        }

        _deliveryUs = SentUs;
        int length = heard && Baud == SimulatedSensor.Baud ? Ask(bytes, count, startUs) : 0;
        if (Fault == null)
        {
            Deliver(_reply, 0, length, 0);
        }
        else
        {
            Fault.HandleReply(_reply, length, this);
        }
    }

    protected override void Arrived(ReceiveQueue queue, int count)
    {
        if (Clock.Observer != null)
        {
            queue.PeekNewest(_scratch, count);
            Clock.Observer.Received(Clock.WorldMs, _scratch, count);
        }
    }

    private void Restarted(BusDrop drop, long worldUs)
    {
        if (drop.ReplyEndUs > Clock.WorldUs)
        {
            LoseUntil(drop.ReplyEndUs);
            drop.ReplyStartUs = drop.ReplyEndUs = Clock.WorldUs;
        }

        // Its TX pin coming up looks like a byte.
        if (_enabled && drop.Sunrise != null && !drop.Sunrise.Dead)
        {
            Receive(_zero, 0, 1, worldUs, StopBits);
        }
    }

    private bool IsCrowded(long startUs, long previousEndUs)
    {
        long gapUs = WireUs(7, StopBits) / 2;
        bool crowded = previousEndUs != 0 && startUs < previousEndUs + gapUs;
        foreach (BusDrop drop in _drops)
        {
            crowded |= startUs < drop.ReplyEndUs + gapUs && SentUs > drop.ReplyStartUs;
        }

        return crowded;
    }

    /// <summary>
    /// Collects the first answer with all that overlap it, and sets when it starts. Others follow by themselves.
    /// </summary>
    private int Ask(byte[] request, int count, long startUs)
    {
        int length = 0;
        long firstEndUs = 0;
        foreach (BusDrop drop in _drops)
        {
            SimulatedSensor sensor = drop.Sensor;
            bool listens = startUs >= drop.ReplyEndUs && StopBits >= sensor.MinStopBits;
            int own = listens ? sensor.AnswerAt(startUs, SentUs, request, count, length == 0 ? _reply : _scratch) : 0;
            if (own == 0)
            {
                continue;
            }

            BytesOnLine += own;
            drop.ReplyStartUs = SentUs + (sensor.LastResponseMs * 1000L);
            drop.ReplyEndUs = drop.ReplyStartUs + WireUs(own, sensor.ReplyStopBits);
            if (length == 0)
            {
                _deliveryUs = drop.ReplyStartUs;
                _deliveryStopBits = sensor.ReplyStopBits;
                firstEndUs = drop.ReplyEndUs;
                length = own;
            }
            else if (drop.ReplyStartUs < firstEndUs && drop.ReplyEndUs > _deliveryUs)
            {
                length = Collide(length, own);
            }
            else
            {
                Receive(_scratch, 0, own, drop.ReplyStartUs, sensor.ReplyStopBits);
            }
        }

        return length;
    }

    // No two sensors keep the same bit times, so even equal replies destroy each other. A low level wins.
    private int Collide(int length, int otherLength)
    {
        for (int i = 0; i < otherLength; i++)
        {
            _reply[i] = (byte)((i < length ? _reply[i] : 0xFF) & (_scratch[i] << 1));
        }

        return length > otherLength ? length : otherLength;
    }
}
