namespace Co2Node.Senseair.Text;

internal static class Seconds
{
    public const int PerMinute = 60;
    public const int PerHour = 60 * PerMinute;
    public const int PerDay = 24 * PerHour;
}
