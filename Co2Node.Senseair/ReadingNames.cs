namespace Co2Node.Senseair;

/// <summary>The words for a reading's state and flags. Scripts rely on them.</summary>
internal static class ReadingNames
{
    public static string Name(this ReadingState state) => state switch
    {
        ReadingState.Ok => "ok",
        ReadingState.Suspect => "suspect",
        ReadingState.WarmingUp => "warming-up",
        ReadingState.SensorFault => "sensor-fault",
        ReadingState.NoReply => "no-reply",
        ReadingState.BadReply => "bad-reply",
        ReadingState.Refused => "refused",
        _ => "unknown",
    };

    /// <summary>The name of a single flag.</summary>
    public static string Name(this ReadingFlags flag) => flag switch
    {
        ReadingFlags.OutOfRange => "out-of-range",
        ReadingFlags.Negative => "negative",
        ReadingFlags.Zero => "zero",
        ReadingFlags.WarmUp => "warm-up",
        ReadingFlags.Calibrated => "calibrated",
        ReadingFlags.CalibrationFailed => "calibration-failed",
        ReadingFlags.Echo => "echo",
        ReadingFlags.Fatal => "fatal",
        ReadingFlags.OffsetRegulation => "offset-regulation",
        ReadingFlags.Algorithm => "algorithm",
        ReadingFlags.Output => "output",
        ReadingFlags.SelfDiagnostics => "self-diagnostics",
        ReadingFlags.Memory => "memory",
        ReadingFlags.Communication => "communication",
        ReadingFlags.InternalI2c => "internal-i2c",
        ReadingFlags.ExternalI2c => "external-i2c",
        ReadingFlags.Calibration => "calibration",
        ReadingFlags.LowVoltage => "low-voltage",
        ReadingFlags.MeasurementTimeout => "measurement-timeout",
        ReadingFlags.AbnormalSignal => "abnormal-signal",
        ReadingFlags.ScaleFactor => "scale-factor",
        ReadingFlags.UnknownStatus => "unknown-status",
        ReadingFlags.ChannelFault => "channel-fault",
        ReadingFlags.ChannelDoubt => "channel-doubt",
        ReadingFlags.IllegalFunction => "illegal-function",
        ReadingFlags.IllegalAddress => "illegal-address",
        ReadingFlags.IllegalValue => "illegal-value",
        ReadingFlags.DeviceFailure => "device-failure",
        ReadingFlags.UnknownSensor => "unknown-sensor",
        _ => "other",
    };
}
