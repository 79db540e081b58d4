using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Settings;

namespace Co2Node.Node;

/// <summary>Gives the drivers the board's pins that the settings name.</summary>
internal sealed class BoardWires : SensorWiring
{
    private readonly IBoard _board;
    private readonly NodeSettings _settings;

    public BoardWires(IBoard board, NodeSettings settings)
    {
        _board = board;
        _settings = settings;
    }

    public override bool HasEnPin => _settings.SwitchesEn;

    public override bool HasReadyPin => Pin.IsWired(_settings.ReadyPin);

    public override bool ReadyPinIsHigh => _board.IsHigh(_settings.ReadyPin);

    public override ISerialLine OpenLine(int stopBits) => _board.OpenLine(new LineSetup
    {
        TxPin = _settings.TxPin,
        RxPin = _settings.RxPin,
        DirectionPin = _settings.Rs485Pin,
        Baud = ModbusLink.Baud,
        StopBits = stopBits,
    });

    public override void PowerOn() => _board.Drive(_settings.EnPin, true);

    public override void PowerOff()
    {
        try
        {
            _board.Drive(_settings.TxPin, false);
        }
        finally
        {
            _board.Drive(_settings.EnPin, false);
        }
    }

    public override void ExpectWait(int durationMs) => _board.RenewDeadline(durationMs);
}
