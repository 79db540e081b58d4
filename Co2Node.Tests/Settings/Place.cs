using Co2Node.Settings;

namespace Co2Node.Tests.Settings;

/// <summary>
/// Where released nodes keep each setting in flash. It is written out again so that a move cannot pass.
/// </summary>
internal static class Place
{
    public const int TxPin = 0;
    public const int RxPin = 1;
    public const int Rs485Pin = 2;
    public const int EnPin = 3;
    public const int ReadyPin = 4;
    public const int ConsoleTxPin = 5;
    public const int ConsoleRxPin = 6;
    public const int ServicePin = 7;
    public const int ButtonPin = 8;
    public const int LedPin = 9;
    public const int BatteryPin = 10;
    public const int Sensor = 11;
    public const int Address = 12;
    public const int Scale = 13;
    public const int Product = 14;
    public const int IntervalSeconds = 16;
    public const int MaxIntervalSeconds = 17;
    public const int Mode = 18;
    public const int AbcHours = 19;
    public const int Samples = 20;
    public const int Filters = 21;
    public const int PressureDeciHpa = 22;
    public const int LogQuotaKb = 24;
    public const int SettleSeconds = 25;
    public const int StayAwakeSeconds = 26;
    public const int Chip = 27;
    public const int FlashKb = 28;
    public const int LedActive = 30;
    public const int BatteryDividerPermille = 31;
    public const int BatteryLowMv = 32;
    public const int BatteryEmptyMv = 33;
    public const int LightSleep = 34;
    public const int UsbHistory = 35;
    public const int PeriodSeconds = 36;
    public const int AlarmPpm = 37;
    public const int BuzzerPin = 38;
    public const int Broadcast = 39;
    public const int BroadcastChangePpm = 40;
    public const int HeartbeatSeconds = 41;
    public const int BroadcastMs = 42;

    /// <summary>The numbers that go to flash, by place.</summary>
    public static int[] Stored(this NodeSettings settings) => SettingsPass.GetNumbers(settings);
}
