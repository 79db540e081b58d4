using System.Globalization;
using Co2Node.Cli.Output;
using Co2Node.Cli.Rooms;

namespace Co2Node.Cli.Report;

/// <summary>A room's figures as people read them, alike in the table and on the page.</summary>
internal sealed class RoomText(RoomFigures room, Scope scope)
{
    private const string Unknown = "-";

    public string Name => Terminal.Plain(room.Name);

    /// <summary>A room that nothing covers has not been shown to be clean.</summary>
    public string HoursAbove => room.Air.CoveredMs == 0 ? Unknown : Number(room.HoursAbove, "0.0");

    public string Mean => Number(room.MeanPpm, "0");

    public string Max => Number(room.Highest?.Ppm, "0");

    public string MaxTime => room.Highest is { } highest
        ? (highest.Is(ReadingMarks.TimeEstimated) ? "~" : "") + scope.Local(highest.TimeMs)
        : Unknown;

    public string HoursCovered => Number(room.HoursCovered, room.HoursCovered < 10 ? "0.0" : "0");

    public string CoveredPercent => Number(room.CoveredPercent, "0") + "%";

    private static string Number(double? value, string format) =>
        value?.ToString(format, CultureInfo.InvariantCulture) ?? Unknown;
}
