using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Settings;
using Co2Node.Simulation;

namespace Co2Node.Benchmark;

/// <summary>One status-and-CO2 read by the S8's driver, from building the request to the judged reading.</summary>
internal sealed class ReadJob : Job
{
    private readonly Driver _sensor;
    private readonly Reading _reading = new();

    public ReadJob()
    {
        InstantBoard board = new(new MemoryFiles(), 4);
        _sensor = new S8(new SensorPort(new BoardWires(board, new NodeSettings()), board), Sensor.FactoryAddress);
    }

    public override bool Succeeded => _reading.State == ReadingState.Ok && _reading.Ppm == InstantBoard.Ppm;

    public override void Run() => _sensor.Measure(_reading);
}
