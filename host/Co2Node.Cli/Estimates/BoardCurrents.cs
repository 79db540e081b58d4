using System.Globalization;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Estimates;

/// <summary>A board's currents.txt.</summary>
internal sealed record BoardCurrents(
    string Name,
    Figure AwakeMa,
    double LightSleepUa,
    double DeepSleepUa,
    double? DeepSleepAsSoldUa,
    Figure BootMs,
    Figure FastBootMs)
{
    // For a board that does not say: a classic ESP32 with 4 MB of flash, and what is left of its boot with --fast-boot.
    public const int UsualBootMs = 1400;
    private const double UsualFastShare = 0.73;

    public static BoardCurrents Read(string boardFolder)
    {
        string path = Path.Combine(boardFolder, "currents.txt");
        var values = UserFiles.Guard(path, "read", () => File.ReadAllLines(path))
            .Select(line => line.Split('#')[0].Split('=', 2, StringSplitOptions.TrimEntries))
            .Where(pair => pair.Length == 2)
            .ToLookup(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);

        string? Text(string key) => values[key].LastOrDefault();
        double Number(string key) =>
            double.TryParse(Text(key)?.Replace(',', '.'), CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) && value >= 0
                ? value
                : throw new ToolException($"{path} needs a line such as {key} = 45");

        double NumberOr(string key, double usual) => values.Contains(key) ? Number(key) : usual;
        Figure WithRange(string key, double value)
        {
            var usual = Figure.WithinAQuarter(value);
            var figure = new Figure(value, NumberOr(key + "-low", usual.Low), NumberOr(key + "-high", usual.High));
            return figure.Low <= value && value <= figure.High
                ? figure
                : throw new ToolException($"{path} needs {key} to lie between {key}-low and {key}-high");
        }

        var bootMs = WithRange("boot-ms", NumberOr("boot-ms", UsualBootMs));
        return new(
            Text("name") ?? Path.GetFileName(boardFolder),
            WithRange("awake-ma", Number("awake-ma")),
            Number("light-sleep-ua"),
            Number("deep-sleep-ua"),
            values.Contains("deep-sleep-as-sold-ua") ? Number("deep-sleep-as-sold-ua") : null,
            bootMs,
            bootMs.ScaledTo(NumberOr("fast-boot-ms", Math.Round(bootMs.Value * UsualFastShare))));
    }
}
