using Co2Node.Senseair;
using Co2Node.Senseair.Text;

namespace Co2Node.Storage;

/// <summary>The last calibration that was tried, by the button or by a command.</summary>
internal sealed class LastCalibration
{
    // In flash, in place of the kind.
    private const int StoredDeclined = -1;

    public bool Exists;
    public Calibration Kind;
    public bool Succeeded;
    public int NodeSeconds;

    /// <summary>The button asked for it, and it was not tried because the air did not look fresh.</summary>
    public bool WasDeclined;

    /// <summary>Takes the outcome from the reading that ended it.</summary>
    public void Set(Calibration kind, LogEntry entry, bool wasDeclined = false)
    {
        WasDeclined = wasDeclined;
        Exists = true;
        Kind = kind;
        Succeeded = entry.Has(ReadingFlags.Calibrated);
        NodeSeconds = entry.NodeSeconds;
    }

    public void Write(ByteWriter list)
    {
        int signedKind = Succeeded ? (int)Kind : -(int)Kind;
        list.Int(WasDeclined ? StoredDeclined : signedKind);
        list.Int(NodeSeconds);
    }

    public void Read(ByteReader list)
    {
        int signedKind = list.Item();
        Exists = signedKind != 0;
        WasDeclined = signedKind == StoredDeclined;
        Kind = WasDeclined ? Calibration.Background : (Calibration)Numbers.Abs(signedKind);
        Succeeded = signedKind > 0;
        NodeSeconds = list.Item();
    }
}
