using Co2Node.Hardware;
using Co2Node.Settings;

namespace Co2Node.Simulation;

/// <summary>Builds a simulated node the way its settings say that it is built.</summary>
internal static class BoardWiring
{
    public static void Follow(SimulatedBoard board, NodeSettings settings)
    {
        board.TxPin = settings.TxPin;
        board.RxPin = settings.RxPin;
        board.DirectionPin = settings.Rs485Pin;
        board.EnPin = settings.SwitchesEn ? settings.EnPin : Pin.None;
        board.ReadyPin = settings.ReadyPin;
        board.Led.Number = settings.LedPin;
        board.Led.IsActiveHigh = settings.LedIsActiveHigh;
        board.Buzzer.Number = settings.BuzzerPin;
        board.BatteryPin = settings.BatteryPin;
        board.ConsoleTxPin = settings.ConsoleTxPin;
        board.ConsoleRxPin = settings.ConsoleRxPin;
        board.KeepsPinsInLightSleep = settings.Chip is Chip.Esp32 or Chip.S2;
        board.CanWakeByPin = settings.Chip is not (Chip.C3 or Chip.C6);
    }
}
