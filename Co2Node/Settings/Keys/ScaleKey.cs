using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>The ppm that one count of a sensor is worth.</summary>
internal sealed class ScaleKey : Key
{
    public ScaleKey(string name)
        : base(name)
    {
    }

    protected override string Allowed => "1 or 10";

    public static bool IsScale(string text, out int scale) => Numbers.TryParse(text, 0, out scale) && scale is 1 or 10;

    protected override bool TryParse(string text, out int number) => IsScale(text, out number);
}
