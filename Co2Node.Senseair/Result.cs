namespace Co2Node.Senseair;

/// <summary>How talking to a sensor ended. <see cref="Results"/> sorts them; later releases may add more.</summary>
public enum Result
{
    /// <summary>Done.</summary>
    Ok = 0,

    /// <summary>Silence.</summary>
    NoReply = 1,

    /// <summary>Bytes came, but no valid answer was among them.</summary>
    BadReply = 2,

    /// <summary>The line gave back our own request, and no answer.</summary>
    EchoOnly = 3,

    /// <summary>The model has no such register, value or calibration, or the address is not allowed.</summary>
    InvalidRequest = 4,

    /// <summary>The sensor answered, but not with what the operation should have led to.</summary>
    Unexpected = 5,

    /// <summary>Modbus exception 1.</summary>
    IllegalFunction = 6,

    /// <summary>Modbus exception 2.</summary>
    IllegalAddress = 7,

    /// <summary>Modbus exception 3.</summary>
    IllegalValue = 8,

    /// <summary>Modbus exception 4.</summary>
    DeviceFailure = 9,

    /// <summary>Any other Modbus exception.</summary>
    OtherException = 10,

    /// <summary>Modbus exception 6, in every attempt.</summary>
    Busy = 11,

    /// <summary>More than one sensor answers at the address.</summary>
    SeveralSensors = 12,
}
