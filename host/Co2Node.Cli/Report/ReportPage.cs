using Co2Node.Cli.Setup;
using HandlebarsDotNet;

namespace Co2Node.Cli.Report;

/// <summary>Fills in page.hbs, which escapes every value.</summary>
internal static class ReportPage
{
    /// <summary>Where the heat map's shades change, as shares of the threshold.</summary>
    private static readonly double[] ShadeEdges = [0.5, 0.6, 0.8, 1, 1.25, 1.5];

    public static void Save(string path, RoomFigures[] rooms, Scope scope)
    {
        using var source = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("page.hbs")!);
        var settings = new HandlebarsConfiguration { TextEncoder = new HtmlEncoder() };
        var template = Handlebars.Create(settings).Compile(source);
        double mostHours = rooms.Max(room => room.HoursAbove);
        using var page = UserFiles.Guard(path, "written", () => File.CreateText(path));
        template(page, new
        {
            scope.ThresholdPpm,
            Scope = scope.ToString(),
            Shades = ShadeEdges.Select((edge, shade) => new { shade, upTo = $"{edge * scope.ThresholdPpm:F0}" }),
            TopShade = ShadeEdges.Length,
            Rooms = rooms.Select((room, index) => Room(room, index + 1, mostHours, scope)).ToList(),
        });
    }

    private static object Room(RoomFigures room, int rank, double mostHours, Scope scope) => new
    {
        Rank = rank,
        Text = new RoomText(room, scope),
        Bar = $"{(mostHours > 0 ? 100 * room.HoursAbove / mostHours : 0):F0}%",
        Period = room.Period is var (fromMs, toMs) ? $"{scope.Local(fromMs)} to {scope.Local(toMs)}" : null,
        WorstHour = room.WorstHour is { } worst ? Describe(worst) : null,
        room.Care,
        Caveats = room.Caveats().ToList(),
        Curve = room.Curve.IsEmpty ? null : new CurveDrawing(room.Curve, scope),
        Days = room.Hours.GroupBy(hour => hour.Weekday, (day, hours) => new
        {
            Name = Weekdays.ShortName(day),
            Hours = hours.Select(hour => new
            {
                IsCovered = hour.Air.CoveredMs > 0,
                Shade = ShadeEdges.Count(edge => hour.Air.MeanPpm > edge * scope.ThresholdPpm),
                Title = Describe(hour),
            }),
        }),
    };

    private static string Describe(HourOfWeek hour) => $"{hour.Name}, mean {hour.Air.MeanPpm:F0} ppm";
}
