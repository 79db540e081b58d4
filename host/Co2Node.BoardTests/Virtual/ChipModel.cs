using System;
using Co2Node.Settings;

namespace Co2Node.BoardTests.Virtual;

/// <summary>A chip's data, from ESP-IDF.</summary>
/// <param name="PinCount">One more than the highest GPIO.</param>
/// <param name="FirstInputOnlyPin">From here on a GPIO has no driver and no pull resistors.</param>
/// <param name="LastCom">The highest UART, as a COM number.</param>
/// <param name="HasExt0">Whether a single pin can end a sleep.</param>
/// <param name="AdcPins">The GPIO of each channel of ADC1 that the runtime can open.</param>
/// <param name="AdcCount">What a nominal chip reads for so many millivolts.</param>
internal sealed record ChipModel(
    int PinCount, int FirstInputOnlyPin, int LastCom, bool HasExt0, int[] AdcPins, Func<int, int> AdcCount)
{
    public static ChipModel Of(Chip chip) => chip switch
    {
        Chip.Esp32 => new(40, 34, 3, true, [36, 37, 38, 39, 32, 33, 34, 35], mv => (mv - 142) * 4096 / 3300),
        Chip.S2 => new(47, 46, 2, true, [], _ => 0),
        Chip.S3 => new(49, 49, 3, true, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], mv => mv * 1028 / 850),
        Chip.C3 => new(22, 22, 2, false, [0, 1, 2, 3, 4], mv => mv * 2000 / 1370),
        Chip.C6 => new(31, 31, 2, false, [0, 1, 2, 3, 4, 5, 6], mv => mv * 2850 / 2800),
        _ => throw new ArgumentOutOfRangeException(nameof(chip)),
    };
}
