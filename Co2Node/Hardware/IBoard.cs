using Co2Node.Senseair;

namespace Co2Node.Hardware;

/// <summary>All that the firmware needs of a board. A port to another chip implements this and its parts.</summary>
internal interface IBoard
{
    IBoardClock Clock { get; }

    IFiles Files { get; }

    /// <summary>Null unless this is the Bluetooth image.</summary>
    IRadio? Radio { get; }

    WakeCause WakeCause { get; }

    bool DebuggerAttached { get; }

    /// <summary>Opens a UART. Its pins may have been driven before.</summary>
    ISerialLine OpenLine(LineSetup setup);

    /// <summary>Makes the pin an output at that level, until deep sleep lets it float.</summary>
    void Drive(int pin, bool high);

    /// <summary>Reads the pin as an input, pulled up where the chip can.</summary>
    bool IsHigh(int pin);

    /// <summary>The voltage at an ADC pin, or 0 if it cannot be measured.</summary>
    int ReadMillivolts(int pin);

    /// <summary>Prints a line on the USB console.</summary>
    void Print(string line);

    /// <summary>
    /// Unless it is called again within <paramref name="withinMs"/>, the board drops its outputs and goes into deep
    /// sleep for <paramref name="sleepMs"/> by itself.
    /// </summary>
    void SetDeadline(int withinMs, int sleepMs);

    /// <summary>
    /// Ends the wake. The next boot comes after <paramref name="durationMs"/>, or sooner when
    /// <paramref name="wakePin"/> goes low on a chip that can wake that way. On a chip this call does not return.
    /// </summary>
    void DeepSleep(int durationMs, int wakePin);
}
