using System;
using System.Collections.Generic;
using Co2Node.Simulation;

namespace Co2Node.BoardTests.Virtual;

/// <summary>nanoFramework on an ESP32 from one boot to deep sleep: what the stand-ins call.</summary>
internal sealed class VirtualChip
{
    public const string PlantedFailure = "planted failure";

    // Assumed: the interpreter's time from one platform call to the next. A loop on the clock needs it to end.
    private const int CallUs = 100;
    private const long ForEverUs = 3 * 3_600_000_000L;

    [ThreadStatic]
    private static VirtualChip? _current;

    private readonly Dictionary<int, ChipUart> _uarts = [];
    private readonly long _bootUs;
    private Action? _timerCallback;
    private long _timerDueUs = long.MaxValue;
    private bool _isStopped;

    /// <param name="board">Just booted.</param>
    /// <param name="model">The board's chip.</param>
    /// <param name="volume">Outlasts the chip.</param>
    public VirtualChip(SimulatedBoard board, ChipModel model, ChipVolume volume)
    {
        Board = board;
        Model = model;
        Volume = volume;
        Pins = new ChipPins(this);
        Bluetooth = new ChipBluetooth(this);
        Power = new ChipPower(this);
        _bootUs = board.Clock.WorldUs - (board.Clock.UptimeMs * 1000);
        volume.Mount();
    }

    public static VirtualChip Current => _current ?? throw new InvalidOperationException("No chip runs this thread.");

    public SimulatedBoard Board { get; }

    public ChipModel Model { get; }

    public ChipVolume Volume { get; }

    public ChipPins Pins { get; }

    public ChipBluetooth Bluetooth { get; }

    public ChipPower Power { get; }

    /// <summary>Every platform call so far, by name.</summary>
    public List<string> Calls { get; } = [];

    /// <summary>What a real chip would have taken badly, though it does not throw.</summary>
    public SortedSet<string> Misuses { get; } = [];

    /// <summary>The index in <see cref="Calls"/> of a call that throws instead of working.</summary>
    public int FailingCall { get; set; } = -1;

    /// <summary>The index in <see cref="Calls"/> of a call at which its thread waits for ever.</summary>
    public int HangingCall { get; set; } = -1;

    public long UptimeUs => Board.Clock.WorldUs - _bootUs;

    /// <summary>The time of the scheduler and its timers, which stands still in light sleep.</summary>
    private long TickTimeUs => UptimeUs - Power.LightSleepUs;

    /// <summary>What every platform call starts with.</summary>
    public static VirtualChip Call(string name)
    {
        VirtualChip chip = Current;
        if (chip._isStopped)
        {
            throw new ChipStoppedException();
        }

        int index = chip.Calls.Count;
        chip.Calls.Add(name);
        chip.Wait(index == chip.HangingCall ? ForEverUs : CallUs);
        return index == chip.FailingCall ? throw new NotSupportedException(PlantedFailure) : chip;
    }

    /// <summary>Runs a program until the chip stops, or it ends. Only the first of these saves power.</summary>
    public void Run(Action main)
    {
        _current = this;
        try
        {
            main();
        }
        catch (ChipStoppedException)
        {
        }
        finally
        {
            _current = null;
        }
    }

    public ChipUart Uart(int comNumber)
    {
        if (comNumber < 2 || comNumber > Model.LastCom)
        {
            throw new ArgumentException("That UART is the debugger's, or missing.");
        }

        return _uarts.TryGetValue(comNumber, out ChipUart? uart)
            ? uart
            : _uarts[comNumber] = new ChipUart(this, comNumber == 3);
    }

    /// <summary>A thread's sleep counts from the last tick, so it can end up to a tick early.</summary>
    public void SleepThread(int durationMs)
    {
        const int TickUs = SimulatedClock.TickMs * 1000;
        long ticks = (durationMs + SimulatedClock.TickMs - 1) / SimulatedClock.TickMs;
        Wait(durationMs < 0 ? ForEverUs : Math.Max(0, (ticks * TickUs) - (TickTimeUs % TickUs)));
    }

    public void SetTimer(Action callback, int dueMs)
    {
        _timerCallback = callback;
        _timerDueUs = dueMs < 0 ? long.MaxValue : TickTimeUs + (dueMs * 1000L);
    }

    public Exception Stop()
    {
        _isStopped = true;
        return new ChipStoppedException();
    }

    /// <summary>Lets time pass. The timer's thread runs meanwhile, as it would beside a waiting one.</summary>
    private void Wait(long durationUs)
    {
        long endUs = Math.Min(TickTimeUs + durationUs, ForEverUs);
        while (_timerDueUs <= endUs)
        {
            Board.Clock.AdvanceUs(Math.Max(0, _timerDueUs - TickTimeUs));
            _timerDueUs = long.MaxValue;
            _timerCallback!();
        }

        Board.Clock.AdvanceUs(Math.Max(0, endUs - TickTimeUs));
        if (endUs == ForEverUs)
        {
            throw Stop();
        }
    }
}
