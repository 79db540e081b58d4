using System.Linq;
using System.Text;
using Co2Node.Senseair;
using Co2Node.Settings;
using Co2Node.Tests.Settings;

namespace Co2Node.HostTests.Settings;

/// <summary>Settings files given as strings.</summary>
internal static class SettingsText
{
    public static NodeSettings Accepted(string text) => Accepted(Encoding.UTF8.GetBytes(text));

    public static NodeSettings Accepted(byte[] file)
    {
        NodeSettings settings = new();
        Assert.IsNull(SettingsParser.Apply(settings, file));
        return settings;
    }

    /// <summary>The bus as values that can be compared.</summary>
    public static (int, SensorKind, int)[] BusOf(NodeSettings settings) =>
        [.. settings.Bus.Select(sensor => (sensor.Address, sensor.Kind, sensor.Scale))];

    public static string Refusal(string text) => SettingsParser.Apply(new NodeSettings(), Encoding.UTF8.GetBytes(text));
}
