namespace Co2Node.Senseair.Registers;

/// <summary>The names that several models share, or that the firmware asks for.</summary>
internal static class RegisterNames
{
    public const string Abc = "abc";
    public const string AbcPeriod = "abc-period";
    public const string AbcTime = "abc-time";
    public const string Address = "address";
    public const string DynamicFilter = "dynamic-filter";
    public const string Mode = "mode";
    public const string Period = "period";
    public const string Pressure = "pressure";
    public const string PressureCompensation = "pressure-compensation";
    public const string Product = "product";
    public const string ReadyPin = "ready-pin";
    public const string Samples = "samples";
    public const string Serial = "serial";
    public const string StaticFilter = "static-filter";
}
