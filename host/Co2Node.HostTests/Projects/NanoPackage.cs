using System.Collections.Generic;

namespace Co2Node.HostTests.Projects;

/// <summary>What a package's .nuspec says: the files in its lib folder, and the packages that it needs.</summary>
internal sealed record NanoPackage(string[] Files, string[] Needs)
{
    private const string Core = "nanoFramework.CoreLibrary";
    private const string Collections = "nanoFramework.System.Collections";
    private const string Native = "nanoFramework.Runtime.Native";
    private const string Events = "nanoFramework.Runtime.Events";
    private const string Streams = "nanoFramework.System.IO.Streams";
    private const string Text = "nanoFramework.System.Text";

    /// <summary>By id and version. Written out, so that the check needs no package but CoreLibrary restored.</summary>
    public static IReadOnlyDictionary<(string Id, string Version), NanoPackage> Known { get; } =
        new Dictionary<(string, string), NanoPackage>
        {
            [(Core, "1.17.11")] = new(["mscorlib.dll"], []),
            [(Events, "1.11.37")] = new(["nanoFramework.Runtime.Events.dll"], [Core]),
            [(Streams, "1.1.96")] = new(["System.IO.Streams.dll"], [Core, Text]),
            [(Text, "1.3.42")] = new(["nanoFramework.System.Text.dll"], [Core]),
            [(Collections, "1.5.75")] = new(["nanoFramework.System.Collections.dll"], [Core]),
            [("nanoFramework.Device.Bluetooth", "1.1.123")] =
                new(["nanoFramework.Device.Bluetooth.dll"], [Core, Collections, Events, Native, Text]),
            [("nanoFramework.System.Security.Cryptography", "1.0.43")] =
                new(["nanoFramework.System.Security.Cryptography.dll"], [Core]),
            [("nanoFramework.Hardware.Esp32", "1.6.40")] = new(["nanoFramework.Hardware.Esp32.dll"], [Core, Events]),
            [(Native, "1.7.11")] = new(["nanoFramework.Runtime.Native.dll"], [Core]),
            [("nanoFramework.System.Device.Adc", "1.1.24")] = new(["System.Device.Adc.dll"], [Core]),
            [("nanoFramework.System.Device.Gpio", "1.1.62")] = new(["System.Device.Gpio.dll"], [Core, Events]),
            [("nanoFramework.System.IO.FileSystem", "1.1.93")] =
                new(["System.IO.FileSystem.dll"], [Core, Events, Streams, Text]),
            [("nanoFramework.System.IO.Ports", "1.1.139")] = new(["System.IO.Ports.dll"], [Core, Events, Streams]),
            [("nanoFramework.TestFramework", "3.0.80")] =
                new(["nanoFramework.TestFramework.dll", "nanoFramework.UnitTestLauncher.exe"], []),
        };
}
