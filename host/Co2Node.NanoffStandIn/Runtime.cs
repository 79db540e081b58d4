using System.Text.Json.Nodes;

namespace Co2Node.NanoffStandIn;

/// <summary>
/// What nanoff asks of a running runtime: its NanoDeviceManager, and its managers of file and network deployment. The
/// runtime is one of those that do not shorten a file when they write over it.
/// </summary>
internal sealed class Runtime(Board board, Options options)
{
    private const int PacketBytes = 990;
    private const string NoOperation = "No operation was performed with the options supplied.";
    private const string OperationFailed = "Error executing operation with nano device.";

    private bool Answers => board.Has("runtime") && !board.Has("asleep");

    public void Run()
    {
        if (options["networkdeployment"] is { } network)
        {
            Console.WriteLine(NoOperation);
            Connect();
            DeployNetwork(JsonNode.Parse(File.ReadAllText(network))!);
        }
        else if (options["filedeployment"] is { } files)
        {
            Connect();
            foreach (var file in JsonNode.Parse(File.ReadAllText(files))!["Files"]!.AsArray())
            {
                DeployFile((string?)file!["SourceFilePath"], (string)file["DestinationFilePath"]!);
            }
        }
        else if (options.Has("nanodevice") && options.Has("devicedetails"))
        {
            TellDetails();
        }
        else if (options.Has("nanodevice") && options.Has("deploy"))
        {
            DeployProgram();
        }
        else
        {
            Console.WriteLine(NoOperation);
        }
    }

    private void Connect()
    {
        if (!Answers)
        {
            Console.WriteLine($"Error connecting to nanoDevice on {board.Port} for deployment.");
            throw new NanoffException(Error.E2000, "Error connecting to nano device.");
        }

        Console.WriteLine("Device connected and ready for deployment.");
    }

    private void TellDetails()
    {
        if (!Answers)
        {
            throw new NanoffException(Error.E2001, "Error occurred with listing nano devices.");
        }

        bool misfits = board.Has("newest-misfits") && board.Read("version", "") == "newest";
        string checksum = misfits ? "0BAD0BAD" : "1549C856";
        Console.WriteLine($"\nNative Assemblies:\n  mscorlib v100.5.0.24, checksum 0x{checksum}");
    }

    private void DeployNetwork(JsonNode configuration)
    {
        Console.WriteLine("Updating network configuration...OK");
        File.WriteAllText(
            Path.Combine(board.Storage, "wifi"), (string?)configuration["WirelessClient"]!["ConfigurationOption"]);
        Console.WriteLine("Updating wireless configuration...OK");
    }

    /// <summary>No failure here changes the exit code.</summary>
    private void DeployFile(string? source, string destination)
    {
        string path = Path.Combine(board.Storage, destination[@"I:\".Length..]);
        if (source is null)
        {
            Console.Write($"Deleting file {destination}...");
            if (!File.Exists(path) || board.Has("cannot-delete"))
            {
                Console.WriteLine($"\nError deleting file {destination}, it may not exist on the storage.");
                return;
            }

            File.Delete(path);
            Console.WriteLine("OK");
            return;
        }

        Console.Write($"Deploying file {source} to {destination}...");
        byte[] bytes = File.ReadAllBytes(source);
        if (board.Has("full") || (File.Exists(path) && bytes.Length > PacketBytes))
        {
            Console.WriteLine($"\nError deploying content file {source} to {destination}");
            return;
        }

        using var file = File.OpenWrite(path);
        file.Write(bytes);
        Console.WriteLine("OK");
    }

    private void DeployProgram()
    {
        if (!Answers)
        {
            throw new NanoffException(Error.E2002, OperationFailed);
        }

        Console.Write("Getting details from nano device...OK\nDeploying managed application...");
        if (board.Has("bad-flash"))
        {
            Console.WriteLine("FAILED!");
            throw new NanoffException(Error.E2002, OperationFailed);
        }

        File.WriteAllBytes(board["program"], File.ReadAllBytes(options["image"]!));
        Console.WriteLine("OK\nRebooting...OK");
        board.Write("asleep", "");
    }
}
