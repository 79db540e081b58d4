using Co2Node.Senseair;
using Co2Node.Senseair.Text;

namespace Co2Node.Commands;

/// <summary>The usual things that a command says. Those that end it return its <see cref="ExitCode"/>.</summary>
internal static class Replies
{
    public static void Number(this IReply reply, string name, long value, string unit = "") =>
        reply.Value(name, Numbers.Format(value), unit, isNumber: true);

    public static void Word(this IReply reply, string name, string value) =>
        reply.Value(name, value, string.Empty, isNumber: false);

    public static int EndRefused(this IReply reply, string message)
    {
        reply.Fail(message);
        return ExitCode.Usage;
    }

    public static int EndFailed(this IReply reply, string message)
    {
        reply.Fail(message);
        return ExitCode.Failed;
    }

    public static int End(this IReply reply, Result result, int address) =>
        result == Result.Ok ? ExitCode.Done : reply.EndFailed(Advice.For(result, address));
}
