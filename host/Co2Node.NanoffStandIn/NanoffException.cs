namespace Co2Node.NanoffStandIn;

/// <summary>nanoff's exit codes. Except on Windows, only the low byte arrives.</summary>
internal enum Error
{
    E2000 = 2000,
    E2001 = 2001,
    E2002 = 2002,
    E4000 = 4000,
    E4005 = 4005,
    E6001 = 6001,
    E6002 = 6002,
    E9000 = 9000,
    E9007 = 9007,
}

internal sealed class NanoffException(Error error, string message) : Exception(message)
{
    public Error Error { get; } = error;
}
