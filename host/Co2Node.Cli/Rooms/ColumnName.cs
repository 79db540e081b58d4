using System.Text.RegularExpressions;

namespace Co2Node.Cli.Rooms;

/// <summary>What a column's name says that it holds. The names of series within one column are read alike.</summary>
internal sealed partial class ColumnName(string text, int index)
{
    /// <summary>Columns that name a room, the best name first. Rows that differ in any of them stay apart.</summary>
    private static readonly string[] RoomKeys =
    [
        "room", "roomname", "raum", "zimmer", "ruimte", "lokaal", "salle", "sala", "aula", "classroom", "spacename",
        "space", "zonename", "locationname", "location", "standort", "locatie", "name", "sensorname", "devicename",
        "node", "entityid", "series", "metric", "sitename", "site", "station", "building", "roomid", "roomnumber",
        "roomno", "spaceid", "zoneid", "locationid", "siteid", "stationid", "sensor", "device", "logger", "sensorid",
        "deviceid", "loggerid", "nodeid", "serial", "serialno", "serialnumber", "deviceserial", "deveui", "mac",
        "macaddress", "address",
    ];

    public string Text { get; } = text;

    public int Index { get; } = index;

    /// <summary>Its letters and digits in lower case, without the serial numbers and label that a HOBO adds.</summary>
    public string Key { get; } = KeyOf(SerialNumbers().Replace(text, ""));

    public bool IsDate => DateWord().IsMatch(Key) && !MentionsCo2;

    public bool IsTime => TimeWord().IsMatch(Key) && !NoClockWord().IsMatch(Key) && !MentionsCo2;

    public bool IsUtcDateAndTime => IsDate && IsTime && Key.Contains("utc");

    public bool IsZone => Key is "timezone" or "tz" or "utcoffset" or "zeitzone";

    public bool MentionsCo2 => Co2Word().IsMatch(Key);

    /// <summary>Not so for "CO2 alarm", or for the temperature of a device that is named after the gas.</summary>
    public bool IsCo2 => MentionsCo2 && !OtherQuantity().IsMatch(UpToLastCo2().Replace(Text, ""));

    public bool IsPlainCo2 => PlainCo2().IsMatch(Key);

    public bool IsOtherQuantity => OtherQuantity().IsMatch(Text);

    public bool IsCorrected => CorrectedWord().IsMatch(Key);

    public bool IsTemperature => TemperatureWord().IsMatch(Key);

    public bool IsFahrenheit => Fahrenheit().IsMatch(SerialNumbers().Replace(Text, "").Trim());

    /// <summary>It says what each row's value is of, in a file with one row a value.</summary>
    public bool IsSeries => Key is "entityid" or "series" or "metric" or "field" or "parameter" or "variable";

    public bool IsValue => Key is "state" or "value";

    /// <summary>Lower is better. Null for a column that names no room.</summary>
    public int? RoomRank => Array.IndexOf(RoomKeys, Key) is >= 0 and var rank ? rank : null;

    /// <summary>The unit of a CO2 column, if it is not ppm.</summary>
    public string? OtherUnit => Key switch
    {
        _ when Key.Contains('%') => "per cent",
        _ when Key.Contains("ppb") => "ppb",
        _ when Key.Contains("gm3") => "mass per volume",
        _ => null,
    };

    /// <summary>"dmy", "mdy" or "ymd" if it spells out a pattern such as dd/mm/yyyy.</summary>
    public string? DateOrder =>
        string.Concat(DatePattern().Match(Text.ToUpperInvariant()).Groups[1].Captures.Select(part => part.Value[0]))
        switch
        {
            "DMY" or "TMJ" => "dmy",
            "MDY" => "mdy",
            "YMD" or "JMT" => "ymd",
            _ => null,
        };

    public bool AnswersTo(string name) =>
        name == Text || (KeyOf(name) is { Length: > 0 } key && (key == Key || key == KeyOf(Text)));

    private static string KeyOf(string name) =>
        string.Concat(name.Replace('₂', '2').Replace('²', '2').Replace('³', '3')
            .Where(c => char.IsLetterOrDigit(c) || c == '%')).ToLowerInvariant();

    [GeneratedRegex(@"\([^()]*S/N.*\)")]
    private static partial Regex SerialNumbers();

    [GeneratedRegex(
        "(?<!vali|up)date|datum|fecha|timestamp|^(created|recorded|measured)at|^updated|^last(changed|update)")]
    private static partial Regex DateWord();

    [GeneratedRegex("time|zeit|^(heure|hora|tijd|ts|epoch)$")]
    private static partial Regex TimeWord();

    [GeneratedRegex("uptime|runtime|elapsed|^timezone")]
    private static partial Regex NoClockWord();

    [GeneratedRegex("co2|carbondioxide|kohlendioxid|koolstofdioxide|dioxydedecarbone|di[oó]xidodecarbono|^ppm$")]
    private static partial Regex Co2Word();

    [GeneratedRegex("^(co2|carbondioxide)?(ppm)?$")]
    private static partial Regex PlainCo2();

    [GeneratedRegex("^.*(co[2₂]|dioxide)", RegexOptions.IgnoreCase)]
    private static partial Regex UpToLastCo2();

    [GeneratedRegex(
        @"(?<![a-z])(temp(erature?)?|humid(ity)?|pressure|battery|voltage|t?vocs?|co|pm ?\d+|rssi|signal|alarm|alert"
        + "|status|error|threshold|set.?point|offset|calibration|intensity|index|uptime|interval)(?![a-z0-9₂])",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherQuantity();

    [GeneratedRegex("(?<!un)(corrected|calibrated|compensated)")]
    private static partial Regex CorrectedWord();

    [GeneratedRegex(@"^(ch\d+)?temp")]
    private static partial Regex TemperatureWord();

    [GeneratedRegex(@"fahr|℉|(?<![a-z])f(?![a-z])|(deg|temp|temperature|º)f(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Fahrenheit();

    [GeneratedRegex(@"(?<![a-z])(?:(dd?|tt|mm?|yyyy|yy|jjjj)[./-]?){3}(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex DatePattern();
}
