namespace Co2Node.Senseair;

/// <summary>The firmware, the tool and this library are released together.</summary>
internal static class Release
{
    public const string Version = "1.1.0";
}
