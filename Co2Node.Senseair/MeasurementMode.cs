using Co2Node.Senseair.Text;

namespace Co2Node.Senseair;

/// <summary>How a Sunrise measures, numbered as in HR11.</summary>
internal enum MeasurementMode
{
    Continuous = 0,
    Single = 1,
}

internal static class MeasurementModes
{
    public static Names Names => new(
        new("continuous", (int)MeasurementMode.Continuous),
        new("single", (int)MeasurementMode.Single));
}
