using System;
using System.Device.Gpio;

namespace Co2Node.Esp32;

/// <summary>The GPIOs, each opened when it is first used.</summary>
internal sealed class Esp32Pins
{
    private readonly GpioController _controller = new();
    private readonly GpioPin?[] _pins;
    private long _outputBits;

    public Esp32Pins()
    {
        _pins = new GpioPin?[_controller.PinCount];
    }

    /// <summary>One of <see cref="PinCount"/>, on the chips that it names.</summary>
    public int Count => _pins.Length;

    public void Drive(int pin, bool high)
    {
        // An output opens low.
        GpioPin output = Open(pin, PinMode.Output);
        _outputBits |= 1L << pin;
        output.Write(high);
    }

    // A pin without pull resistors accepts this mode too.
    public bool IsHigh(int pin) => (bool)Open(pin, PinMode.InputPullUp).Read();

    /// <summary>Turns the pull-up on, which lasts when a UART listens on the pin.</summary>
    public void PullUp(int pin)
    {
        try
        {
            Open(pin, PinMode.InputPullUp);
        }
        catch (InvalidOperationException)
        {
            // With PSRAM the runtime keeps GPIO 6-11 to itself, though some modules bring 7 and 8 out for a UART.
        }
    }

    /// <summary>Leaves the pin floating, if it was in use.</summary>
    public void Release(int pin)
    {
        if (_pins[pin] != null)
        {
            _controller.ClosePin(pin);
            _pins[pin] = null;
            _outputBits &= ~(1L << pin);
        }
    }

    /// <summary>
    /// On an RTC pad a pull-up lasts through deep sleep, and would drain into an unpowered sensor or a jumper.
    /// </summary>
    public void ReleaseInputs(int exceptPin)
    {
        for (int pin = 0; pin < _pins.Length; pin++)
        {
            if (_pins[pin] != null && pin != exceptPin && ((_outputBits >> pin) & 1) == 0)
            {
                Release(pin);
            }
        }
    }

    /// <summary>Drives every output low.</summary>
    public void DropOutputs()
    {
        for (int pin = 0; _outputBits >> pin != 0; pin++)
        {
            if (((_outputBits >> pin) & 1) != 0)
            {
                Drive(pin, false);
            }
        }
    }

    private GpioPin Open(int pin, PinMode mode) => _pins[pin] ??= _controller.OpenPin(pin, mode);
}
