using System.Text.Json;
using Co2Node.Hardware;
using Co2Node.Simulation;
using Co2Node.Storage;

namespace Co2Node.Cli.Simulated;

/// <summary>
/// What outlasts a simulated run besides the flash: the time, and the sensors' EEPROM. It lies in the flash folder so
/// that the next run there carries on. The firmware never sees it, and a run can do without it.
/// </summary>
internal sealed record SavedWorld(long WorldMs, long RtcMs, SavedWorld.Eeprom[] Sensors)
{
    public const string FileName = "simulation.json";

    private static readonly long LatestMs =
        new DateTimeOffset(9000, 1, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeMilliseconds();

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The world at the node's next wake, or null if the folder is new.</summary>
    public static SavedWorld? Load(string folder, IFiles flash)
    {
        var saved = ReadFile(Path.Combine(folder, FileName));
        var store = new StateStore(flash);
        store.Load();
        if (!store.Found)
        {
            return saved;
        }

        // The flash knows when that is, even after a run that was killed.
        var time = store.State.Time;
        long rtcMs = time.RtcOffsetMs + (Math.Max(time.DueSeconds, time.SavedSeconds + 1) * 1000L);
        return new SavedWorld(rtcMs + (saved is null ? 0 : saved.WorldMs - saved.RtcMs), rtcMs, saved?.Sensors ?? []);
    }

    public static void Save(string folder, SimulatedBoard board, SimulatedSensor[] sensors)
    {
        long sleepMs = board.IsAsleep ? board.LastSleepMs : 0;
        var world = new SavedWorld(
            board.Clock.WorldMs + sleepMs,
            board.Clock.RtcMs + sleepMs,
            [.. sensors.Select(sensor => new Eeprom(sensor.Model, sensor.Address, sensor.SaveEeprom()))]);

        // A full disk must not cost the earlier one.
        string path = Path.Combine(folder, FileName);
        File.WriteAllText(path + ".new", JsonSerializer.Serialize(world, Options));
        File.Move(path + ".new", path, overwrite: true);
    }

    /// <summary>Makes a new sensor the one of the last run, if that had the same model at its address.</summary>
    public void Restore(SimulatedSensor sensor)
    {
        var same = Sensors.FirstOrDefault(old => old?.Model == sensor.Model && old.Address == sensor.Address);
        if (same is not null && sensor.LoadEeprom(same.Words))
        {
            sensor.Settle();
        }
    }

    private static bool IsTime(long ms) => ms >= 0 && ms < LatestMs;

    private static SavedWorld? ReadFile(string path)
    {
        try
        {
            var saved = JsonSerializer.Deserialize<SavedWorld>(File.ReadAllText(path), Options);
            return saved is not null && IsTime(saved.WorldMs) && IsTime(saved.RtcMs) ? saved : null;
        }
        catch (Exception exception) when (exception is JsonException or FileNotFoundException)
        {
            return null;
        }
    }

    internal sealed record Eeprom(string Model, int Address, ushort[] Words);
}
