namespace Co2Node.Cli.Report;

/// <summary>A room's air in one local hour of one weekday, over all weeks.</summary>
internal readonly record struct HourOfWeek(int Weekday, int Hour, Exposure Air)
{
    public string Name => $"{Weekdays.ShortName(Weekday)} {Hour:D2}:00";
}
