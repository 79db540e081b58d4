using Co2Node.Senseair.Text;

namespace Co2Node.Storage;

/// <summary>Has the battery's voltage logged at least once an hour.</summary>
internal sealed class BatteryLogTime
{
    private const int Never = -1;

    private int _loggedSeconds;

    /// <summary>Whether it would be too late at the reading after this one.</summary>
    public bool IsDue(int nextReadingSeconds) =>
        _loggedSeconds == Never || nextReadingSeconds - _loggedSeconds > Seconds.PerHour;

    public void MakeDue() => _loggedSeconds = Never;

    public void MarkLogged(int nodeSeconds) => _loggedSeconds = nodeSeconds;

    public void Write(ByteWriter list) => list.Int(_loggedSeconds);

    public void Read(ByteReader list) => _loggedSeconds = list.Item();
}
