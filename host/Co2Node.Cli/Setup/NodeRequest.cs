using Co2Node.Cli.Rooms;
using Co2Node.Senseair;

namespace Co2Node.Cli.Setup;

/// <summary>What the flags ask for. All is optional, and a verb offers only the flags that it has a use for.</summary>
internal sealed record NodeRequest
{
    /// <summary>A real serial port; null simulates.</summary>
    public string? Port { get; init; }

    public string? Board { get; init; }

    public string? SettingsFile { get; init; }

    /// <summary>
    /// Whether nobody has named <see cref="Board"/>, which then gives way to a file that has its own pins.
    /// </summary>
    public bool IsBoardGuessed { get; init; }

    /// <summary>Takes the place of the board's settings and the file, as on a node.</summary>
    public byte[]? WholeFile { get; init; }

    /// <summary>Whether the pressure of the folder's last run holds where none is named.</summary>
    public bool KeepsFoldersPressure { get; init; }

    public string? FlashFolder { get; init; }

    public RoomReader? RoomFile { get; init; }

    /// <summary>The model to simulate where the settings say <c>auto</c>.</summary>
    public string? SimulatedSensor { get; init; }

    /// <summary>The same where that is not named.</summary>
    public SensorKind ModelOfAuto { get; init; } = SensorKind.SunriseSe11;

    public int? LatencyMs { get; init; }

    public bool DtrIsEn { get; init; }

    public bool CtsIsReady { get; init; }

    public bool Traces { get; init; }

    /// <summary>Settings given as flags, by their keys. Later ones win.</summary>
    public IReadOnlyList<(string Key, string Value)> Overrides { get; init; } = [];

    /// <summary>For an estimate, which needs a board's currents.</summary>
    public NodeRequest WithABoard() =>
        Board is null ? this with { Board = BoardCatalog.Guess(SettingsFile), IsBoardGuessed = true } : this;

    public NodeRequest With(string key, string value) => this with { Overrides = [.. Overrides, (key, value)] };
}
