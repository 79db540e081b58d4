using System.Text;
using Co2Node.Hardware;
using Co2Node.Senseair.Text;
using Co2Node.Settings;
using Co2Node.Simulation;
using Co2Node.Storage;

namespace Co2Node.Cli.Setup;

/// <summary>The settings on a PC: the board's defaults, then the settings file, then the flags.</summary>
internal sealed class LayeredSettings : SettingsStore
{
    private const string PortWiring = "tx-pin = 25\nrx-pin = 26\n";
    private const string SimulatedSensor = "sensor = sunrise-se11";

    // With no --board, a Sunrise on an ESP32 with all its wires and no setting of its own changed.
    private const string SimulatedWiring =
        PortWiring + "en-pin = 4\nready-pin = 13\nbattery-pin = 34\nconsole-tx-pin = 18\nconsole-rx-pin = 19\n";

    private readonly NodeRequest _request;
    private readonly byte[] _defaults;
    private readonly byte[]? _file;
    private readonly IFiles _flash;
    private readonly int _earlierQuotaKb;
    private readonly int _earlierFlashKb;

    /// <summary>Throws for a mistake in anything that the command line names.</summary>
    public LayeredSettings(NodeRequest request, IFiles flash)
        : base(flash)
    {
        _request = request;
        _flash = flash;
        _file = request.WholeFile ?? (request.SettingsFile is { } path ? NodeFile.ReadBytes(path) : null);
        _defaults = request.WholeFile is null ? ChooseDefaults() : [];
        (_earlierQuotaKb, _earlierFlashKb) = EarlierRoom();

        // A file in the flash folder that has become bad is the node's to cope with, as on a board.
        Current = Reload() ?? throw new ToolException($"{Path.Combine(request.FlashFolder ?? "", TextPath)} {Problem}");
    }

    /// <summary>The same settings with their copy on another view of the flash.</summary>
    public LayeredSettings(LayeredSettings same, IFiles flash)
        : base(flash)
    {
        (_request, _defaults, _file, _flash) = (same._request, same._defaults, same._file, flash);
        (_earlierQuotaKb, _earlierFlashKb) = (same._earlierQuotaKb, same._earlierFlashKb);
        (Current, Problem) = (same.Current, same.Problem);
    }

    public NodeSettings Current { get; }

    private bool ReadsFlash => _file is null && _flash.Exists(TextPath);

    public override NodeSettings? Reload()
    {
        var settings = new NodeSettings();
        Check(SettingsParser.Apply(settings, _defaults), $"{_request.Board}/{TextPath} ");
        Check(_file is null ? null : SettingsParser.Apply(settings, _file), $"{_request.SettingsFile} ");
        Problem = ReadsFlash ? Parse(settings) : null;
        if (Problem is null && ApplyFlags(settings) is { } conflict)
        {
            Check(ReadsFlash ? null : conflict, "");
            Problem = conflict;
        }

        if (Problem is null)
        {
            return settings;
        }

        var lastGood = LoadCopy();
        Check(lastGood is null ? null : ApplyFlags(lastGood), "");
        return lastGood;
    }

    private static void Check(string? problem, string source)
    {
        if (problem is not null)
        {
            throw new ToolException(source + problem);
        }
    }

    /// <summary>Whether the file is a board's own, or at least has pins that these defaults would spoil.</summary>
    private static bool StandsAlone(byte[] file, byte[] defaults)
    {
        var alone = new NodeSettings();
        if (SettingsParser.Apply(alone, file) is not null || !Pin.IsWired(alone.TxPin) || !Pin.IsWired(alone.RxPin))
        {
            return false;
        }

        var layered = new NodeSettings();
        SettingsParser.Apply(layered, defaults);
        SettingsParser.Apply(layered, file);
        return alone.BoardPins.Bits != PinSet.AllBits
            || (SettingsCheck.Find(layered) is not null && SettingsCheck.Find(alone) is null);
    }

    private byte[] ChooseDefaults()
    {
        if (_request is { Board: null, Port: not null })
        {
            return Encoding.ASCII.GetBytes(PortWiring);
        }

        byte[] defaults = _request.Board is { } board
            ? NodeFile.ReadBytes(Path.Combine(BoardCatalog.Find(board), TextPath))
            : Encoding.ASCII.GetBytes(SimulatedWiring + SimulatedSensor);
        bool isBoardNamed = _request is { Board: not null, IsBoardGuessed: false };
        return !isBoardNamed && StandsAlone(_file ?? FileInFlash(), defaults)
            ? Encoding.ASCII.GetBytes(SimulatedSensor)
            : defaults;
    }

    private byte[] FileInFlash()
    {
        byte[] bytes = new byte[SettingsParser.MostFileBytes + 1];
        return bytes[..Math.Max(0, _flash.Read(TextPath, 0, bytes))];
    }

    /// <summary>Returns what contradicts itself in the result.</summary>
    private string? ApplyFlags(NodeSettings settings)
    {
        if (_request.KeepsFoldersPressure && !settings.HasPressure && LoadCopy() is { HasPressure: true } lastRun)
        {
            SettingsParser.Set(settings, "pressure", Numbers.Format(lastRun.PressureDeciHpa, decimals: 1));
        }

        foreach (var (key, value) in _request.Overrides)
        {
            Check(SettingsParser.Set(settings, key, value), "--");
        }

        if (_request.Port is not null)
        {
            // An adapter has none of a board's pins; two of its modem lines can stand in for a Sunrise's.
            foreach (var pin in SettingsPass.GetKeys(settings).OfType<PinKey>())
            {
                pin.Set(settings, "none");
            }

            SettingsParser.Apply(settings, Encoding.ASCII.GetBytes(
                PortWiring + "chip = esp32\n" + (_request.DtrIsEn ? "en-pin = 4\n" : "")
                + (_request.CtsIsReady ? "ready-pin = 13" : "")));
            settings.BoardPins = new PinSet(PinSet.AllBits);
        }

        MakeRoomForLog(settings);
        return SettingsCheck.Find(settings);
    }

    /// <summary>Only a quota that is named may cost a folder readings that it had room for.</summary>
    private void MakeRoomForLog(NodeSettings settings)
    {
        if (_request.Port is not null)
        {
            // Without a folder the log is in memory, which must not grow.
            bool isLimited = settings.HasLogQuota || _request.FlashFolder is null;
            settings.LogQuotaKb = isLimited ? settings.LogQuotaKb : LogQuota.UnlimitedKb;
            settings.FlashKb = LogQuota.UnlimitedKb + LogQuota.ReservedKb;
        }
        else if (!settings.HasLogQuota && _earlierQuotaKb > settings.LogQuotaKb)
        {
            settings.LogQuotaKb = _earlierQuotaKb;
            settings.FlashKb = Math.Max(settings.FlashKb, _earlierFlashKb);
        }
    }

    /// <summary>What the folder's last run allowed, or what its log takes if that is more.</summary>
    private (int QuotaKb, int FlashKb) EarlierRoom()
    {
        var copy = LoadCopy();
        int usedKb = Segments.List(_flash).Length * (Segments.BlockBytes / 1024);
        int quotaKb = Math.Max(copy?.LogQuotaKb ?? 0, usedKb);
        return (quotaKb, Math.Max(copy?.FlashKb ?? 0, quotaKb + LogQuota.ReservedKb));
    }
}
