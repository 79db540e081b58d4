namespace Co2Node.Node;

/// <summary>The air that a background calibration is meant for.</summary>
internal static class OutdoorAir
{
    // Wide enough for a city's air, and for the drift that a calibration is there to remove.
    private const int LeastPpm = 200;
    private const int MostPpm = 700;

    public static bool IsFarFrom(int ppm) => ppm is < LeastPpm or > MostPpm;
}
