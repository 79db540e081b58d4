using System.CommandLine;
using Co2Node.Cli.Flashing;
using Co2Node.Cli.Output;
using Co2Node.Cli.Setup;
using Co2Node.Commands;
using Spectre.Console;

namespace Co2Node.Cli.Verbs;

/// <summary>Puts the runtime, the settings and the firmware on a board, through nanoff.</summary>
internal sealed class FlashVerb : Verb
{
    private readonly Option<string> _image =
        NewFlag.Text("--image", "FILE", "The firmware. Default: built from the clone, or the tool's own");

    private readonly Option<string?> _only = NewFlag.Parsed(
        "--only", "settings", "Leave the runtime and the firmware as they are", Only, "settings");

    private readonly Option<bool> _fastBoot =
        NewFlag.Switch("--fast-boot", "A smaller deploy partition and a faster flash clock. Untried on hardware");

    private readonly Option<bool> _erase =
        NewFlag.Switch("--erase", "Erase all first, the node's log and calibration too");

    private readonly Option<Version?> _runtime = NewFlag.Parsed(
        "--runtime", "VERSION", "Of nanoFramework. Default: the newest", ParseVersion, "four numbers: 1.17.0.100");

    private readonly Option<string> _nanoff = NewFlag.Text("--nanoff", "FILE", "nanoff, if it is not on the PATH");

    private readonly Option<bool> _dryRun = NewFlag.Switch("--dry-run", "Print the commands, and run nothing");

    public FlashVerb(Terminal terminal)
        : base(terminal, "flash --board firebeetle --port /dev/ttyUSB0", "Put the firmware and its settings on a board")
    {
        Flags.Board.Required = true;
        Flags.Port.Description = "The board's USB port, such as /dev/ttyUSB0 or COM3";
        Flags.SettingsFile.Description = "A file of key = value lines, which replace the board's";
        Offer(Flags.Board, Flags.Port, Flags.SettingsFile);
        Offer(_only, _image, _fastBoot, _erase, _runtime, _nanoff, _dryRun);
    }

    protected override int Execute(ParseResult arguments)
    {
        var request = Request(arguments);
        if (request.IsFastBoot)
        {
            Terminal.Note("--fast-boot is untried on hardware. To go back, flash again without it; the log stays");
        }

        string program = arguments.GetValue(_nanoff) ?? "nanoff";
        bool needsImage = arguments.GetValue(_only) is null && request.Image is null;
        var source = ImageSource.Find(request.HasBluetooth, Environment.CurrentDirectory, AppContext.BaseDirectory);
        if (arguments.GetValue(_dryRun))
        {
            Print(program, needsImage ? WithUnbuiltImage(request, source) : request);
            return ExitCode.Done;
        }

        var nanoff = new Nanoff(program, Terminal);
        nanoff.CheckInstalled();
        if (needsImage)
        {
            request = request.With((source ?? throw new ToolException(ImageSource.Missing)).Get(Terminal));
        }

        if (request.Erases)
        {
            ConfirmErase(request);
        }

        Run(nanoff, request);
        SayWhatIsNext(request);
        return ExitCode.Done;
    }

    private static string? Only(string text) => text == "settings" ? text : null;

    private static Version? ParseVersion(string text) =>
        Version.TryParse(text, out var version) && version.Revision >= 0 ? version : null;

