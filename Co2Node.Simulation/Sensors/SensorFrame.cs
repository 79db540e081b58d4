namespace Co2Node.Simulation;

/// <summary>
/// Modbus RTU frames from the sensor's side. It shares nothing with the firmware, so that each checks the other.
/// </summary>
internal static class SensorFrame
{
    public const int MaxBytes = 256;

    public const int IllegalFunction = 1;
    public const int IllegalAddress = 2;
    public const int IllegalValue = 3;
    public const int Busy = 6;

    public static int Word(byte[] frame, int at) => (frame[at] << 8) | frame[at + 1];

    /// <summary>Whether the frame ends in its own CRC, which leaves no remainder.</summary>
    public static bool IsIntact(byte[] frame, int count) => count >= 4 && Remainder(frame, count) == 0;

    /// <summary>Appends the CRC and returns the new length.</summary>
    public static int Seal(byte[] frame, int count)
    {
        int crc = Remainder(frame, count);
        frame[count] = (byte)crc;
        frame[count + 1] = (byte)(crc >> 8);
        return count + 2;
    }

    /// <summary>Turns a reply that has its address and function into an exception, and returns its length.</summary>
    public static int Refuse(byte[] reply, int code)
    {
        reply[1] |= 0x80;
        reply[2] = (byte)code;
        return 3;
    }

    private static int Remainder(byte[] frame, int count)
    {
        int crc = 0xFFFF;
        for (int i = 0; i < count; i++)
        {
            // Eight steps of dividing by x^16 + x^15 + x^2 + 1 come down to two shifts and the byte's parity.
            int low = (crc ^ frame[i]) & 0xFF;
            int parity = (0x6996 >> ((low ^ (low >> 4)) & 15)) & 1;
            crc = (crc >> 8) ^ (low << 6) ^ (low << 7) ^ (parity * 0xC001);
        }

        return crc;
    }
}
