using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;

namespace Co2Node.Tests.Modbus;

/// <summary>The master on a line with one sensor in 612 ppm, and no node around it.</summary>
internal sealed class Wire
{
    public readonly SimulatedClock Clock = new();
    public readonly FixedRoom Room = new(612);
    public readonly RecordingObserver Seen = new();
    public readonly LineErrors Errors = new();
    public readonly SimulatedLine Line;
    public readonly SimulatedSensor Sensor;
    public readonly ModbusMaster Master;

    public Wire(string model = "s8")
    {
        Clock.Observer = Seen;
        Line = new SimulatedLine(Clock);
        Line.Open(ModbusLink.Baud, 2);
        Sensor = SimulatedSensors.Create(model, Clock, Room)!;
        Line.Attach(Sensor);
        Master = new ModbusMaster(Clock, Errors);
        Master.Attach(Line);
    }

    public int Sent => Seen.Requests.Length;

    /// <summary>No reply, bad reply, echo and junk, such as "3 0 0 1".</summary>
    public string Counts => Errors.NoReply + " " + Errors.BadReply + " " + Errors.Echo + " " + Errors.Junk;

    /// <summary>The input register's value, or minus the failure.</summary>
    public int Input(int number, int address = Senseair.Sensor.AnyAddress)
    {
        Result result = Master.Read(address, Function.ReadInput, number, 1);
        return result == Result.Ok ? Master.Word(0) : -(int)result;
    }
}
