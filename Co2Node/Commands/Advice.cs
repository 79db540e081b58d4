using Co2Node.Senseair;

namespace Co2Node.Commands;

/// <summary>What a failure means, and what to check.</summary>
internal static class Advice
{
    public static string For(Result result, int address) => "address " + address.ToString() + ": " + Cause(result);

    public static string Cause(Result result) => result switch
    {
        Result.NoReply => "no reply; check the power, EN, that TX goes to RX, and the address",
        Result.BadReply => "bytes came but no valid reply; check the ground, the levels and for a second sensor there",
        Result.EchoOnly => "only our own request came back; check the wiring: TX bridged to RX, or no sensor there",
        Result.InvalidRequest or Result.Unexpected => "it does not answer as a known model does; name the sensor",
        _ => "the sensor refused (" + result.Flag().Name() + "); check the model",
    };
}
