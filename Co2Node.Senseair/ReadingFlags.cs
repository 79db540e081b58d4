using System;

namespace Co2Node.Senseair;

/// <summary>
/// What can be said about a reading, whichever model it is from. The bits never change, and 4 and 5 are left to the
/// application.
/// </summary>
[Flags]
public enum ReadingFlags
{
    /// <summary>Nothing to remark.</summary>
    None = 0,

    /// <summary>Outside the sensor's measuring range.</summary>
    OutOfRange = 1 << 0,

    /// <summary>Below 0 ppm: badly calibrated.</summary>
    Negative = 1 << 1,

    /// <summary>Exactly 0 ppm: nitrogen, or a sensor that has not measured yet.</summary>
    Zero = 1 << 2,

    /// <summary>The sensor has not measured yet.</summary>
    WarmUp = 1 << 3,

    /// <summary>This reading ended a calibration.</summary>
    Calibrated = 1 << 6,

    /// <summary>This reading ended a calibration that failed.</summary>
    CalibrationFailed = 1 << 7,

    /// <summary>Only the request came back.</summary>
    Echo = 1 << 8,

    /// <summary>Status: fatal error.</summary>
    Fatal = 1 << 9,

    /// <summary>Status: offset regulation error.</summary>
    OffsetRegulation = 1 << 10,

    /// <summary>Status: algorithm error.</summary>
    Algorithm = 1 << 11,

    /// <summary>Status: output error.</summary>
    Output = 1 << 12,

    /// <summary>Status: self-diagnostics error.</summary>
    SelfDiagnostics = 1 << 13,

    /// <summary>Status: memory error.</summary>
    Memory = 1 << 14,

    /// <summary>Status: communication error.</summary>
    Communication = 1 << 15,

    /// <summary>Status: internal I2C error.</summary>
    InternalI2c = 1 << 16,

    /// <summary>Status: external I2C error.</summary>
    ExternalI2c = 1 << 17,

    /// <summary>Status: the last calibration, ABC included, failed. The sensor still measures.</summary>
    Calibration = 1 << 18,

    /// <summary>Status: the supply is too low.</summary>
    LowVoltage = 1 << 19,

    /// <summary>Status: the measurement timed out.</summary>
    MeasurementTimeout = 1 << 20,

    /// <summary>Status: abnormal signal level.</summary>
    AbnormalSignal = 1 << 21,

    /// <summary>Status: scale factor error.</summary>
    ScaleFactor = 1 << 22,

    /// <summary>Status: a bit that the model's manual calls reserved.</summary>
    UnknownStatus = 1 << 23,

    /// <summary>An aSENSE's CO2 channel is at fault or out of service.</summary>
    ChannelFault = 1 << 24,

    /// <summary>An aSENSE's CO2 channel has a warning or is overridden.</summary>
    ChannelDoubt = 1 << 25,

    /// <summary>Modbus exception 1.</summary>
    IllegalFunction = 1 << 26,

    /// <summary>Modbus exception 2.</summary>
    IllegalAddress = 1 << 27,

    /// <summary>Modbus exception 3.</summary>
    IllegalValue = 1 << 28,

    /// <summary>Modbus exception 4.</summary>
    DeviceFailure = 1 << 29,

    /// <summary>The device answers, but not as the model or the unit that was expected.</summary>
    UnknownSensor = 1 << 30,
}
