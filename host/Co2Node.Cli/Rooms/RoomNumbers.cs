using System.Globalization;
using System.Text.RegularExpressions;

namespace Co2Node.Cli.Rooms;

/// <summary>Reads a recording's numbers, with either decimal mark and perhaps their unit.</summary>
internal static partial class RoomNumbers
{
    private const int MostPpm = 327_670;

    /// <summary>Null for a cell that says there is no value. Throws <see cref="FormatException"/> for text.</summary>
    public static float? Ppm(string cell)
    {
        if (int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int whole) && whole <= MostPpm)
        {
            return whole;
        }

        string text = Undecorated(cell);
        if (Missing().IsMatch(text) || SaysFailed(cell))
        {
            return null;
        }

        // No room has 1.024 ppm. Grafana shortens that level to 1.02 K.
        double ppm = (text is [.., 'K' or 'k'] ? Parse(text[..^1], hasDecimals: true) * 1000 : null)
            ?? Parse(text, hasDecimals: !Thousands().IsMatch(text))
            ?? throw new FormatException($"'{cell}' is no CO2 level; write a number in ppm, or leave it empty");
        return Math.Abs(ppm) <= MostPpm ? (float)ppm : throw new FormatException($"{ppm} is no CO2 level in ppm");
    }

    /// <summary>The logger asked its sensor and got nothing, which an empty cell does not tell.</summary>
    public static bool SaysFailed(string cell) => Failure().IsMatch(cell);

    /// <summary>Null for all that is no temperature, since that is only scenery.</summary>
    public static short? CentiC(string cell, bool isFahrenheit)
    {
        if (cell.Length == 0)
        {
            return null;
        }

        double? degrees = PlainNumber(cell) ?? Parse(Undecorated(cell), hasDecimals: true);
        double? centiC = (isFahrenheit || cell[^1] == 'F' ? (degrees - 32) / 1.8 : degrees) * 100;
        return centiC is > -10_000 and < 20_000 ? (short)Math.Round(centiC.Value, MidpointRounding.AwayFromZero) : null;
    }

    private static double? PlainNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static string Undecorated(string cell) => Decoration().Replace(cell.Replace('\u2212', '-'), "");

    /// <summary>If the number has decimals they follow its last mark. Any other marks group digits.</summary>
    private static double? Parse(string text, bool hasDecimals)
    {
        int mark = hasDecimals ? text.LastIndexOfAny(['.', ',']) : -1;
        string digits = mark < 0
            ? Marks().Replace(text, "")
            : $"{Marks().Replace(text[..mark], "")}.{text[(mark + 1)..]}";
        return Number().IsMatch(text) ? PlainNumber(digits) : null;
    }

    [GeneratedRegex(@"[\s'’]|ppm$|°?[cf]$", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex("^(-*|#?n/?a|nan|null|none|undefined)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();

    [GeneratedRegex("^(unavailable|unknown|error)$", RegexOptions.IgnoreCase)]
    private static partial Regex Failure();

    [GeneratedRegex(@"^[1-9]\d?[.,]\d{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[+-]?(\d*|\d{1,3}([.,]\d{3})+)([.,]\d*)?([eE][+-]?\d+)?$")]
    private static partial Regex Number();

    [GeneratedRegex("[.,]")]
    private static partial Regex Marks();
}
