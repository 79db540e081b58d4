using Co2Node.Hardware;
using Co2Node.Settings;

namespace Co2Node.Node;

/// <summary>The battery, where the board can measure it.</summary>
internal sealed class Battery
{
    // The chip could not be running from less, so there is no battery and the power comes from elsewhere.
    private const int AbsentBelowMv = 2000;

    private readonly IBoard _board;
    private readonly NodeSettings _settings;

    public bool IsMeasured;
    public bool IsLow;

    /// <summary>The sensor's lamp or a flash erase could now pull the supply into a brown-out.</summary>
    public bool IsEmpty;

    /// <summary>Means nothing unless <see cref="IsMeasured"/>.</summary>
    public int Mv;

    public Battery(IBoard board, NodeSettings settings)
    {
        _board = board;
        _settings = settings;
    }

    /// <summary>Call it while the sensor is off, so that every measurement is under the same load.</summary>
    public void Measure()
    {
        if (!Pin.IsWired(_settings.BatteryPin))
        {
            return;
        }

        Mv = _board.ReadMillivolts(_settings.BatteryPin) * _settings.BatteryDividerPermille / 1000;
        IsMeasured = Mv >= AbsentBelowMv;
        IsLow = IsMeasured && Mv < _settings.BatteryLowMv;
        IsEmpty = IsMeasured && Mv < _settings.BatteryEmptyMv;
    }
}
