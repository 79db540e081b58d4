using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Flashing;

/// <summary>What is to be put on which board.</summary>
internal sealed record FlashRequest(BoardLayout Board, string Port, NodeFile File)
{
    // An image and about 50 KB for it to grow, in whole pages of mapped flash. The empty part costs the time.
    private const int FastBootKb = 256;
    private const int BluetoothFastBootKb = 320;

    /// <summary>Null for the settings alone.</summary>
    public FirmwareImage? Image { get; init; }

    /// <summary>Null for the newest.</summary>
    public string? RuntimeVersion { get; init; }

    public bool Erases { get; init; }

    public bool IsFastBoot { get; init; }

    public bool HasBluetooth => File.Settings.Broadcasts || Image is { HasBluetooth: true };

    public string Target => Board.Target(HasBluetooth);

    public Region Deploy => IsFastBoot ? Board.Deploy with { Bytes = FastBootBytes } : Board.Deploy;

    private int FastBootBytes => (HasBluetooth ? BluetoothFastBootKb : FastBootKb) * 1024;

    /// <summary>Returns the request with that image, unless it will not do.</summary>
    public FlashRequest With(FirmwareImage image)
    {
        if (File.Settings.Broadcasts && !image.HasBluetooth)
        {
            throw new ToolException(
                $"broadcast = on needs {ImageSource.FileName(hasBluetooth: true)}; '{image.Path}' has no Bluetooth");
        }

        var request = this with { Image = image };
        return image.Bytes <= request.Deploy.Bytes
            ? request
            : throw new ToolException(
                $"the image has {image.Bytes} bytes, and its partition only {request.Deploy.Bytes}"
                + (IsFastBoot ? "; leave out --fast-boot" : ""));
    }
}
