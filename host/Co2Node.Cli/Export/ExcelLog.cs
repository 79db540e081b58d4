using System.Globalization;
using System.Text.RegularExpressions;
using Co2Node.Cli.History;
using Co2Node.Cli.Rooms;
using CsvHelper.Configuration;

namespace Co2Node.Cli.Export;

/// <summary>The same columns as a spreadsheet wants them when the file is opened by a double click.</summary>
internal sealed partial class ExcelLog(TimeZoneInfo zone, char separator, char decimalMark) : ILogFormat
{
    private const int MostSheetRows = 1_048_576;

    private static readonly string[] Header = CsvLog.Header.Split(',');
    private static readonly int TemperatureColumn = Array.IndexOf(Header, "temperature_c");

    private readonly Dictionary<string, string> _cellOfName = [];

    public string? Write(TextWriter writer, IEnumerable<HistoryEntry> readings)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            NewLine = "\r\n",
            ShouldQuote = field => ConfigurationFunctions.ShouldQuote(field) || field.Field?.Contains(';') == true,
        };

        // Without this mark Excel reads the names in the PC's code page.
        writer.Write('\uFEFF');
        string[] header = [$"time ({zone.NameInHeader()})", .. Header.AsSpan(1)];
        long rows = CsvLog.WriteRows(writer, format, readings.Select(Row).Prepend(header));
        return rows > MostSheetRows
            ? $"a sheet holds {MostSheetRows} rows, and this has {rows}; narrow it with --since, --until or --name"
            : null;
    }

    /// <summary>
    /// What a spreadsheet would turn into a number, a date, a time or a truth, as it does with room 1.10.
    /// </summary>
    [GeneratedRegex(
        @"\A(true|false|#.*|(?=.*\d)(?>(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}{0,6}"
        + @"|\P{L}|(?<=\d ?)(e(?=[+-]?\d)|[ap]m?\z))+)\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoText();

    private string[] Row(HistoryEntry reading)
    {
        string time = reading.Entry.HasDate
            ? zone.At(reading.Entry.UnixSeconds * 1000).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
            : "";
        string[] fields = CsvLog.Fields(reading, time, CellOf(reading.Name));
        fields[TemperatureColumn] = fields[TemperatureColumn].Replace('.', decimalMark);
        return fields;
    }

    private string CellOf(string name) => _cellOfName.TryGetValue(name, out string? cell)
        ? cell
        : _cellOfName[name] = NoText().IsMatch(name) ? "'" + name : CsvLog.AsText(name);
}
