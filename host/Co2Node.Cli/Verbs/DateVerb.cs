using System.CommandLine;
using Co2Node.Cli.History;
using Co2Node.Cli.Output;
using Co2Node.Cli.Rooms;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli.Verbs;

/// <summary>Dates readings from the time at which the user says that they ended.</summary>
internal sealed class DateVerb : Verb
{
    private readonly Option<int?> _era =
        NewFlag.Number("--era", "N", 1, int.MaxValue, "Which readings. Default: the last long run of them");

    public DateVerb(Terminal terminal)
        : base(
            terminal,
            "date --flash school/Kitchen --ended 2026-01-09T16:00 --tz local",
            "List the readings without a sure date, or say when they ended")
    {
        Flags.Flash.Required = true;
        Offer(Flags.Flash, Flags.Ended, _era, Flags.ChosenName, Flags.Zone);
    }

    protected override int Execute(ParseResult arguments)
    {
        string folder = arguments.GetRequiredValue(Flags.Flash);
        var zone = arguments.GetValue(Flags.Zone);
        var nodes = new Selection(folder, arguments.GetValue(Flags.ChosenName)).Nodes;
        int? number = arguments.GetValue(_era);
        var unsure = nodes
            .Select(
                node => (node.Name, Eras: UnsureEra.Of(node).Where(era => number is null || era.Stretch.Era == number)))
            .Where(node => node.Eras.Any()).ToList();
        if (arguments.GetValue(Flags.Ended) is not { } endSeconds)
        {
            unsure.ForEach(node => Show(node.Name, node.Eras, zone));
            if (unsure.Count == 0)
            {
                Terminal.Note(NoneIn(folder, number));
            }

            return ExitCode.Done;
        }

        if (unsure is not [var (name, eras)])
        {
            throw new ToolException(unsure.Count == 0
                ? NoneIn(folder, number)
                : $"add --name to choose a node: {RoomId.List(unsure.Select(node => node.Name))}");
        }

        var chosen = UnsureEra.Likeliest(eras)!;
        chosen.EndAt(endSeconds, DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        Show(name, [chosen], zone);
        return ExitCode.Done;
    }

    private static string NoneIn(string folder, int? era) =>
        $"{folder} has no readings without a sure date{(era is null ? "" : $" in era {era}")}";

    private void Show(string name, IEnumerable<UnsureEra> eras, TimeZoneInfo? zone)
    {
        foreach (var era in eras)
        {
            Terminal.Out.WriteLine(Terminal.Plain($"{name}: {era.Describe(zone)}"));
        }
    }
}
