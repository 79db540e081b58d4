namespace Co2Node.Commands;

/// <summary>The commands' names.</summary>
internal static class Verbs
{
    // About a sensor: on the console and in the PC tool.
    public const string Read = "read";
    public const string Info = "info";
    public const string Get = "get";
    public const string Set = "set";
    public const string Abc = "abc";
    public const string Calibrate = "calibrate";
    public const string SetAddress = "set-address";
    public const string Scan = "scan";

    // About the node: on the console alone.
    public const string Status = "status";
    public const string Settings = "settings";
    public const string Time = "time";
    public const string Log = "log";
    public const string Pull = "pull";
    public const string Help = "help";
}
