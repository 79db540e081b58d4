using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Settings;

/// <summary>
/// Finds the mistakes that no single line shows: settings that contradict each other or the board. Each method returns
/// null, or the first mistake with what to do about it.
/// </summary>
internal static class SettingsCheck
{
    public static string? Find(NodeSettings settings) =>
        InPins(settings) ?? InWiring(settings) ?? InValues(settings) ?? InBroadcast(settings);

    private static string? InPins(NodeSettings settings)
    {
        int[] numbers = SettingsPass.GetNumbers(settings);
        Key?[] users = new Key?[Pin.Last + 1];
        foreach (Key key in SettingsPass.GetKeys(settings))
        {
            int pin = numbers[key.Place];
            if (key is not PinKey pinKey || !Pin.IsWired(pin))
            {
                continue;
            }

            string? problem = users[pin] is { } user ? "is taken by " + user.Name : InPin(settings, pin, pinKey.Use);
            if (problem != null)
            {
                return key.Name + " = " + Numbers.Format(pin) + " " + problem + "; choose another pin";
            }

            users[pin] = key;
        }

        return null;
    }

    private static string? InPin(NodeSettings settings, int pin, PinUse use)
    {
        Chip chip = settings.Chip;
        if (chip.IsDebuggerPin(pin))
        {
            return "belongs to the debugger's UART or USB";
        }

        if (!settings.BoardPins.Has(pin))
        {
            return "is not among the board-pins";
        }

        return use switch
        {
            PinUse.Output when chip.IsInputOnly(pin) => "is input-only",
            PinUse.PulledUp when chip.IsInputOnly(pin) => "has no pull-up",
            PinUse.Analog when !chip.IsOnAdc1(pin) => "is not on ADC1",
            _ => null,
        };
    }

    private static string? InWiring(NodeSettings settings)
    {
        if (!Pin.IsWired(settings.TxPin) || !Pin.IsWired(settings.RxPin))
        {
            return "tx-pin and rx-pin are needed; start from your board's settings.txt";
        }

        if (Pin.IsWired(settings.ConsoleTxPin) != Pin.IsWired(settings.ConsoleRxPin))
        {
            return "console-tx-pin and console-rx-pin go together; set both";
        }

        if (settings.HasConsole && !settings.Chip.HasSpareUart())
        {
            return "this chip has no spare UART; remove the console pins";
        }

        if (settings.UsesLightSleep && settings.SwitchesEn && !settings.Chip.KeepsPinsInLightSleep())
        {
            return "light sleep would drop EN on this chip; set light-sleep = off";
        }

        return null;
    }

    private static string? InValues(NodeSettings settings)
    {
        if (settings.MaxIntervalSeconds < settings.IntervalSeconds)
        {
            return "max-interval is shorter than interval; raise it, or write off";
        }

        int mostQuotaKb = settings.FlashKb - LogQuota.ReservedKb;
        if (settings.LogQuotaKb > mostQuotaKb)
        {
            return "log-quota would fill the flash; write at most " + Numbers.Format(mostQuotaKb);
        }

        foreach (SensorName sensor in settings.SensorNames ?? new SensorName[0])
        {
            if (settings.IsBus && !IsOnBus(settings.Bus, sensor.Address))
            {
                return "sensor-names has " + Numbers.Format(sensor.Address) + ", which bus lacks; correct one of them";
            }
        }

        if (settings.BatteryLowMv != Key.Off && settings.BatteryLowMv < settings.BatteryEmptyMv)
        {
            return "battery-low is below battery-empty; raise it";
        }

        return settings.HasSamples ? InSamples(settings) : null;
    }

    private static bool IsOnBus(BusSensor[] bus, int address)
    {
        foreach (BusSensor sensor in bus)
        {
            if (sensor.Address == address)
            {
                return true;
            }
        }

        return false;
    }

    private static string? InBroadcast(NodeSettings settings)
    {
        if (settings.HasBroadcastKey && !settings.HasBroadcastAddress)
        {
            return "broadcast-key needs broadcast-address, the node's Bluetooth address, such as 24:0A:C4:12:34:56";
        }

        if (settings.Broadcasts && settings.IsBus)
        {
            return "a broadcast has room for one sensor and not for a bus; turn it off, or use MQTT on a PC";
        }

        return settings.Broadcasts && settings.Chip == Chip.S2
            ? "this chip has no Bluetooth; turn broadcast off"
            : null;
    }

    private static string? InSamples(NodeSettings settings)
    {
        for (int i = 0; i < settings.SensorCount; i++)
        {
            SensorKind kind = settings.KindOf(i);
            if (settings.Samples > Catalog.MostSamples(kind))
            {
                return "a " + kind.Name() + " takes 1 to " + Numbers.Format(Catalog.MostSamples(kind)) + " samples";
            }
        }

        bool usesPeriod = settings.HasPeriod && settings.Mode == MeasurementMode.Continuous;
        return usesPeriod ? Misfit.Find(settings.Samples, settings.PeriodSeconds)?.Text : null;
    }
}
