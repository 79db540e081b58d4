using System.Text.Json;
using System.Text.Json.Nodes;
using Co2Node.Cli.Output;

namespace Co2Node.Cli.Estimates;

/// <summary>What a wake costs, beside the physical floor and the vendor's sequences.</summary>
internal sealed record BenchReport
{
    public required string Sensor { get; init; }

    public required string Board { get; init; }

    /// <summary>The simulated node, in words.</summary>
    public required string Description { get; init; }

    /// <summary>Whether the sensor is off between wakes.</summary>
    public required bool IsSwitched { get; init; }

    public required int Wakes { get; init; }

    public required WakeCost Cost { get; init; }

    /// <summary>Null for a board that has none.</summary>
    public required BoardCurrents? Currents { get; init; }

    public required WakeCost Floor { get; init; }

    public required (VendorSequence Sequence, WakeCost Cost)[] Vendor { get; init; }

    private WakeCharge? Charge => Currents is null ? null : WakeCharge.Of(Currents, Cost, Currents.BootMs.Value);

    public void WriteJson(Terminal terminal)
    {
        var json = ToJson(Cost);
        json["simulated"] = true;
        json["sensor"] = Sensor;
        json["board"] = Board;
        json["wakes"] = Wakes;
        json["bootMs"] = Currents?.BootMs.Value;
        json["chargePerWakeMc"] = Charge is null ? null : Math.Round(Charge.TotalUc / 1000, 2);

        // Every open commits, so this repeats the figures above for the scripts that read it.
        json["ifOpensCommit"] = ToJson(new { Cost.AwakeMs, Cost.FlashCommitsPerWake, Cost.FlashErasesPerWake });
        json["floor"] = ToJson(new { Floor.AwakeMs, Floor.SensorOnMs });
        json["vendor"] = ToJson(Vendor.Select(row => new
        {
            row.Sequence.Name,
            Sensor = row.Sequence.Model,
            row.Cost.BytesPerWake,
            row.Cost.AwakeMs,
            row.Cost.SensorOnMs,
        }));
        JsonLines.Write(terminal.Out, json);
    }

    public void WriteText(Terminal terminal)
    {
        terminal.Out.WriteLine($"Simulated {Description}: the mean of {Wakes} timer wakes.\n");
        terminal.Table(
            ["", "bytes", "awake ms", "sensor on ms", "opens", "commits", "erases"],
            [
                Row("Co2Node", Cost, IsSwitched),
                Row("physical floor", Floor, IsSwitched),
                .. Vendor.Select(row => Row($"{row.Sequence.Name} ({row.Sequence.Model})", row.Cost, true)),
            ]);
        terminal.Out.WriteLine(
            $"\nAwake: line {Cost.LineMs:F0} ms, waiting {Cost.WaitingMs:F0} ms, flash {Cost.FlashMs:F0} ms, printing "
            + $"{Cost.PrintMs:F0} ms. Light sleep: {Cost.LightSleepMs:F0} ms.\n"
            + "The boot and the interpreter's own time are not simulated, and come on top.");
        if (Charge is { } charge)
        {
            terminal.Out.WriteLine(
                $"The board draws about {charge.TotalUc / 1000:F1} mC a wake, {charge.BootUc / 1000:F1} of them in a "
                + $"boot that is estimated at {Currents!.BootMs.Value} ms.");
        }
    }

    private static JsonNode ToJson<T>(T value) => JsonSerializer.SerializeToNode(value, JsonSerializerOptions.Web)!;

    private static string[] Row(string name, WakeCost cost, bool isSwitched) =>
    [
        name, $"{cost.BytesPerWake:F0}", $"{cost.AwakeMs:F0}", isSwitched ? $"{cost.SensorOnMs:F0}" : "always",
        $"{cost.FileOpensPerWake:F2}", $"{cost.FlashCommitsPerWake:F2}", $"{cost.FlashErasesPerWake:F2}",
    ];
}
