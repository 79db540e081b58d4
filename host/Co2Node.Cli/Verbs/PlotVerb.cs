using System.CommandLine;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Plots;
using Co2Node.Cli.Setup;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.Verbs;

/// <summary>Draws the history of a folder's nodes.</summary>
internal sealed class PlotVerb : Verb
{
    private const string DefaultFile = "co2.png";
    private const int DefaultWidth = 1200;

    private readonly Option<string> _output =
        NewFlag.Text("--output", "FILE", $"A .png or .svg file. Default: {DefaultFile}");
    private readonly Option<string> _title =
        NewFlag.Text("--title", "TEXT", "Default: the node's or the folder's name");
    private readonly Option<int?> _width = NewFlag.Number("--width", "PIXELS", 400, 8000, $"Default: {DefaultWidth}");
    private readonly Option<int?> _height = NewFlag.Number(
        "--height", "PIXELS", 300, 8000, $"Default: {Chart.UsualHeight}, and more for many sensors");

    private readonly Option<bool> _elapsed =
        NewFlag.Switch("--elapsed", "Draw against elapsed time, so that readings without a date show too");

    public PlotVerb(Terminal terminal)
        : base(terminal, "plot --flash node --output week.svg", "Draw the history as PNG or SVG")
    {
        Flags.Flash.Required = true;
        _output.Aliases.Add("--out");
        _output.Aliases.Add("-o");
        Offer([.. Flags.History, _output, _elapsed, _title, _width, _height]);
    }

    protected override int Execute(ParseResult arguments)
    {
        string path = arguments.GetValue(_output) ?? DefaultFile;
        bool isSvg = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PNG" => false,
            ".SVG" => true,
            _ => throw new ToolException($"--output cannot be '{path}'; end it in .png or .svg"),
        };
        var selection = Flags.Selection(arguments);
        var traces = new Traces(selection, arguments.GetValue(_elapsed), Terminal.Stop);
        int exitCode = selection.Report(Terminal);
        if (traces.Drawn == 0)
        {
            throw new ToolException(
                "there are no readings to draw; check --flash, --since and --until", ExitCode.Failed);
        }

        if (traces.UndatedLeftOut > 0)
        {
            Terminal.Note($"{traces.UndatedLeftOut} readings have no date and are not drawn; --elapsed draws them");
        }

        string title =
            arguments.GetValue(_title) ?? TitleOf(selection, traces, arguments.GetRequiredValue(Flags.Flash));
        var chart = new Chart(
            traces, Terminal.Plain(title), arguments.GetValue(_width) ?? DefaultWidth, arguments.GetValue(_height));
        if (chart.IsCrowded)
        {
            Terminal.Note("at that --height the sensors share one panel; leave it out for a panel each");
        }

        UserFiles.Write(path, isSvg ? chart.WriteSvg : chart.WritePng);
        Terminal.Out.WriteLine($"{Terminal.Readings(traces.Drawn)} drawn in {Terminal.Plain(path)}");
        return exitCode;
    }

    private static string TitleOf(Selection selection, Traces traces, string folder) =>
        (traces.All, selection.Nodes) switch
        {
            ([var only], _) => only.Name,
            (_, [var node]) => node.Name,
            _ => new DirectoryInfo(Path.TrimEndingDirectorySeparator(folder)).Name,
        };
}
