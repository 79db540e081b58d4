namespace Co2Node.Hardware;

/// <summary>Pins are GPIO numbers.</summary>
internal static class Pin
{
    /// <summary>Nothing is wired.</summary>
    public const int None = -1;

    public const int Last = 48;

    public static bool IsWired(int pin) => pin != None;
}
