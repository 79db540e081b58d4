using Co2Node.NanoffStandIn;

if (args is ["--version"])
{
    string version = Environment.GetEnvironmentVariable("NANOFF_STAND_IN_VERSION") ?? "2.5.162";
    Console.Error.WriteLine($"nanoff {version}+baccab8");
    return 0;
}

if (Options.Parse(args) is not { } options)
{
    return (int)Error.E9000;
}

Console.WriteLine(".NET nanoFramework Firmware Flasher v2.5.162+baccab8\n");
try
{
    string port = options["serialport"] ?? throw new NanoffException(Error.E6001, "Need to specify a COM port.");
    var board = new Board(port);
    board.Record(args);
    if (options.Has("target") && options.Has("nanodevice"))
    {
        throw new NanoffException(Error.E9000, "Invalid or missing arguments.");
    }

    if (options.Has("target"))
    {
        new Bootloader(board, options).Run();
    }
    else
    {
        new Runtime(board, options).Run();
    }

    return 0;
}
catch (NanoffException exception)
{
    Console.WriteLine(options.IsVerbose ? $"Error {exception.Error}: {exception.Message}" : $"{exception.Error}");
    return (int)exception.Error;
}
