using System.Globalization;
using Co2Node.Cli.History;
using Co2Node.Node;
using CsvHelper;
using CsvHelper.Configuration;

namespace Co2Node.Cli.Export;

/// <summary>The columns of the node's own CSV, and after them what only the PC knows.</summary>
internal sealed class CsvLog(Selection selection) : ILogFormat
{
    public const string Header = EntryText.CsvHeader + ",name,time_estimated,time_error_s";

    /// <summary>A spreadsheet would run a cell that starts like a formula, unless an apostrophe comes first.</summary>
    public static string AsText(string name) =>
        name is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + name : name;

    public static string[] Fields(HistoryEntry reading, string time, string name) =>
    [
        time, .. EntryText.CsvFields(reading.Entry).AsSpan(1), name, reading.IsTimeEstimated ? "true" : "",
        reading.TimeErrorSeconds?.ToString(CultureInfo.InvariantCulture) ?? "",
    ];

    /// <summary>Returns how many rows there were.</summary>
    public static long WriteRows(TextWriter writer, CsvConfiguration format, IEnumerable<string[]> rows)
    {
        using var csv = new CsvWriter(writer, format, leaveOpen: true);
        long count = 0;
        foreach (string[] row in rows)
        {
            Array.ForEach(row, csv.WriteField);
            csv.NextRecord();
            count++;
        }

        return count;
    }

    public string? Write(TextWriter writer, IEnumerable<HistoryEntry> readings)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = writer.NewLine,

            // Some spreadsheets part the cells at semicolons, and would find a formula after one.
            ShouldQuote = field => ConfigurationFunctions.ShouldQuote(field) || field.Field?.Contains(';') == true,
        };
        WriteRows(writer, format, readings.Select(Row).Prepend(Header.Split(',')));
        return null;
    }

    private string[] Row(HistoryEntry reading) => Fields(
        reading,
        reading.Entry.HasDate ? TimeText.Iso(reading.Entry.UnixSeconds, selection.Zone) : "",
        AsText(selection.GivenName(reading) ?? ""));
}
