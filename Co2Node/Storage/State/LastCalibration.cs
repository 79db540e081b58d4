using Co2Node.Senseair;
using Co2Node.Senseair.Text;

namespace Co2Node.Storage;

/// <summary>The last calibration that was tried, by the button or by a command.</summary>
internal sealed class LastCalibration
{
    public bool Exists;
    public Calibration Kind;
    public bool Succeeded;
    public int NodeSeconds;

    /// <summary>Takes the outcome from the reading that ended it.</summary>
    public void Set(Calibration kind, LogEntry entry)
    {
        Exists = true;
        Kind = kind;
        Succeeded = entry.Has(ReadingFlags.Calibrated);
        NodeSeconds = entry.NodeSeconds;
    }

    public void Write(ByteWriter list)
    {
        list.Int(Succeeded ? (int)Kind : -(int)Kind);
        list.Int(NodeSeconds);
    }

    public void Read(ByteReader list)
    {
        int signedKind = list.Item();
        Exists = signedKind != 0;
        Kind = (Calibration)Numbers.Abs(signedKind);
        Succeeded = signedKind > 0;
        NodeSeconds = list.Item();
    }
}
