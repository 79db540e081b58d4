namespace Co2Node.Senseair;

/// <summary>The calibrations, each numbered as the parameter of its command in HR2.</summary>
public enum Calibration
{
    /// <summary>Discards every calibration since the factory's.</summary>
    Factory = 2,

    /// <summary>Runs the automatic baseline correction now.</summary>
    ForcedAbc = 3,

    /// <summary>In air of a known level.</summary>
    Target = 5,

    /// <summary>In outdoor air, which the sensor takes for about 400 ppm.</summary>
    Background = 6,

    /// <summary>In gas that is free of CO2.</summary>
    Zero = 7,
}
