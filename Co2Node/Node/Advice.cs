using Co2Node.Senseair;

namespace Co2Node.Node;

/// <summary>What a failure means, and what to check. The flags are the PC tool's; a node has the settings.</summary>
internal static class Advice
{
    public const string Late = "the replies come, but too late; raise --latency-ms, or check the adapter";

    public const string SilentOnSome =
        "it answers some requests and not this one; name its model with --sensor, and a CO2 Engine's --scale";

    public static string At(int address, string cause) => "address " + address.ToString() + ": " + cause;

    public static string Cause(Result result) => result switch
    {
        Result.NoReply => "no reply; check the power, EN, that TX goes to RX, and the address",
        Result.BadReply => "bytes came but no valid reply; check the ground, the levels and for a second sensor there",
        Result.EchoOnly => "only our own request came back; check the wiring: TX bridged to RX, or no sensor there",
        Result.InvalidRequest or Result.Unexpected =>
            "it does not answer as a known model does; name the sensor with --sensor, or in the settings",
        Result.Busy => "the sensor is busy; try again in a moment",
        Result.SeveralSensors =>
            "more than one sensor seems to answer, so nothing was written; scan, and name one with --address",
        _ => "the sensor refused (" + result.Flag().Name() + "); check the model",
    };
}
