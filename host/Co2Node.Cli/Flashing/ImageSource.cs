using System.ComponentModel;
using Co2Node.Cli.Output;
using Co2Node.Commands;

namespace Co2Node.Cli.Flashing;

/// <summary>Where an image comes from when none is named.</summary>
/// <param name="File">Where it is, or will be once it is built.</param>
/// <param name="Project">What builds it; null for one that came with the tool.</param>
internal sealed record ImageSource(string File, string? Project)
{
    public const string Missing =
        "this copy of the tool has no images; run it in a clone of Co2Node, or give a release's with --image FILE";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    /// <summary>The dotnet command's arguments. A build server that stayed behind would hold its output open.</summary>
    public string[] BuildArguments => ["build", Project!, "--disable-build-servers"];

    public static string FileName(bool hasBluetooth) => hasBluetooth ? "Co2Node.Bluetooth.bin" : "Co2Node.bin";

    /// <summary>The clone that the user is in comes first, since they may have changed its firmware.</summary>
    public static ImageSource? Find(bool hasBluetooth, string workFolder, string toolFolder)
    {
        string name = FileName(hasBluetooth);
        string packed = Path.Combine(toolFolder, "images", name);
        return InCloneAround(workFolder, name)
            ?? (System.IO.File.Exists(packed) ? new ImageSource(packed, null) : InCloneAround(toolFolder, name));
    }

    public FirmwareImage Get(Terminal terminal)
    {
        if (Project is not null)
        {
            terminal.Error.WriteLine("Building the image");
            Build(terminal);
        }

        return FirmwareImage.Read(File);
    }

    private static ImageSource? InCloneAround(string start, string name)
    {
        for (var folder = new DirectoryInfo(start); folder is not null; folder = folder.Parent)
        {
            string project = Path.Combine(folder.FullName, "build", "Images.proj");
            if (System.IO.File.Exists(project) && System.IO.File.Exists(Path.Combine(folder.FullName, "Co2Node.sln")))
            {
                return new ImageSource(Path.Combine(folder.FullName, "artifacts", name), project);
            }
        }

        return null;
    }

    private void Build(Terminal terminal)
    {
        try
        {
            var run = ProgramRun.Of("dotnet", BuildArguments, Patience, terminal.Stop);
            if (run.ExitCode != 0)
            {
                run.ShowEnd(terminal);
                throw new ToolException(
                    "the image could not be built; it needs the .NET SDK and a network, or give one with --image FILE",
                    ExitCode.Failed);
            }
        }
        catch (Win32Exception)
        {
            throw new ToolException("dotnet is not on the PATH; give an image with --image FILE", ExitCode.Failed);
        }
    }
}
