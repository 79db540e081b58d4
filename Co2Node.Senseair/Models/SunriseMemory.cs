namespace Co2Node.Senseair.Models;

/// <summary>
/// What a driver knows of its Sunrise. A host that keeps this across a deep sleep need not inspect the sensor again.
/// </summary>
internal sealed class SunriseMemory
{
    public readonly SunriseState State = new();

    public bool IsSingle;
    public int Samples;
    public int PeriodSeconds;

    /// <summary>Both filters are off, so their part of the state is not needed.</summary>
    public bool FiltersAreOff;

    /// <summary>An S12, which answers well before it can start a measurement.</summary>
    public bool IsSlowToStart;
}
