using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>Whole seconds, which may be written in minutes or hours.</summary>
internal sealed class DurationKey : Key
{
    private readonly int _leastSeconds;
    private readonly int _mostSeconds;

    public DurationKey(string name, int leastSeconds, int mostSeconds)
        : base(name)
    {
        _leastSeconds = leastSeconds;
        _mostSeconds = mostSeconds;
    }

    protected override string Allowed =>
        Text(_leastSeconds) + " to " + Text(_mostSeconds) + " in whole seconds, such as 90, 5 min or 1.5 h";

    protected override bool TryParse(string text, out int number)
    {
        number = 0;
        if (!QuantityKey.TrySplit(text, 2, out int hundredths, out string unit) || !IsUnit(unit, out int unitSeconds))
        {
            return false;
        }

        long centiseconds = (long)hundredths * unitSeconds;
        long seconds = centiseconds / 100;
        number = (int)seconds;
        return centiseconds % 100 == 0 && seconds >= _leastSeconds && seconds <= _mostSeconds;
    }

    protected override string Format(int number) => Text(number);

    private static string Text(int seconds)
    {
        if (seconds == 0 || seconds % Seconds.PerMinute != 0)
        {
            return Numbers.Format(seconds) + " s";
        }

        return seconds % Seconds.PerHour == 0
            ? Numbers.Format(seconds / Seconds.PerHour) + " h"
            : Numbers.Format(seconds / Seconds.PerMinute) + " min";
    }

    private static bool IsUnit(string unit, out int seconds)
    {
        seconds = 1;
        if ("seconds".StartsWith(unit) || unit == "secs")
        {
            return true;
        }

        seconds = Seconds.PerMinute;
        if ("minutes".StartsWith(unit) || unit == "mins")
        {
            return true;
        }

        seconds = Seconds.PerHour;
        return "hours".StartsWith(unit) || unit is "hr" or "hrs";
    }
}
