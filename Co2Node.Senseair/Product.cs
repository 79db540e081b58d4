namespace Co2Node.Senseair;

/// <summary>The aSENSE and CO2 Engine products, which share their model's registers but not their meaning.</summary>
public enum Product
{
    /// <summary>Not known, or another model.</summary>
    None = 0,

    /// <summary>aSENSE-VAV.</summary>
    Vav = 1,

    /// <summary>aSENSE-DUO.</summary>
    Duo = 2,

    /// <summary>aSENSE-VAV-RH.</summary>
    VavRh = 3,

    /// <summary>aSENSE-mIII.</summary>
    MIII = 4,

    /// <summary>aSENSE-CC-FC.</summary>
    CcFc = 5,

    /// <summary>CO2 Engine CNT.</summary>
    Cnt = 6,

    /// <summary>CO2 Engine ICB.</summary>
    Icb = 7,

    /// <summary>CO2 Engine STA, such as the K30.</summary>
    Sta = 8,

    /// <summary>CO2 Engine ELG.</summary>
    Elg = 9,

    /// <summary>CO2 Engine BLG.</summary>
    Blg = 10,

    /// <summary>eSENSE.</summary>
    Esense = 11,
}
