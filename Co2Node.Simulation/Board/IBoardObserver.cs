namespace Co2Node.Simulation;

/// <summary>Watches a simulated board. Times are the world's; buffers are reused after the call.</summary>
internal interface IBoardObserver
{
    void Printed(long worldMs, string line);

    /// <summary>A frame starts on the sensors' line.</summary>
    void Sent(long worldMs, byte[] bytes, int count);

    /// <summary>Bytes from the sensors' line have turned up for the firmware to read.</summary>
    void Received(long worldMs, byte[] bytes, int count);

    /// <summary>
    /// An output has changed, or the firmware has found the ready pin changed. A floating pin counts as low.
    /// </summary>
    void PinChanged(long worldMs, int pin, bool high);

    /// <summary>The radio begins to repeat this advertisement.</summary>
    void Broadcast(long worldMs, byte[] packet);

    void FlashWritten(long worldMs, string path, int position, int count);

    /// <summary>A deep or light sleep begins.</summary>
    void Slept(long worldMs, int durationMs, bool deep);
}
