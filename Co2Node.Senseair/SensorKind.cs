namespace Co2Node.Senseair;

/// <summary>The models. Their numbers never change, and the firmware stores them in four bits.</summary>
public enum SensorKind
{
    /// <summary>Whichever is there, as far as reading from it tells.</summary>
    Auto = 0,

    /// <summary>The early Sunrise of the SE-11 manual.</summary>
    SunriseSe11 = 1,

    /// <summary>The Sunrise and Sunlight that are sold today.</summary>
    Sunrise = 2,

    /// <summary>S8 and S8 LP.</summary>
    S8 = 3,

    /// <summary>S88.</summary>
    S88 = 4,

    /// <summary>VS18-RS485. Detection takes it for an S8.</summary>
    Vs18 = 5,

    /// <summary>K30, K33 and eSENSE.</summary>
    Co2Engine = 6,

    /// <summary>aSENSE on the K40 platform.</summary>
    Asense = 7,
}
