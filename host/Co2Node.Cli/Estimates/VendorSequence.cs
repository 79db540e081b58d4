using Co2Node.Cli.Simulated;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;

namespace Co2Node.Cli.Estimates;

/// <summary>
/// One of Senseair's own single-measurement sequences, as the requests that it makes and the way that it waits. All
/// stay awake throughout and keep their state in RAM.
/// </summary>
/// <param name="Name">Whose sequence it is.</param>
/// <param name="Model">The sensor that it is for.</param>
/// <param name="Writes">The holding registers that start a measurement, as (first, count).</param>
/// <param name="Inputs">The input registers that it reads then.</param>
/// <param name="State">The holding registers that it reads last.</param>
/// <param name="FixedWaitMs">How long it waits for eight samples; 0 if it watches the ready pin.</param>
internal sealed record VendorSequence(
    string Name,
    string Model,
    (int First, int Count)[] Writes,
    (int First, int Count) Inputs,
    (int First, int Count) State,
    int FixedWaitMs)
{
    public static readonly VendorSequence[] All =
    [
        new("SE-11 manual, no ready pin", "sunrise-se11", [(5, 5), (10, 1)], (4, 1), (5, 5), 6000),
        new("Senseair's examples", "sunrise", [(34, 13)], (1, 4), (35, 12), 2000),
        new("Senseair's library", "sunrise", [(34, 15)], (1, 5), (34, 15), 0),
    ];

    private const int StartupMs = 35;
    private const int ReadyBlindMs = 100;
    private const int MostSampleMs = 300;
    private const int Wakes = 10;

    /// <summary>Plays the sequence on a node of its <see cref="Model"/> whose EN and ready pins are wired.</summary>
    public WakeCost Replay(SimulatedNode node)
    {
        var sensor = (SimulatedSunrise)node.Sensors[0];
        sensor.UseSingleMode();
        ushort[] registers = [.. Enumerable.Range(0, 49).Select(number => (ushort)sensor.Holding(number))];
        registers[47] = 10130;
        void Wake() => Measure(node.Hardware, node.Settings.Current.IntervalSeconds, sensor, registers);
        WakeCost.Measure(node.Hardware, Wake, _ => false);
        return WakeCost.Measure(node.Hardware, Wake, wakes => wakes < Wakes);
    }

    private void Check(Result result)
    {
        if (result != Result.Ok)
        {
            throw new InvalidOperationException($"{Name} ended in {result} on the simulated sensor.");
        }
    }

    private void Measure(SimulatedBoard board, int sleepSeconds, SimulatedSunrise sensor, ushort[] registers)
    {
        board.Drive(board.EnPin, true);
        var line = board.OpenLine(new LineSetup { TxPin = board.TxPin, RxPin = board.RxPin, Baud = ModbusLink.Baud });
        var master = new ModbusMaster(board.Clock, new LineErrors());
        master.Attach(line);
        board.Clock.Delay(StartupMs);
        master.Drain();
        registers[10] = registers[34] = 1;
        foreach (var (first, count) in Writes)
        {
            Check(master.WriteMultiple(sensor.Address, first, registers[first..], count));
        }

        int samples = sensor.MeasureMs / sensor.SampleMs;
        long endMs = board.Clock.UptimeMs + (samples * MostSampleMs);
        board.Clock.Delay(FixedWaitMs == 0 ? ReadyBlindMs : FixedWaitMs);
        while (FixedWaitMs == 0 && board.IsHigh(board.ReadyPin) && board.Clock.UptimeMs < endMs)
        {
            board.Clock.Delay(1);
        }

        Check(master.Read(sensor.Address, Function.ReadInput, Inputs.First, Inputs.Count));
        Check(master.Read(sensor.Address, Function.ReadHolding, State.First, State.Count));
        for (int i = 0; i < State.Count; i++)
        {
            registers[State.First + i] = (ushort)master.Word(i);
        }

        line.Close();
        board.Drive(board.TxPin, false);
        board.Drive(board.EnPin, false);
        board.DeepSleep(sleepSeconds * 1000, Pin.None);
    }
}
