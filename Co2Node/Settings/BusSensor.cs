using Co2Node.Senseair;

namespace Co2Node.Settings;

/// <summary>One item of the <c>bus</c> setting.</summary>
internal sealed class BusSensor
{
    public const int MostOnABus = 32;

    public int Address;
    public SensorKind Kind;

    /// <summary>Means nothing unless <see cref="HasScale"/>.</summary>
    public int Scale;

    public bool HasScale => Scale != 0;
}
