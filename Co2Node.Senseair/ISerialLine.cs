namespace Co2Node.Senseair;

/// <summary>An open UART with 8 data bits and no parity. Reading and writing do not allocate.</summary>
public interface ISerialLine
{
    /// <summary>The longest time from a byte's end on the wire until <see cref="Read"/> hands it over.</summary>
    int LatencyMs { get; }

    /// <summary>Sends the first <paramref name="count"/> bytes. It may return before they have left.</summary>
    void Write(byte[] buffer, int count);

    /// <summary>
    /// Returns as soon as there are bytes, with at most <paramref name="maxCount"/> of them: any part of a frame, or
    /// several frames. Returns 0 once <paramref name="timeoutMs"/> has passed; a time-out of 0 never waits.
    /// </summary>
    int Read(byte[] buffer, int offset, int maxCount, int timeoutMs);

    /// <summary>Lets what was written leave, then frees the port and its pins. TX stays high.</summary>
    void Close();
}
