namespace Co2Node.Simulation;

/// <summary>
/// The words that a Sunrise hands its host. The real ones are unpublished; these hold a sequence number, the effect
/// of calibrations and a check over both and the serial number, so that any state can be judged with no history.
/// </summary>
internal static class MadeUpState
{
    public const int SequenceMask = 0xFFFFFF;

    /// <summary>HR6-HR9.</summary>
    public const long CoreWords = 0xFL << 6;

    /// <summary>HR40-HR46.</summary>
    public const long FilterWords = 0x7FL << 40;

    /// <summary>HR48.</summary>
    public const long PressureWord = 1L << 48;

    public static int Sequence(ushort[] registers) => ((registers[8] & 0xFF) << 16) | registers[6];

    public static int OffsetPpm(ushort[] registers) => (short)registers[7];

    /// <summary>Fills those of the state's registers that are in the set.</summary>
    public static void Put(ushort[] registers, long set, uint serial, int sequence, int offsetPpm)
    {
        uint check = Check(serial, sequence, offsetPpm);
        for (int number = 6; number <= 48; number = number == 9 ? 40 : number + 1)
        {
            if (((set >> number) & 1) != 0)
            {
                registers[number] = Word(number, check, sequence, offsetPpm);
            }
        }
    }

    /// <summary>Whether HR6-HR9 and the other registers in the set are one state of that sensor.</summary>
    public static bool IsGenuine(ushort[] registers, long set, uint serial)
    {
        int sequence = Sequence(registers);
        int offsetPpm = OffsetPpm(registers);
        uint check = Check(serial, sequence, offsetPpm);
        for (int number = 6; number <= 48; number = number == 9 ? 40 : number + 1)
        {
            bool compared = (((set | CoreWords) >> number) & 1) != 0;
            if (compared && registers[number] != Word(number, check, sequence, offsetPpm))
            {
                return false;
            }
        }

        return true;
    }

    // The low bit keeps a block of zeros from ever being genuine.
    private static uint Check(uint serial, int sequence, int offsetPpm) =>
        Noise.Mix(Noise.Mix(Noise.Mix(serial) + (uint)sequence) + (uint)(offsetPpm & 0xFFFF)) | 1;

    private static ushort Word(int number, uint check, int sequence, int offsetPpm) => number switch
    {
        6 => (ushort)sequence,
        7 => (ushort)offsetPpm,
        8 => (ushort)(((int)(check >> 16) & 0xFF00) | (sequence >> 16)),
        9 => (ushort)check,
        _ => (ushort)Noise.Mix(check + (uint)number),
    };
}
