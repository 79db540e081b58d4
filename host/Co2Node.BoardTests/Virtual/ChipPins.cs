using System;
using System.Collections.Generic;
using System.Device.Gpio;
using Co2Node.Hardware;
using Co2Node.Simulation;

namespace Co2Node.BoardTests.Virtual;

/// <summary>The GPIOs. A pin obeys whoever set it up last, a GPIO or a UART, and neither knows of the other.</summary>
internal sealed class ChipPins(VirtualChip chip)
{
    private readonly Dictionary<int, PinMode> _open = [];
    private readonly HashSet<int> _takenByUart = [];

    /// <summary>The runtime then refuses to open GPIO 6-11 of an ESP32.</summary>
    public bool HasPsram { get; set; }

    public void Open(int pin, PinMode mode)
    {
        if (pin < 0 || pin >= chip.Model.PinCount || IsReserved(pin) || _open.ContainsKey(pin))
        {
            throw new InvalidOperationException("The pin is missing, reserved or open.");
        }

        _open[pin] = mode;
        _takenByUart.Remove(pin);
        if (mode == PinMode.Output)
        {
            CheckOutput(pin);
            chip.Board.Drive(pin, false);
        }
    }

    public void Close(int pin)
    {
        if (!_open.Remove(pin))
        {
            throw new InvalidOperationException("The pin is not open.");
        }

        // Floating, which the board counts as low.
        if (chip.Board.IsDrivenHigh(pin))
        {
            chip.Board.Drive(pin, false);
        }
    }

    public bool Read(int pin)
    {
        NeedPullUp(pin);
        return chip.Board.IsHigh(pin);
    }

    public void Write(int pin, bool high)
    {
        if (ModeOf(pin) != PinMode.Output)
        {
            throw new ArgumentException("The pin is no open output.");
        }

        if (!_takenByUart.Contains(pin))
        {
            chip.Board.Drive(pin, high);
        }
    }

    public PinMode? ModeOf(int pin) => _open.TryGetValue(pin, out PinMode mode) ? mode : null;

    public void GiveToUart(int pin) => _takenByUart.Add(pin);

    public void CheckOutput(int pin)
    {
        if (pin >= chip.Model.FirstInputOnlyPin)
        {
            throw new ArgumentException("The pin cannot be an output.");
        }
    }

    public void NeedPullUp(int pin)
    {
        if (ModeOf(pin) != PinMode.InputPullUp && !IsReserved(pin))
        {
            chip.Misuses.Add($"input {pin} floats");
        }
    }

    /// <summary>A pull-up or a high output towards a sensor that has no power feeds it all through the sleep.</summary>
    public void CheckForSleep()
    {
        SimulatedBoard board = chip.Board;
        foreach (int pin in board.EnPin == Pin.None ? [] : (int[])[board.TxPin, board.RxPin, board.ReadyPin])
        {
            if (ModeOf(pin) == PinMode.InputPullUp || board.IsDrivenHigh(pin))
            {
                chip.Misuses.Add($"pin {pin} feeds the unpowered sensor in deep sleep");
            }
        }
    }

    private bool IsReserved(int pin) => HasPsram && pin is >= 6 and <= 11;
}
