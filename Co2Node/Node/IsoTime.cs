using System;
using Co2Node.Senseair.Text;

namespace Co2Node.Node;

/// <summary>Times as 2026-01-05T08:00:00Z.</summary>
internal static class IsoTime
{
    public const string Example = "2026-01-05T08:00:00Z";

    // Where the fields start.
    private const int Year = 0;
    private const int Month = 5;
    private const int Day = 8;
    private const int Hour = 11;
    private const int Minute = 14;
    private const int Second = 17;

    public static string Format(long unixSeconds)
    {
        DateTime time = DateTime.UnixEpoch.AddTicks(unixSeconds * TimeSpan.TicksPerSecond);
        char[] text = Example.ToCharArray();
        PutTwoDigits(text, Year, time.Year / 100);
        PutTwoDigits(text, Year + 2, time.Year % 100);
        PutTwoDigits(text, Month, time.Month);
        PutTwoDigits(text, Day, time.Day);
        PutTwoDigits(text, Hour, time.Hour);
        PutTwoDigits(text, Minute, time.Minute);
        PutTwoDigits(text, Second, time.Second);
        return new string(text);
    }

    /// <summary>Takes only a real time from 1970 on, in exactly this form.</summary>
    public static bool TryParse(string text, out long unixSeconds)
    {
        unixSeconds = 0;
        if (text.Length != Example.Length)
        {
            return false;
        }

        int year = Field(text, Year, 4);
        int month = Field(text, Month, 2);
        if (year is < 1970 or > 2200 || month is < 1 or > 12)
        {
            return false;
        }

        unixSeconds = ((new DateTime(year, month, 1).Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerSecond)
            + ((Field(text, Day, 2) - 1) * Seconds.PerDay) + (Field(text, Hour, 2) * Seconds.PerHour)
            + (Field(text, Minute, 2) * Seconds.PerMinute) + Field(text, Second, 2);

        // Writing it again shows up 30 February and wrong punctuation alike.
        return unixSeconds >= 0 && Format(unixSeconds) == text.ToUpper();
    }

    private static int Field(string text, int start, int length) =>
        Numbers.TryParse(text.Substring(start, length), 0, int.MaxValue, out int value) ? value : 0;

    private static void PutTwoDigits(char[] text, int index, int value)
    {
        text[index] = (char)('0' + (value / 10));
        text[index + 1] = (char)('0' + (value % 10));
    }
}
