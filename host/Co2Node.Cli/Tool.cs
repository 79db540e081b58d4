using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Co2Node.Cli.Mqtt;
using Co2Node.Cli.Output;
using Co2Node.Cli.Verbs;
using ExitCode = Co2Node.Commands.ExitCode;

namespace Co2Node.Cli;

/// <summary>The <c>co2node</c> command: its verbs, and how it ends when something is wrong.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal)
    {
        int exitCode = Invoke(args, terminal);
        terminal.Out.Flush();
        if (terminal.Redirection?.Problem is { } problem)
        {
            terminal.Fail($"the output is incomplete ({problem}); check where it is sent");
            return ExitCode.Failed;
        }

        return exitCode;
    }

    private static int Invoke(string[] args, Terminal terminal)
    {
        try
        {
            return Parse(args, terminal).Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (ToolException exception)
        {
            terminal.Fail(exception.Message);
            return exception.Code;
        }
        catch (OperationCanceledException)
        {
            terminal.Fail("interrupted");
            return ExitCode.Failed;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            terminal.Fail(exception.Message);
            return ExitCode.Failed;
        }
    }

    private static ParseResult Parse(string[] args, Terminal terminal)
    {
        string[] words = args switch
        {
            [] => ["--help"],
            ["help", .. var verb] => [.. verb, "--help"],
            _ => args,
        };
        var result = Root(terminal).Parse(words, new() { ResponseFileTokenReplacer = null });
        if (result.Errors.Count == 0)
        {
            return result;
        }

        string verbName = result.CommandResult.Command is Verb chosen ? chosen.Name + " " : "";
        throw new ToolException($"{Mistake(result)}; see co2node {verbName}--help");
    }

    private static RootCommand Root(Terminal terminal)
    {
        var root = new RootCommand(
            "Runs the Co2Node firmware on this PC, against a simulated Senseair CO2 sensor or a real one on --port.");
        Verb[] verbs =
        [
            new RunVerb(terminal), .. SensorVerb.All(terminal), new SimulateVerb(terminal), new LogVerb(terminal),
            new PullVerb(terminal), new DateVerb(terminal), new PlotVerb(terminal), new ReportVerb(terminal),
            new PublishVerb(terminal), new CheckVerb(terminal), new BatteryVerb(terminal), new BenchVerb(terminal),
            new FlashVerb(terminal),
        ];
        foreach (var verb in verbs)
        {
            var companions = verb.Options.OfType<RoomFlag>().SelectMany(room => room.Companions);
            foreach (var flag in companions.Except(verb.Options).ToList())
            {
                verb.Options.Add(flag);
            }

            root.Subcommands.Add(verb);
        }

        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new VerbHelp((SynchronousCommandLineAction)help.Action!);
        return root;
    }

    private static string Mistake(ParseResult result) => result switch
    {
        { UnmatchedTokens: [var token, ..] } => $"unexpected '{Broker.WithoutPassword(token)}'",
        { Errors: [{ SymbolResult: ArgumentResult { Tokens: [], Parent: CommandResult } missing }, ..] } =>
            $"{missing.Argument.Name} is missing",
        _ => result.Errors[0].Message.TrimEnd('.'),
    };
}
