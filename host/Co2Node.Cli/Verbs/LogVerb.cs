using System.CommandLine;
using Co2Node.Cli.Export;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Verbs;

/// <summary>Prints the history of a folder's nodes.</summary>
internal sealed class LogVerb : Verb
{
    private readonly Option<string> _format =
        NewFlag.Text("--format", "csv|excel|json|influx", "Excel is CSV for a double click. Default: csv");

    private readonly Option<string> _output = NewFlag.Text("--output", "FILE", "Default: standard output");

    private readonly Option<char?> _separator = NewFlag.Parsed<char?>(
        "--separator",
        "comma|semicolon|tab",
        "For excel. Default: comma, or semicolon with a decimal comma",
        text => text switch { "comma" or "," => ',', "semicolon" or ";" => ';', "tab" or "\t" => '\t', _ => null },
        "comma, semicolon or tab");

    private readonly Option<char?> _decimal = NewFlag.Parsed<char?>(
        "--decimal",
        "point|comma",
        "For excel. Default: point, or comma with semicolons",
        text => text switch { "point" or "dot" or "." => '.', "comma" or "," => ',', _ => null },
        "point or comma");

    public LogVerb(Terminal terminal)
        : base(
            terminal,
            "log --flash school --format excel --tz local --output co2.csv",
            "Print the history as CSV, JSON or InfluxDB's line protocol")
    {
        Flags.Flash.Required = true;
        _format.AcceptOnlyFromAmong("csv", "excel", "json", "influx");
        _output.Aliases.Add("--out");
        _output.Aliases.Add("-o");
        Offer([.. Flags.History, _format, _output, _separator, _decimal, Flags.Json]);
    }

    protected override int Execute(ParseResult arguments)
    {
        var selection = Flags.Selection(arguments);
        var format = FormatOf(arguments, selection);
        var readings = selection.Read().Select(reading =>
        {
            Terminal.Stop.ThrowIfCancellationRequested();
            return reading;
        });
        string? caveat = null;
        if (arguments.GetValue(_output) is { } path and not "-")
        {
            UserFiles.Write(path, file =>
            {
                using var writer = new StreamWriter(file, leaveOpen: true);
                caveat = format.Write(writer, readings);
            });
        }
        else
        {
            caveat = format.Write(Terminal.Out, readings);
        }

        if (caveat is not null)
        {
            Terminal.Note(caveat);
        }

        return selection.Report(Terminal);
    }

    private ILogFormat FormatOf(ParseResult arguments, Selection selection)
    {
        bool isJson = arguments.GetValue(Flags.Json);
        string name = arguments.GetValue(_format) ?? (isJson ? "json" : "csv");
        char? separator = arguments.GetValue(_separator);
        char? decimalMark = arguments.GetValue(_decimal);
        if (isJson && name != "json")
        {
            throw new ToolException($"--json and --format {name} are two formats; leave one out");
        }

        if (name != "excel" && (separator ?? decimalMark) is not null)
        {
            throw new ToolException("--separator and --decimal need --format excel");
        }

        decimalMark ??= separator == ';' ? ',' : '.';
        separator ??= decimalMark == ',' ? ';' : ',';
        return name switch
        {
            "excel" => new ExcelLog(selection.Zone ?? TimeZoneInfo.Utc, separator.Value, decimalMark.Value),
            "json" => new JsonLog(selection),
            "influx" => new InfluxLog(),
            _ => new CsvLog(selection),
        };
    }
}
