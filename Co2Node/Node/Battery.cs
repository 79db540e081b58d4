using Co2Node.Hardware;
using Co2Node.Senseair.Text;
using Co2Node.Settings;

namespace Co2Node.Node;

/// <summary>The battery, where the board can measure it.</summary>
internal sealed class Battery
{
    // The chip could not be running from less, so there is no battery and the power comes from elsewhere.
    private const int AbsentBelowMv = 2000;

    // One lithium-ion cell: full, the most that it shows on a charger, and what is a fitting battery-empty for it.
    private const int FullCellMv = 4200;
    private const int MostCellMv = 4400;
    private const int LeastEmptyCellMv = 3000;
    private const int MostEmptyCellMv = 3700;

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

    /// <summary>A rough share of the charge, by the voltage. False unless it looks like one lithium-ion cell.</summary>
    public bool TryGetPercent(out int percent)
    {
        int emptyMv = _settings.BatteryEmptyMv;
        bool isOneCell = IsMeasured && Mv <= MostCellMv && emptyMv is >= LeastEmptyCellMv and <= MostEmptyCellMv;
        percent = isOneCell ? 100 * (Numbers.Min(Mv, FullCellMv) - emptyMv) / (FullCellMv - emptyMv) : 0;
        return isOneCell && !IsEmpty;
    }
}
