using System.Text;
using Spectre.Console;

namespace Co2Node.Cli.Output;

/// <summary>The tool's two streams. Only one that a person is watching gets colours, progress or questions.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, CancellationToken stop)
{
    /// <summary>Results. Buffered, so whoever prints in real time flushes it.</summary>
    public TextWriter Out { get; } = output;

    /// <summary>Everything else, from any thread.</summary>
    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>Cancelled by Ctrl+C.</summary>
    public CancellationToken Stop { get; } = stop;

    /// <summary>Standard output, if it is a terminal.</summary>
    public IAnsiConsole? Screen { get; init; }

    /// <summary>Standard error, if it is a terminal.</summary>
    public IAnsiConsole? ErrorScreen { get; init; }

    /// <summary>Standard input, if somebody can type there.</summary>
    public TextReader? Keyboard { get; init; }

    /// <summary>Standard output, if it is a file or a pipe.</summary>
    public RedirectedStream? Redirection { get; init; }

    public static Terminal OfProcess(CancellationToken stop)
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        var redirection = Console.IsOutputRedirected ? new RedirectedStream(Console.OpenStandardOutput(), 1) : null;
        var error = Console.IsErrorRedirected
            ? new StreamWriter(new RedirectedStream(Console.OpenStandardError(), 2)) { AutoFlush = true }
            : Console.Error;
        return new Terminal(redirection is null ? Console.Out : new StreamWriter(redirection), error, stop)
        {
            Redirection = redirection,
            Screen = Console.IsOutputRedirected ? null : ScreenOn(Console.Out),
            ErrorScreen = Console.IsErrorRedirected ? null : ScreenOn(Console.Error),
            Keyboard = Console.IsInputRedirected ? null : Console.In,
        };
    }

    /// <summary>Text from a file, a flag or a port must not be able to steer the terminal.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));

    public static string Readings(long count) => count == 1 ? "1 reading" : $"{count} readings";

    public void Note(string text) => Say("note", "grey", text);

    public void Warn(string text) => Say("warning", "yellow", text);

    public void Fail(string text) => Say("error", "red", text);

    /// <summary>Runs the work, with a bar if someone is watching. The work reports the fraction that is done.</summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> work) =>
        ErrorScreen is null
            ? work(_ => { })
            : ErrorScreen.Progress().AutoClear(true).Start(context =>
            {
                var task = context.AddTask(Markup.Escape(title), maxValue: 1);
                return work(fraction => task.Value = fraction);
            });

    /// <summary>A table on a screen, and plain columns in a pipe. All but the first align right.</summary>
    public void Table(string[] header, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(Screen is null ? TableBorder.None : TableBorder.Simple);
        table.AddColumns([.. header.Select((name, i) => new TableColumn(new Spectre.Console.Text(name))
        {
            Alignment = i == 0 ? Justify.Left : Justify.Right,
        })]);
        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Spectre.Console.Text(cell)));
        }

        var console = Screen ?? AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Out), Ansi = AnsiSupport.No });
        if (Screen is null)
        {
            console.Profile.Width = 200;
            console.Profile.Capabilities.Ansi = false;
        }

        console.Write(table);
    }

    private static IAnsiConsole ScreenOn(TextWriter writer) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer) });

    private void Say(string label, string colour, string text)
    {
        Out.Flush();
        if (ErrorScreen is null)
        {
            Error.WriteLine($"{label}: {Plain(text)}");
        }
        else
        {
            ErrorScreen.MarkupLine($"[{colour}]{label}:[/] {Markup.Escape(Plain(text))}");
        }
    }
}
