using System;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair;

/// <summary>The models and products by name, and the driver of each model.</summary>
internal static class Catalog
{
    public static Names Models => new(
        new("auto", (int)SensorKind.Auto),
        new("sunrise-se11", (int)SensorKind.SunriseSe11),
        new("sunrise", (int)SensorKind.Sunrise),
        new("s8", (int)SensorKind.S8),
        new("s88", (int)SensorKind.S88),
        new("vs18", (int)SensorKind.Vs18),
        new("co2-engine", (int)SensorKind.Co2Engine),
        new("asense", (int)SensorKind.Asense));

    public static Names Products => new(
        new("none", (int)Product.None),
        new("vav", (int)Product.Vav),
        new("duo", (int)Product.Duo),
        new("vav-rh", (int)Product.VavRh),
        new("miii", (int)Product.MIII),
        new("cc-fc", (int)Product.CcFc),
        new("cnt", (int)Product.Cnt),
        new("icb", (int)Product.Icb),
        new("sta", (int)Product.Sta),
        new("elg", (int)Product.Elg),
        new("blg", (int)Product.Blg),
        new("esense", (int)Product.Esense));

    public static string Name(this SensorKind kind) => Models.NameOf((int)kind);

    /// <summary>Whether the product alone shows a sensor that may be of this kind to send ppm / 10.</summary>
    public static bool SendsTensOfPpm(SensorKind kind, Product product) =>
        kind is SensorKind.Co2Engine or SensorKind.Auto && Co2Engine.SendsTensOfPpm(product);

    /// <summary>The limit for checking settings before any sensor is there. The other models have none.</summary>
    public static int MostSamples(SensorKind kind) => kind switch
    {
        SensorKind.Sunrise => Sunrise.MostSamples,
        SensorKind.SunriseSe11 => SunriseSe11.MostSamples,
        _ => int.MaxValue,
    };

    /// <summary>The driver, at the address of its manual's examples. Nothing is sent.</summary>
    /// <param name="kind">Not <see cref="SensorKind.Auto"/>.</param>
    /// <param name="port">Need not be open.</param>
    /// <param name="product">Counts only for the model that has it.</param>
    /// <param name="memory">What is known of a Sunrise from before; null for nothing.</param>
    public static Driver Driver(
        SensorKind kind, SensorPort port, Product product = Product.None, SunriseMemory? memory = null) => kind switch
        {
            SensorKind.SunriseSe11 => new SunriseSe11(port, memory ?? new SunriseMemory()),
            SensorKind.Sunrise => new Sunrise(port, memory ?? new SunriseMemory()),
            SensorKind.S8 => new S8(port),
            SensorKind.S88 => new S88(port),
            SensorKind.Vs18 => new Vs18(port),
            SensorKind.Co2Engine => new Co2Engine(port, product),
            SensorKind.Asense => new Asense(port, product),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
}
