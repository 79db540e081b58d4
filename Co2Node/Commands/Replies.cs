using Co2Node.Node;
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

    public static int End(this IReply reply, Result result, AttachedSensor sensor) =>
        result == Result.Ok ? ExitCode.Done : reply.EndFailed(sensor.Explain(result));

    /// <summary>There may be more sensors on the line than the user has in mind.</summary>
    public static void NoteWhereWritten(this IReply reply, AttachedSensor sensor)
    {
        if (!sensor.IsAddressNamed)
        {
            string alone = sensor.Address == Sensor.AnyAddress ? ", where only one sensor answers" : string.Empty;
            reply.Note("written to address " + Numbers.Format(sensor.Address) + alone);
        }
    }

    /// <summary>For a command that shows a level, and may change no setting to get it right.</summary>
    public static void NoteIfUncompensated(this IReply reply, AttachedSensor sensor)
    {
        if (sensor.IgnoresPressure)
        {
            reply.Note("the level is not compensated for pressure: " + (sensor.Driver.PressureSwitch == null
                ? "the " + sensor.Driver.Kind.Name() + " cannot do that"
                : "that is off in the sensor; set pressure-compensation on"));
        }
    }
}
