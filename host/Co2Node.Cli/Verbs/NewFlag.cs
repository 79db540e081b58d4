using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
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

    public static Option<string> Text(string name, string valueName, string description)
    {
        var flag = new Option<string>(name) { HelpName = valueName, Description = description };

        // The parser would take the next flag for a value that was left out.
        flag.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" or ['-', '-', ..] }])
            {
                result.AddError($"{name} needs a value: {valueName}");
            }
        });
        return flag;
    }

    public static Option<int?> Number(string name, string valueName, int least, int most, string description) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            CustomParser = result => Numbers.TryParse(result.Tokens[0].Value, least, most, out int number)
                ? number
                : Refuse<int>(result, name, $"a whole number from {least} to {most}"),
        };

    /// <summary>Its value is in seconds since 1970. A time without a zone is UTC.</summary>
    public static Option<long?> Time(string name, string description) => new(name)
    {
        HelpName = "TIME",
        Description = description,
        CustomParser = result => ParseSeconds(result.Tokens[0].Value)
            ?? Refuse<long>(result, name, $"a time such as {IsoTime.Example} or 2026-01-05"),
    };

    private static long? ParseSeconds(string text) =>
        DateTimeOffset.TryParseExact(
            text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time.ToUnixTimeSeconds()
            : null;

    private static T? Refuse<T>(ArgumentResult result, string name, string wanted)
        where T : struct
    {
        result.AddError($"{name} cannot be '{result.Tokens[0].Value}'; write {wanted}");
        return null;
    }
}
