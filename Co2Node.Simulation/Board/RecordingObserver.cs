using System.Collections;

namespace Co2Node.Simulation;

/// <summary>Keeps what a board did, as text. It grows until <see cref="Clear"/>, so it is not for long runs.</summary>
internal sealed class RecordingObserver : IBoardObserver
{
    private readonly ArrayList _events = new();
    private readonly ArrayList _timesMs = new();

    /// <summary>The printed lines.</summary>
    public string[] Lines => Details("print ");

    /// <summary>
    /// The frames sent, such as "68 04 00 03 00 01 C8 F3", without the lone bytes that wake a sensor.
    /// </summary>
    public string[] Requests => Details("tx ");

    /// <summary>
    /// Everything in order: "print TEXT", "tx BYTES", "wake 00", "rx BYTES", "pin 4 high", "flash PATH POSITION+COUNT",
    /// "ble BYTES", "light-sleep MS" and "deep-sleep MS".
    /// </summary>
    public string[] Events => Details(string.Empty);

    /// <summary>The rest of each event that starts with the prefix: "pin 2 " gives that pin's levels.</summary>
    public string[] Details(string prefix)
    {
        var found = new ArrayList();
        foreach (string text in _events)
        {
            if (text.Length >= prefix.Length && text.Substring(0, prefix.Length) == prefix)
            {
                found.Add(text.Substring(prefix.Length));
            }
        }

        var details = new string[found.Count];
        found.CopyTo(details, 0);
        return details;
    }

    /// <summary>The world time of one of the <see cref="Events"/>.</summary>
    public long TimeMs(int index) => (long)_timesMs[index]!;

    public void Clear()
    {
        _events.Clear();
        _timesMs.Clear();
    }

    public void Printed(long worldMs, string line) => Add(worldMs, "print " + line);

    public void Sent(long worldMs, byte[] bytes, int count) =>
        AddBytes(worldMs, count == 1 ? "wake" : "tx", bytes, count);

    public void Received(long worldMs, byte[] bytes, int count) => AddBytes(worldMs, "rx", bytes, count);

    public void PinChanged(long worldMs, int pin, bool high) =>
        Add(worldMs, "pin " + pin.ToString() + (high ? " high" : " low"));

    public void Broadcast(long worldMs, byte[] packet) => AddBytes(worldMs, "ble", packet, packet.Length);

    public void FlashWritten(long worldMs, string path, int position, int count) =>
        Add(worldMs, "flash " + path + " " + position.ToString() + "+" + count.ToString());

    public void Slept(long worldMs, int durationMs, bool deep) =>
        Add(worldMs, (deep ? "deep-sleep " : "light-sleep ") + durationMs.ToString());

    private void AddBytes(long worldMs, string text, byte[] bytes, int count)
    {
        for (int i = 0; i < count; i++)
        {
            text += " " + bytes[i].ToString("X2");
        }

        Add(worldMs, text);
    }

    private void Add(long worldMs, string text)
    {
        _events.Add(text);
        _timesMs.Add(worldMs);
    }
}
