using System.Device.Adc;

namespace Co2Node.Esp32;

/// <summary>ADC1, which the runtime reads at 12 bits and full attenuation, without the chip's calibration.</summary>
internal static class Esp32Adc
{
    private const int Samples = 8;

    // The classic ESP32 reads 0 up to here.
    private const int Esp32BlindMv = 142;

    /// <param name="pinCount">Tells the chip: see <see cref="PinCount"/>.</param>
    /// <param name="pin">A GPIO of ADC1.</param>
    public static int ReadMillivolts(int pinCount, int pin)
    {
        // The nominal slopes behind ESP-IDF's calibration; a single chip may be a tenth off. The runtime asks the S2
        // for a width that it does not have.
        int stepUv = pinCount switch
        {
            PinCount.Esp32 => 806,
            PinCount.S3 => 827,
            PinCount.C3 => 685,
            PinCount.C6 => 982,
            _ => 0,
        };
        if (stepUv == 0)
        {
            return 0;
        }

        using AdcChannel channel = new AdcController().OpenChannel(ChannelOf(pinCount, pin));
        int sum = 0;
        for (int i = 0; i < Samples; i++)
        {
            sum += channel.ReadValue();
        }

        int mv = sum * stepUv / (Samples * 1000);
        return pinCount == PinCount.Esp32 && sum != 0 ? mv + Esp32BlindMv : mv;
    }

    private static int ChannelOf(int pinCount, int pin) => pinCount switch
    {
        // Channels 0-3 are on GPIO 36-39, and 4-7 on GPIO 32-35.
        PinCount.Esp32 => pin >= 36 ? pin - 36 : pin - 28,
        PinCount.S3 => pin - 1,
        _ => pin,
    };
}
