namespace Co2Node.Senseair.Modbus;

/// <summary>The identification objects that the Modbus standard defines.</summary>
internal static class BasicObject
{
    public const int VendorName = 0;
    public const int ProductCode = 1;
    public const int Revision = 2;
}
