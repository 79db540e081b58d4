using Co2Node.Hardware;

namespace Co2Node.Simulation;

/// <summary>An LED or a buzzer on a pin.</summary>
internal sealed class Indicator
{
    private readonly SimulatedClock _clock;
    private readonly TimeMeter _on = new();

    public Indicator(SimulatedClock clock)
    {
        _clock = clock;
    }

    public int Number { get; set; } = Pin.None;

    public bool IsActiveHigh { get; set; } = true;

    public bool IsOn => _on.IsOn;

    public long OnMs => _on.TotalUs(_clock.WorldUs) / 1000;

    /// <summary>Is told of every output.</summary>
    public void Follow(int pin, bool high)
    {
        if (pin == Number)
        {
            _on.Set(high == IsActiveHigh, _clock.WorldUs);
        }
    }

    public void LetGo() => _on.Set(false, _clock.WorldUs);
}