    /// <summary>For a reader to paste into a shell.</summary>
    private static string Quoted(string word) =>
        word.All(c => char.IsLetterOrDigit(c) || "-_./\\:".Contains(c))
            ? word
            : $"'{word.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''")}'";

    private FlashRequest Request(ParseResult arguments)
    {
        Option[] beyondSettings = [_image, _fastBoot, _erase, _runtime];
        if (arguments.GetValue(_only) is not null
            && beyondSettings.FirstOrDefault(flag => arguments.GetResult(flag) is { Implicit: false }) is { } other)
        {
            throw new ToolException($"--only settings cannot go with {other.Name}; leave one out");
        }

        // nanoff would take a word with a dash in front for a flag.
        string? port = arguments.GetValue(Flags.Port) ?? (arguments.GetValue(_dryRun) ? "PORT" : null);
        if (port is null or ['-', ..])
        {
            throw new ToolException("--port needs the board's USB port, such as /dev/ttyUSB0 or COM3");
        }

        string board = arguments.GetRequiredValue(Flags.Board);
        var file = NodeFile.Read(board, arguments.GetValue(Flags.SettingsFile));
        var request = new FlashRequest(new BoardLayout(BoardCatalog.Find(board)), port, file)
        {
            Erases = arguments.GetValue(_erase),
            IsFastBoot = arguments.GetValue(_fastBoot),
            RuntimeVersion = arguments.GetValue(_runtime)?.ToString(),
        };
        return arguments.GetValue(_image) is { } path ? request.With(FirmwareImage.Read(path)) : request;
    }

    private FlashRequest WithUnbuiltImage(FlashRequest request, ImageSource? source)
    {
        if (source is null)
        {
            Terminal.Note(ImageSource.Missing);
        }
        else if (source.Project is not null)
        {
            Print("dotnet", source.BuildArguments);
        }

        string path = source?.File ?? ImageSource.FileName(request.HasBluetooth);
        return request with { Image = new FirmwareImage(path, Bytes: 0, new Dictionary<string, uint>()) };
    }

    private void Print(string program, FlashRequest request)
    {
        foreach (var step in new FlashPlan(request, "TEMP", Terminal).Steps())
        {
            Print(program, step.Arguments);
        }

        Terminal.Note("nothing was run. TEMP stands for a folder of files that exist only during their step");
    }

    private void Print(string program, string[] arguments) =>
        Terminal.Out.WriteLine(Terminal.Plain(string.Join(' ', arguments.Prepend(program).Select(Quoted))));

    private void ConfirmErase(FlashRequest request)
    {
        if (Terminal.Keyboard is { } keyboard)
        {
            string port = Terminal.Plain(request.Port);
            Terminal.Error.Write($"Erase the log and the calibration on {port} for good? [y/N] ");
            string? answer = Task.Run(keyboard.ReadLine).WaitAsync(Terminal.Stop).GetAwaiter().GetResult();
            if (answer?.Trim().ToUpperInvariant() is not ("Y" or "YES"))
            {
                throw new ToolException("nothing was changed; without --erase the node keeps both", ExitCode.Failed);
            }
        }

        // Before the steps, since one may fail after the erase.
        if (request.File.Settings.HasBroadcastKey)
        {
            Terminal.Note(
                "an erase restarts the count of broadcasts, so a broadcast-key that this node has used is no longer "
                + "safe: it needs a new key, in the settings and in Home Assistant");
        }
    }

    private void Run(Nanoff nanoff, FlashRequest request)
    {
        // Only this user can open the folder.
        var folder = Directory.CreateTempSubdirectory("co2node-flash-");
        try
        {
            var plan = new FlashPlan(request, folder.FullName, Terminal);
            Step[] steps = [.. plan.Steps()];
            foreach (var (index, step) in steps.Index())
            {
                Terminal.Error.WriteLine($"{index + 1}/{steps.Length} {Terminal.Plain(step.Title)}");
                WhileSpinning(() => nanoff.Run(step, plan.Reset));
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The runtime takes a minute or more, in which nanoff says nothing.</summary>
    private void WhileSpinning(Action work)
    {
        if (Terminal.ErrorScreen is { } screen)
        {
            screen.Status().Start("nanoff is working", _ => work());
        }
        else
        {
            work();
        }
    }

    private void SayWhatIsNext(FlashRequest request)
    {
        var output = Terminal.Out;
        output.WriteLine(request.Image is null ? "The node has its new settings." : "The node is flashed.");
        output.WriteLine($"Press reset, and open {Terminal.Plain(request.Port)} at 921600 baud to see its readings.");
        output.WriteLine(request.File.Settings.HasConsole
            ? "A reset restarts its clock: co2node pull on its service console sets that, and fetches the log."
            : "co2node pull --usb fetches its log.");
        if (request.Image is null && request.HasBluetooth)
        {
            output.WriteLine("If broadcast = on is new, flash without --only: the node needs the Bluetooth image.");
        }
    }
}
