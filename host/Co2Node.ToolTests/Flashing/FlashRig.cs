using System.Text;

namespace Co2Node.ToolTests.Flashing;

/// <summary>A board of the nanoff stand-in, and images to put on it.</summary>
internal sealed class FlashRig : IDisposable
{
    private const uint CoreChecksum = 0x1549C856;

    private readonly Scratch _scratch = new();

    public FlashRig()
    {
        Directory.CreateDirectory(Port);
        Image = _scratch.File("usual.bin", MakeImage(2000, "Co2Node"));
    }

    public static string Nanoff =>
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff");

    /// <summary>With what a shell would trip over.</summary>
    public string Port => _scratch["a port; $HOME 'x'"];

    public string Image { get; }

    public string[] Calls => Has("calls") ? System.IO.File.ReadAllLines(Path.Combine(Port, "calls")) : [];

    /// <summary>The core library and assemblies of these names. Zeros fill it to that size.</summary>
    public static byte[] MakeImage(int bytes, params string[] names)
    {
        const int EachBytes = 200;
        return
        [
            .. Assembly("mscorlib", bytes - (names.Length * EachBytes), CoreChecksum),
            .. names.SelectMany(name => Assembly(name, EachBytes, 0)),
        ];
    }

    public string File(string name, byte[] bytes) => _scratch.File(name, bytes);

    public string Settings(string text) => _scratch.File("mine.txt", text);

    public string BluetoothImage(int bytes = 3000) =>
        File("radio.bin", MakeImage(bytes, "nanoFramework.Device.Bluetooth", "Co2Node"));

    public void Put(string name, string text = "") => _scratch.File(Path.Combine(Port, name), text);

    public bool Has(string name) => System.IO.File.Exists(Path.Combine(Port, name));

    public byte[] Bytes(string name) => System.IO.File.ReadAllBytes(Path.Combine(Port, name));

    public string Text(string name) => Encoding.UTF8.GetString(Bytes(name));

    public ToolRun Flash(params string[] more) => Typed(null, more);

    /// <summary>On a FireBeetle and with the usual image, unless the words say otherwise.</summary>
    public ToolRun Typed(string keys, params string[] more)
    {
        string[] board = more.Contains("--board") ? [] : ["--board", "firebeetle"];
        string[] image = more.Contains("--image") || more.Contains("--only") ? [] : ["--image", Image];
        return ToolRun.Typed(keys, "flash", ["--port", Port, "--nanoff", Nanoff, .. board, .. image, .. more]);
    }

    public ToolRun Done(params string[] more)
    {
        var run = Flash(more);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        return run;
    }

    public void Dispose() => _scratch.Dispose();

    private static byte[] Assembly(string name, int size, uint nativeChecksum)
    {
        const int HeaderBytes = 124;
        byte[] bytes = new byte[size];
        "NFMRK1"u8.CopyTo(bytes);
        BitConverter.TryWriteBytes(bytes.AsSpan(20), nativeChecksum);
        BitConverter.TryWriteBytes(bytes.AsSpan(84), HeaderBytes);
        BitConverter.TryWriteBytes(bytes.AsSpan(100), size);
        Encoding.ASCII.GetBytes(name).CopyTo(bytes, HeaderBytes);
        BitConverter.TryWriteBytes(bytes.AsSpan(12), Cli.Flashing.FirmwareImage.Crc(bytes.AsSpan(HeaderBytes)));
        return bytes;
    }
}
