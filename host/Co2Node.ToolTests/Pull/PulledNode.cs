using System.Text;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pull;
using Co2Node.Cli.Setup;
using Co2Node.Cli.Simulated;
using Co2Node.Commands;
using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Simulation;
using Co2Node.Storage;

namespace Co2Node.ToolTests.Pull;

/// <summary>
/// A simulated node that the tool's own code visits, in virtual time. It knows when it really measured.
/// </summary>
internal sealed class PulledNode : INodeOutput, IDisposable
{
    private static readonly Terminal Silent = new(TextWriter.Null, TextWriter.Null, default);

    private readonly SimulatedNode _node;

    /// <param name="request">Its room and its board.</param>
    /// <param name="settings">Each as key=value.</param>
    public PulledNode(NodeRequest request, params string[] settings) => _node = new SimulatedNode(
        settings.Select(text => text.Split('=', 2))
            .Aggregate(request.With("usb-history", "on"), (sum, pair) => sum.With(pair[0], pair[1])),
        Silent);

    public PulledNode(params string[] settings)
        : this(new NodeRequest(), ["sensor=s8", .. settings])
    {
    }

    public SimulatedBoard Board => _node.Hardware;

    public SimulatedClock Clock => Board.Clock;

    /// <summary>Of each reading, in seconds since 1970.</summary>
    public List<long> TrueTimes { get; } = [];

    /// <summary>Of the last pull.</summary>
    public string Notes { get; private set; }

    public PulledNode WithoutDate()
    {
        Clock.RestartRtc();
        return this;
    }

    public PulledNode Run(int wakes)
    {
        for (int i = 0; i < wakes; i++)
        {
            Wake(null);
        }

        return this;
    }

    /// <summary>The node is awake, with its clock as it was, as after its service pin.</summary>
    public PullOutcome PullOverConsole(string folder)
    {
        PullOutcome outcome = null;
        Board.SoftReset();
        Wake(new Service(parts => outcome = Pull(folder, new Shell(parts), new PcClock(Clock), isUsb: false)));
        Assert.IsNotNull(outcome, Notes);
        return outcome;
    }

    /// <summary>The tool starts now, and after that many seconds something restarts the node.</summary>
    public PullOutcome PullOverUsb(string folder, int afterSeconds, Action restart, bool wasPortAway = false)
    {
        var pc = new SimulatedClock(Clock.WorldMs);
        var usb = new Playback(pc);
        Clock.Advance(afterSeconds * 1000L);
        restart();
        Board.Observer = usb;
        Wake(new ServiceSession());
        Board.Observer = null;
        return Pull(folder, usb, pc, isUsb: true, wasPortAway);
    }

    public void Show(LogEntry entry) => TrueTimes.Add(Clock.WorldMs / 1000);

    public void Note(string text) => Notes += text;

    public void Dispose() => _node.Dispose();

    private void Wake(IService service)
    {
        Board.Boot();
        new Wake(Board, _node.Settings, this, service).Run();
    }

    private PullOutcome Pull(string folder, ISerialLine line, IBoardClock pc, bool isUsb, bool wasPortAway = false)
    {
        using var error = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, error, default);
        var visit = new Visit(line, pc, terminal) { IsUsb = isUsb, WasPortAway = wasPortAway };
        Assert.IsTrue(visit.AwaitNode(60_000));
        var outcome = visit.Fetch(folder);
        Assert.AreEqual(0, outcome.Tell(terminal, null));
        Notes = error.ToString();
        return outcome;
    }

    private sealed class PcClock(SimulatedClock world) : IBoardClock
    {
        public long UptimeMs => world.WorldMs;

        public long RtcMs
        {
            get => world.WorldMs;
            set => Assert.Fail("The PC's clock is not set.");
        }

        public bool LightSleepAllowed
        {
            set => Assert.Fail("A PC has no light sleep.");
        }

        public void Delay(int durationMs) => world.Advance(durationMs);

        public void Doze(int durationMs) => Delay(durationMs);
    }

    private sealed class Service(Action<NodeParts> visit) : IService
    {
        private IClock _clock;

        public void Open(NodeParts node, INodeOutput output, string settingsProblem)
        {
            _clock = node.Board.Clock;
            visit(node);
        }

        public bool Serve(int durationMs)
        {
            _clock.Delay(durationMs);
            return false;
        }

        public void Close() => _clock = null;
    }

    /// <summary>The PC's end of a console, whose commands run as they are sent.</summary>
    private sealed class Shell(NodeParts node) : ISerialLine
    {
        private readonly Queue<byte> _answer = [];
        private bool _isAnswering;

        public int LatencyMs => 0;

        public void Write(byte[] buffer, int count)
        {
            if (_isAnswering)
            {
                Array.ForEach(buffer[..count], _answer.Enqueue);
                return;
            }

            _isAnswering = true;
            var reply = new TextReply(node.Board, this);
            reply.Write("\r\n");
            new ConsoleShell(node, null, reply).Run(Encoding.ASCII.GetString(buffer, 0, count).Trim('\u0015', '\r'));
            reply.Write(ServiceSession.Prompt);
            _isAnswering = false;
        }

        public int Read(byte[] buffer, int offset, int maxCount, int timeoutMs)
        {
            node.Board.Clock.Delay(_answer.Count == 0 ? timeoutMs : 0);
            return _answer.TryDequeue(out buffer[offset]) ? 1 : 0;
        }

        public void Close() => _answer.Clear();
    }
}
