using System.CommandLine;
using System.Diagnostics;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Simulated;
using Co2Node.Senseair.Modbus;
using Co2Node.Simulation;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.Verbs;

/// <summary>Puts simulated sensors on a real port, in real time.</summary>
internal sealed class SimulateVerb : Verb
{
    // Far more than 3.5 characters, because a USB adapter delivers a frame in pieces.
    private const int FrameEndMs = 30;

    private readonly Option<int?> _ppm =
        NewFlag.Number("--ppm", "N", -32768, 327670, "A fixed level. Default: the room's");

    public SimulateVerb(Terminal terminal)
        : base(
            terminal,
            "simulate --port /dev/ttyUSB0 --sensor s8 --ppm 650",
            "Be a sensor for any Modbus master, until Ctrl+C")
    {
        Flags.Port.Required = true;
        Offer([Flags.Port, .. Flags.Sensor, Flags.Bus, _ppm, Flags.Room, Flags.Trace]);
    }

    protected override int Execute(ParseResult arguments)
    {
        var request = Flags.Request(arguments);
        if (request.RoomFile is not null && arguments.GetValue(_ppm) is not null)
        {
            throw new ToolException("--ppm and --room both give the level; leave one out");
        }

        using var node = new SimulatedNode((request with { Port = null }).With("en-pin", "none"), Terminal);
        foreach (var sensor in node.Sensors)
        {
            if (arguments.GetValue(_ppm) is { } ppm)
            {
                sensor.Room = ppm / sensor.Scale <= short.MaxValue
                    ? new FixedRoom(ppm)
                    : throw new ToolException($"--ppm above {short.MaxValue} needs --scale 10");
            }
        }

        using var port = new PortLine(request.Port!, ModbusLink.Baud, node.Sensors.Max(sensor => sensor.ReplyStopBits));
        var sensors = node.Sensors.Select(sensor => $"{sensor.Model} at address {sensor.Address}");
        Terminal.Note($"simulated {string.Join(", ", sensors)} is listening on {request.Port}; Ctrl+C ends it");
        Serve(node, port);
        return ExitCode.Done;
    }

    private void Serve(SimulatedNode node, PortLine port)
    {
        var clock = node.Hardware.Clock;
        long startUs = clock.WorldUs;
        var elapsed = Stopwatch.StartNew();
        byte[] request = new byte[256];
        byte[] reply = new byte[256];
        int count = 0;
        while (!Terminal.Stop.IsCancellationRequested)
        {
            int added = port.Read(request, count, request.Length - count, FrameEndMs);
            count += added;

            // The zero byte that wakes a sensor is a frame of its own, though the pause after it is too short to see.
            while (count > 0 && request[0] == 0)
            {
                Array.Copy(request, 1, request, 0, --count);
            }

            bool isWhole = count >= 4 && Crc16.Compute(request, 0, count) == 0;
            if (count == 0 || (added > 0 && !isWhole && count < request.Length))
            {
                continue;
            }

            clock.AdvanceToUs(startUs + (long)elapsed.Elapsed.TotalMicroseconds);
            clock.Observer?.Received(clock.WorldMs, request, count);
            foreach (var sensor in node.Sensors)
            {
                if (sensor.Answer(request, count, reply) is > 0 and var length)
                {
                    Thread.Sleep(sensor.LastResponseMs);
                    clock.Observer?.Sent(clock.WorldMs + sensor.LastResponseMs, reply, length);
                    port.Write(reply, length);
                }
            }

            count = 0;
        }
    }
}
