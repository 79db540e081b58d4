namespace Co2Node.Senseair;

/// <summary>How a reading turned out. The numbers never change.</summary>
public enum ReadingState
{
    /// <summary>There is a number, and nothing speaks against it.</summary>
    Ok = 0,

    /// <summary>There is a number, and the flags say why to doubt it.</summary>
    Suspect = 1,

    /// <summary>The sensor has not measured yet.</summary>
    WarmingUp = 2,

    /// <summary>The sensor's status reports a failure.</summary>
    SensorFault = 3,

    /// <summary>Silence.</summary>
    NoReply = 4,

    /// <summary>Bytes, but no valid answer.</summary>
    BadReply = 5,

    /// <summary>A Modbus exception.</summary>
    Refused = 6,
}
