using Co2Node.Cli.Output;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Simulated;
using Co2Node.Hardware;
using Co2Node.Simulation;

namespace Co2Node.Cli.Setup;

/// <summary>Something on this PC that the firmware can boot on.</summary>
internal interface INodeHost : IDisposable
{
    IBoard Board { get; }

    LayeredSettings Settings { get; }

    /// <summary>Waits out the last wake's sleep. Returns false if the user stopped the tool meanwhile.</summary>
    bool Boot();

    /// <summary>The port that the request names, or else a simulation, which is said on standard error.</summary>
    static INodeHost Open(NodeRequest request, Terminal terminal)
    {
        if (request is { CtsIsReady: true, DtrIsEn: false })
        {
            throw new ToolException("--cts-ready needs --dtr-en: the ready pin counts only on a sensor just powered");
        }

        if (request.Port is not null)
        {
            return request is { RoomFile: null, SimulatedSensor: null }
                ? new PortBoard(request, terminal)
                : throw new ToolException("--room and --simulated-sensor are for a simulation, not for --port");
        }

        if (request.DtrIsEn || request.LatencyMs is not null)
        {
            throw new ToolException("--dtr-en, --cts-ready and --latency-ms need --port");
        }

        var node = new SimulatedNode(request, terminal);
        terminal.Note($"simulated {node.Description}; use --port for a real sensor");
        return node;
    }
}
