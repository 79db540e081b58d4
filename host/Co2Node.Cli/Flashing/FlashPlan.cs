using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Co2Node.Cli.Output;
using Co2Node.Commands;
using Co2Node.Settings;

namespace Co2Node.Cli.Flashing;

/// <summary>nanoff's steps for a request, in their order. docs/flashing.md gives the reasons.</summary>
/// <param name="request">What to do.</param>
/// <param name="folder">For the files that nanoff reads.</param>
/// <param name="terminal">For notes.</param>
internal sealed partial class FlashPlan(FlashRequest request, string folder, Terminal terminal)
{
    private const string SettingsOnBoard = @"I:\" + SettingsStore.TextPath;

    /// <summary>Known once the first step has run.</summary>
    private int _flashMb;

    /// <summary>Asking about the chip ends in a reset, after which a node stays awake for a while.</summary>
    public Step Reset => new("Restarting the board", Arguments("--target", request.Target, "--devicedetails"))
    {
        Proof = ConnectedChip.Pattern,
    };

    public IEnumerable<Step> Steps()
    {
        yield return Reset with { Title = "Finding the board", Then = output => CheckChip(ConnectedChip.Of(output)) };
        if (request.Image is not { } image)
        {
            yield return Settings();
            yield return Reset;
            yield break;
        }

        // The program follows all else that needs the runtime, since it puts the board to sleep.
        yield return Runtime();
        yield return RuntimeCheck(image);
        yield return WifiOff();
        yield return Settings();
        yield return Program(image);

        // After the program, whose step erases the whole of the runtime's own, larger partition.
        if (request.IsFastBoot)
        {
            yield return FastBootTable();
        }
    }

    [GeneratedRegex(@"(?<name>\S+) v[\d.]+, checksum 0x(?<checksum>[0-9A-F]{8})")]
    private static partial Regex NativeAssembly();

    private string[] Arguments(params string[] words) =>
        [.. words, "--serialport", request.Port, "--suppressnanoffversioncheck"];

    private void CheckChip(ConnectedChip chip)
    {
        var settings = request.File.Settings;
        if (!Chips.Names.TryFind(chip.Name, out int found) || (Chip)found != settings.Chip)
        {
            throw new ToolException($"the chip on {request.Port} is an {chip.Name}; check --board and --port");
        }

        if (request.Image is not null && request.Target.EndsWith("REV3", StringComparison.Ordinal) && chip.Revision < 3)
        {
            throw new ToolException(
                $"{request.Target} does not start on this chip of revision {chip.Revision}; copy the board's folder, "
                + "and write target = ESP32_PSRAM_REV0 in its flash.txt");
        }

        _flashMb = chip.FlashMb;
        int storageKb = request.Board.Storage(_flashMb).Kb;
        if (settings.FlashKb > storageKb)
        {
            throw new ToolException($"the log would overfill this board; write flash-size = {storageKb}");
        }

        if (settings.FlashKb < storageKb)
        {
            terminal.Note($"this board has room for a longer log; to use it, write flash-size = {storageKb}");
        }
    }

    private Step Runtime() => new($"Writing the runtime, {request.Target}", Arguments(
    [
        "--target", request.Target, "--update",

        // Its "backup" would erase I:\ and write it again, from a temporary file with the broadcast key in it.
        request.Erases ? "--masserase" : "--nobackupconfig",
        .. request.RuntimeVersion is { } version ? ["--fwversion", version] : Array.Empty<string>(),
        .. request.IsFastBoot ? ["--flashfreq", "80"] : Array.Empty<string>(),

        // When it says more it moves the cursor, which throws unless its output is a terminal.
        "--verbosity", "minimal",
    ]));

    private Step RuntimeCheck(FirmwareImage image) =>
        new("Checking that the runtime suits the image", Arguments("--nanodevice", "--devicedetails"))
        {
            NeedsRuntime = true,
            Proof = "Native Assemblies:",
            Then = output =>
            {
                string[] misfits =
                [
                    .. from native in NativeAssembly().Matches(output)
                       let name = native.Groups["name"].Value
                       where image.NativeChecksums.TryGetValue(name, out uint wanted)
                           && wanted.ToString("X8", CultureInfo.InvariantCulture) != native.Groups["checksum"].Value
                       select name,
                ];
                if (misfits.Length > 0)
                {
                    throw new ToolException(
                        $"this runtime would not start the image: they differ in {string.Join(", ", misfits)}. The "
                        + "board measures nothing until you run this again with --runtime and a version of 1.17",
                        ExitCode.Failed);
                }
            },
        };

    private Step WifiOff() =>
        new("Turning Wi-Fi off", Arguments("--networkdeployment", Path.Combine(request.Board.Folder, "wifi-off.json")))
        {
            NeedsRuntime = true,
            Proof = @"Updating wireless configuration\.\.\.OK",
        };

    /// <summary>
    /// Some runtimes write over a file without shortening it, and then fail on one of more than a packet. So it is
    /// deleted first. A failed delete reads like one of a missing file, so all is done twice and the second must work.
    /// </summary>
    private Step Settings()
    {
        string list = Path.Combine(folder, "files.json");
        string text = Path.Combine(folder, SettingsStore.TextPath);
        object delete = new { DestinationFilePath = SettingsOnBoard };
        object write = new { DestinationFilePath = SettingsOnBoard, SourceFilePath = text };
        return new("Writing the settings", Arguments("--filedeployment", list))
        {
            NeedsRuntime = true,
            Proof = @"(?s:Deleting file.*)Deleting file .*\.\.\.OK\s+Deploying file .*\.\.\.OK",
            Files = () =>
            [
                (list, JsonSerializer.SerializeToUtf8Bytes(new { Files = new[] { delete, write, delete, write } })),
                (text, request.File.Bytes),
            ],
        };
    }

    private Step Program(FirmwareImage image) =>
        new("Writing the program", Arguments("--nanodevice", "--deploy", "--image", image.Path))
        {
            NeedsRuntime = true,
            Proof = @"Deploying managed application\.\.\.OK",
        };

    private Step FastBootTable()
    {
        string path = Path.Combine(folder, "partitions.bin");
        string[] words = ["--target", request.Target, "--deploy", "--image", path, "--address", PartitionTable.Address];
        return new($"Cutting the program's partition to {request.Deploy.Kb} KB", Arguments(words))
        {
            Proof = @"Flash write complete\.",
            Files = () => [(path, Table())],
        };
    }

    /// <summary>A table with I:\ elsewhere would make the runtime format it.</summary>
    private byte[] Table()
    {
        var storage = request.Board.Storage(_flashMb);
        string written = Path.Combine(Nanoff.CacheFolder(request.Target), $"partitions_{_flashMb}mb.bin");
        return !File.Exists(written) || PartitionTable.Agrees(File.ReadAllBytes(written), request.Deploy, storage)
            ? PartitionTable.Make(request.Deploy, storage)
            : throw new ToolException(
                $"this runtime's partitions are not those in {request.Board.FilePath}, so --fast-boot could lose the "
                + "log and was left out. The node works without it",
                ExitCode.Failed);
    }
}
