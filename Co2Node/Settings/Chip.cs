using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>The numbers are stored in flash.</summary>
internal enum Chip
{
    Esp32 = 0,
    S2 = 1,
    S3 = 2,
    C3 = 3,
    C6 = 4,
}

/// <summary>What differs between the chips.</summary>
internal static class Chips
{
    public static Names Names => new(
        new("esp32", (int)Chip.Esp32),
        new("esp32-s2", (int)Chip.S2),
        new("esp32-s3", (int)Chip.S3),
        new("esp32-c3", (int)Chip.C3),
        new("esp32-c6", (int)Chip.C6));

    /// <summary>On the others light sleep lets the outputs go, and EN with them.</summary>
    public static bool KeepsPinsInLightSleep(this Chip chip) => chip is Chip.Esp32 or Chip.S2;

    /// <summary>One UART is the debugger's and one the sensor's.</summary>
    public static bool HasSpareUart(this Chip chip) => chip is Chip.Esp32 or Chip.S3;

    /// <summary>UART0, and USB where the chip has it.</summary>
    public static bool IsDebuggerPin(this Chip chip, int pin) => chip switch
    {
        Chip.Esp32 => pin is 1 or 3,
        Chip.C3 => pin is >= 18 and <= 21,
        Chip.C6 => pin is 12 or 13 or 16 or 17,
        _ => pin is 19 or 20 or 43 or 44,
    };

    /// <summary>These have no pull-up either.</summary>
    public static bool IsInputOnly(this Chip chip, int pin) => chip switch
    {
        Chip.Esp32 => pin is >= 34 and <= 39,
        Chip.S2 => pin is 46,
        _ => false,
    };

    /// <summary>ADC2 is shared with the radio.</summary>
    public static bool IsOnAdc1(this Chip chip, int pin) => chip switch
    {
        Chip.Esp32 => pin is >= 32 and <= 39,
        Chip.C3 => pin is >= 0 and <= 4,
        Chip.C6 => pin is >= 0 and <= 6,
        _ => pin is >= 1 and <= 10,
    };
}
