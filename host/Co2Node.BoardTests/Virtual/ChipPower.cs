using System;
using Co2Node.Hardware;
using nanoFramework.Hardware.Esp32;

namespace Co2Node.BoardTests.Virtual;

/// <summary>The two sleeps and their wake sources, which stay armed until the next boot.</summary>
internal sealed class ChipPower(VirtualChip chip)
{
    /// <summary>Stands for a sleep that no timer will end.</summary>
    public const int EndlessMs = int.MaxValue;

    private int _timerMs = EndlessMs;
    private int _wakePin = Pin.None;

    public Sleep.WakeupCause Cause { get; set; } = chip.Board.WakeCause switch
    {
        WakeCause.Timer => Sleep.WakeupCause.Timer,
        WakeCause.Pin => Sleep.WakeupCause.Ext0,
        _ => Sleep.WakeupCause.Undefined,
    };

    public long LightSleepUs { get; private set; }

    public void ArmTimer(ulong durationUs) => _timerMs = (int)Math.Min(durationUs / 1000, EndlessMs);

    public void ArmPin(int pin, int level)
    {
        _wakePin = chip.Model.HasExt0 ? pin : throw new NotSupportedException("This chip has no ext0.");
        if (level != 0)
        {
            chip.Misuses.Add("a button that is not pressed would end the sleep");
        }
    }

    public void SleepLightly()
    {
        long startUs = chip.UptimeUs;
        chip.Board.Clock.LightSleepAllowed = true;
        chip.Board.Clock.Doze(_timerMs);
        LightSleepUs += chip.UptimeUs - startUs;
        Cause = Sleep.WakeupCause.Timer;
    }

    public void SleepDeeply()
    {
        chip.Pins.CheckForSleep();
        chip.Board.DeepSleep(_timerMs, _wakePin);
        throw chip.Stop();
    }
}
