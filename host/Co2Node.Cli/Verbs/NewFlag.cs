using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Co2Node.Cli.Rooms;
using Co2Node.Node;
using Co2Node.Senseair.Text;

namespace Co2Node.Cli.Verbs;

/// <summary>Makes flags of each kind of value, which refuse what is not of that kind.</summary>
internal static class NewFlag
{
    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-dd", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ssK",
    ];

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string valueName, string description) =>
        RequireValue(new Option<string>(name) { HelpName = valueName, Description = description });

    /// <summary>One that may be given several times.</summary>
    public static Option<string[]> Texts(string name, string valueName, string description) =>
        RequireValue(new Option<string[]>(name) { HelpName = valueName, Description = description });

    /// <summary>The parser would take the next flag for a value that was left out.</summary>
    public static Option<T> RequireValue<T>(Option<T> flag)
    {
        flag.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value is "" or ['-', '-', ..]))
            {
                result.AddError($"{flag.Name} needs a value: {flag.HelpName}");
            }
        });
        return flag;
    }

    /// <summary>One whose value <paramref name="parse"/> makes, or refuses with null.</summary>
    public static Option<T?> Parsed<T>(
        string name, string valueName, string description, Func<string, T?> parse, string wanted) => new(name)
        {
            HelpName = valueName,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => parse(result.Tokens[0].Value) ?? Refuse<T>(result, name, wanted),
        };

    public static Option<TimeZoneInfo?> Zone(string name, string description) => Parsed(
        name, "ZONE|local", description, Zones.Find, "a zone such as Europe/Amsterdam or UTC+1, or local");

    public static Option<int?> Number(string name, string valueName, int least, int most, string description) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            CustomParser = result => Numbers.TryParse(result.Tokens[0].Value, least, most, out int number)
                ? number
                : Refuse<int?>(result, name, $"a whole number from {least} to {most}"),
        };

    /// <summary>Its value is in seconds since 1970. A time without a zone is in that of the flag, or UTC.</summary>
    public static Option<long?> Time(string name, string description, Option<TimeZoneInfo?>? zone = null) => new(name)
    {
        HelpName = "TIME",
        Description = description,
        CustomParser = result => ParseSeconds(result.Tokens[0].Value, ZoneBeside(result, zone))
            ?? Refuse<long?>(result, name, $"a time such as {IsoTime.Example} or 2026-01-05"),
    };

    /// <summary>From its text, since asking for the value of a flag that is wrong would throw.</summary>
    private static TimeZoneInfo? ZoneBeside(ArgumentResult result, Option? flag) =>
        flag is not null && result.GetResult(flag) is { Tokens: [var name] } ? Zones.Find(name.Value) : null;

    /// <summary>Since 1970, or null if the text is no time.</summary>
    public static long? ParseSeconds(string text, TimeZoneInfo? zone)
    {
        if (text.Equals("now", StringComparison.OrdinalIgnoreCase))
        {
            return DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        }

        var styles = DateTimeStyles.AdjustToUniversal;
        if (!DateTime.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, styles, out var time))
        {
            return null;
        }

        long ms = new DateTimeOffset(time.Ticks, TimeSpan.Zero).ToUnixTimeMilliseconds();
        bool isLocal = time is { Kind: DateTimeKind.Unspecified, Year: > 1 and < 9999 };
        return (zone is not null && isLocal ? new WallClock().ToUtcMs(ms, zone) : ms) / 1000;
    }

    private static T? Refuse<T>(ArgumentResult result, string name, string wanted)
    {
        result.AddError($"{name} cannot be '{result.Tokens[0].Value}'; write {wanted}");
        return default;
    }
}
