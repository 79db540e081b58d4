using System.Globalization;
using System.Text.RegularExpressions;

namespace Co2Node.Cli.Flashing;

/// <summary>What nanoff --devicedetails says of the chip.</summary>
/// <param name="Name">As the chip key writes it, such as esp32-s3.</param>
/// <param name="Revision">The major one, if it is told.</param>
/// <param name="FlashMb">The size of its flash.</param>
internal sealed partial record ConnectedChip(string Name, int? Revision, int FlashMb)
{
    public const string Pattern =
        @"(?s)Connected to:\s+(?<name>ESP32\S*)(?:[^\n]*revision v(?<revision>\d))?.*\nFlash size (?<mb>\d{1,3})MB";

    /// <summary>The output matches <see cref="Pattern"/>.</summary>
    public static ConnectedChip Of(string output)
    {
        var parts = Details().Match(output).Groups;
        int Number(string name) => int.Parse(parts[name].Value, CultureInfo.InvariantCulture);
        int? revision = parts["revision"].Success ? Number("revision") : null;
        return new(parts["name"].Value.ToLowerInvariant(), revision, Number("mb"));
    }

    [GeneratedRegex(Pattern)]
    private static partial Regex Details();
}
