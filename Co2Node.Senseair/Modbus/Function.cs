namespace Co2Node.Senseair.Modbus;

/// <summary>Function codes.</summary>
internal static class Function
{
    public const int ReadHolding = 0x03;
    public const int ReadInput = 0x04;
    public const int WriteSingle = 0x06;
    public const int WriteMultiple = 0x10;
    public const int ReadIdentification = 0x2B;
    public const int WriteMemory = 0x41;

    /// <summary>Added to the function code in a refusal.</summary>
    public const int ExceptionBit = 0x80;
}
