namespace Co2Node.NanoffStandIn;

/// <summary>What nanoff does through the chip's bootloader: its Esp32Manager and Esp32Operations.</summary>
internal sealed class Bootloader(Board board, Options options)
{
    private const string CommandFailed = "Error executing ESP32 serial command.";

    public void Run()
    {
        Connect();
        if (options.Has("update"))
        {
            Update();
        }
        else if (options.Has("deploy"))
        {
            File.Copy(options["image"]!, board[options["address"] ?? "0x1B0000"], overwrite: true);
            Say("Flashing deployment partition...Hash of data verified.\r   \rFlash write complete.\nOK");
        }

        board.Reset();
        if (options.Has("update") && board.Has("sleeps-early"))
        {
            board.Write("asleep", "");
        }
    }

    private void Connect()
    {
        if (!board.IsPlugged)
        {
            throw new NanoffException(Error.E4005, "Failed to open specified COM port.");
        }

        if (board.Has("busy"))
        {
            throw new NanoffException(Error.E6002, "Couldn't access serial device.");
        }

        if (board.Has("no-bootloader"))
        {
            Console.WriteLine("Can't connect to ESP32 bootloader. Try to put the board in bootloader manually.");
            throw new NanoffException(Error.E4000, CommandFailed);
        }

        Say($"""
            Reading details from chip...OK

            Connected to:
            {board.Read("chip", "ESP32 (ESP32-D0WD-V3 (revision v3.1))")}
            Features WiFi, BT, Dual Core, 240MHz
            Flash size {board.Read("flash-mb", "4")}MB GD25Q32 from GIGADEVICE (manufacturer 0xC8 device 0x4016)
            PSRAM: undetermined
            Crystal 40MHz
            MAC 24:0A:C4:12:34:54
            """);
    }

    private void Update()
    {
        if (board.Has("offline"))
        {
            throw new NanoffException(Error.E9007, "Error downloading firmware file.");
        }

        if (options.Has("masserase"))
        {
            Directory.Delete(board.Storage, recursive: true);
            File.Delete(board["program"]);
        }

        // The runtime's own partition table returns.
        File.Delete(board["0x8000"]);
        board.Write("runtime", $"{options["target"]} at {options["flashfreq"] ?? "40"} MHz");
        board.Write("version", options["fwversion"] ?? "newest");
        if (options.IsVerbose && Console.IsOutputRedirected)
        {
            // nanoff moves the cursor up from what it takes for the first line.
            throw new NanoffException(Error.E4000, CommandFailed);
        }
    }

    private void Say(string text)
    {
        if (options.IsVerbose)
        {
            Console.WriteLine(text);
        }
    }
}
