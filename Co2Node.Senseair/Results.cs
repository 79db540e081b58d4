namespace Co2Node.Senseair;

/// <summary>What can be asked of a <see cref="Result"/>.</summary>
public static class Results
{
    /// <summary>No answer came through, in any of the attempts.</summary>
    public static bool IsLineFault(this Result result) =>
        result is Result.NoReply or Result.BadReply or Result.EchoOnly;

    /// <summary>The sensor answered with a Modbus exception.</summary>
    public static bool IsRefusal(this Result result) =>
        result.IsUnsupported() || result is Result.DeviceFailure or Result.Busy or Result.OtherException;

    /// <summary>It says nothing about the request, which may well succeed later.</summary>
    internal static bool MayPass(this Result result) => result.IsLineFault() || result == Result.Busy;

    /// <summary>
    /// The sensor lacks the function, the register or the value. One that is failing has not said so.
    /// </summary>
    internal static bool IsUnsupported(this Result result) =>
        result is Result.IllegalFunction or Result.IllegalAddress or Result.IllegalValue;

    /// <summary>The flag that says more about a reading that failed in this way, if there is one.</summary>
    internal static ReadingFlags Flag(this Result result) => result switch
    {
        Result.EchoOnly => ReadingFlags.Echo,
        Result.Unexpected => ReadingFlags.UnknownSensor,
        Result.IllegalFunction => ReadingFlags.IllegalFunction,
        Result.IllegalAddress => ReadingFlags.IllegalAddress,
        Result.IllegalValue => ReadingFlags.IllegalValue,
        Result.DeviceFailure => ReadingFlags.DeviceFailure,
        _ => ReadingFlags.None,
    };
}
