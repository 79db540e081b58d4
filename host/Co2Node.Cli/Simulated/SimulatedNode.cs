using Co2Node.Cli.Estimates;
using Co2Node.Cli.Output;
using Co2Node.Cli.Pc;
using Co2Node.Cli.Rooms;
using Co2Node.Cli.Setup;
using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Simulation;

namespace Co2Node.Cli.Simulated;

/// <summary>A simulated board with the sensors that the settings describe, in a room.</summary>
internal sealed class SimulatedNode : INodeHost
{
    private readonly Terminal _terminal;
    private readonly FolderClaim? _folder;
    private readonly DroppedReadings _dropped;

    public SimulatedNode(NodeRequest request, Terminal terminal)
    {
        _terminal = terminal;
        _dropped = new DroppedReadings(terminal);
        Recording = request.RoomFile?.Read(terminal);
        _folder = request.FlashFolder is { } path ? new FolderClaim(path, isSimulated: true) : null;
        try
        {
            IFiles contents =
                _folder is null ? new MemoryFiles() : new FolderFiles(_folder.FullPath) { Dropped = _dropped };
            Settings = new LayeredSettings(request, contents);
            var saved = _folder is null ? null : SavedWorld.Load(_folder.FullPath, contents);
            long startMs = Recording?.StartMs ?? SimulatedClock.DefaultStartMs;

            // A second early, so that the first reading falls on the start.
            var clock = new SimulatedClock(saved?.WorldMs ?? startMs - 1000);
            clock.RtcMs = saved?.RtcMs ?? clock.WorldMs;
            IRoom room = (IRoom?)Recording ?? new SyntheticRoom();
            int count = Settings.Current.SensorCount;
            Sensors = [.. Enumerable.Range(0, count).Select(index => MakeSensor(request, index, clock, room))];
            Hardware = MakeBoard(clock, contents, saved);
        }
        catch
        {
            _folder?.Dispose();
            throw;
        }

        // From here on, reading the settings costs the node what it does on a board.
        Settings = new LayeredSettings(Settings, Hardware.Flash);
        Hardware.Observer = request.Traces ? new TraceObserver(terminal, Settings.Current) : null;
        Description = (Sensors.Length == 1 ? Sensors[0].Model : $"bus of {Sensors.Length} sensors")
            + $", {(request.Board is null ? "board" : Path.GetFileName(BoardCatalog.Find(request.Board)))} and clock";
    }

    public SimulatedBoard Hardware { get; }

    public SimulatedSensor[] Sensors { get; }

    public bool HasOnlySunrises => Sensors.All(sensor => sensor is SimulatedSunrise);

    public RecordedRoom? Recording { get; }

    public string Description { get; }

    public IBoard Board => Hardware;

    public LayeredSettings Settings { get; }

    public bool Boot()
    {
        if (_terminal.Stop.IsCancellationRequested)
        {
            return false;
        }

        Hardware.Boot();
        return true;
    }

    public void Dispose()
    {
        using var folder = _folder;
        _dropped.Tell();
        if (folder is not null)
        {
            SavedWorld.Save(folder.FullPath, Hardware, Sensors);
        }
    }

    private SimulatedBoard MakeBoard(SimulatedClock clock, IFiles contents, SavedWorld? saved)
    {
        var line = new SimulatedLine(clock);
        foreach (var sensor in Sensors)
        {
            saved?.Restore(sensor);
            line.Attach(sensor);
        }

        var flash = new SimulatedFlash(clock, contents, Settings.Current.FlashKb * 1024);
        var board = new SimulatedBoard(clock, flash, line) { BootMs = BoardCurrents.UsualBootMs };
        board.Radio.Cipher = DesktopCipher.Encrypt;
        BoardWiring.Follow(board, Settings.Current);
        return board;
    }

    private SimulatedSensor MakeSensor(NodeRequest request, int index, SimulatedClock clock, IRoom room)
    {
        var settings = Settings.Current;
        var kind = settings.KindOf(index);
        string model = request.SimulatedSensor?.ToLowerInvariant()
            ?? (kind == SensorKind.Auto ? request.ModelOfAuto : kind).Name();
        string? product = settings.Product == Product.None ? null : Catalog.Products.NameOf((int)settings.Product);
        var sensor = SimulatedSensors.Create(model, clock, room, product)
            ?? SimulatedSensors.Create(model, clock, room)
            ?? throw new ToolException($"--simulated-sensor cannot be '{model}'; write a model, as for --sensor");
        if (settings.TryGetAddress(index, out int address) && address != Sensor.AnyAddress)
        {
            sensor.Address = address;
        }

        if (settings.TryGetScale(index, kind, out int scale))
        {
            sensor.Scale = scale;
        }

        if (settings.HasPressure && sensor is SimulatedSunriseToday sunrise)
        {
            sunrise.AirDeciHpa = settings.PressureDeciHpa;
        }

        return sensor;
    }
}
