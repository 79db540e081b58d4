using Co2Node.Senseair.Text;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>Decides when the next reading is due.</summary>
internal sealed class Planner
{
    private const int LowBatteryStretch = 4;

    // While a calibration waits, so that the LED can show it and the sensor's filter follows the fresh air.
    private const int SettlingStepSeconds = 30;

    private readonly NodeSettings _settings;
    private readonly SavedTime _time;
    private readonly Timeline _timeline;
    private readonly Battery _battery;

    public Planner(NodeSettings settings, SavedTime time, Timeline timeline, Battery battery)
    {
        _settings = settings;
        _time = time;
        _timeline = timeline;
        _battery = battery;
    }

    public int DueSeconds => _time.DueSeconds;

    /// <summary>Looks again after an hour, rounded up to whole intervals.</summary>
    public void PlanRest(int nowSeconds)
    {
        int intervalSeconds = _settings.IntervalSeconds;
        _timeline.Plan(nowSeconds, (((Seconds.PerHour - 1) / intervalSeconds) + 1) * intervalSeconds);
    }

    /// <summary>Plans by how the readings differ from the last ones, which they then replace.</summary>
    public void PlanAfter(LogEntry[] entries, KnownSensor[] sensors, bool calibrationWaits)
    {
        int readingSeconds = entries[0].NodeSeconds;
        int stepSeconds = _time.StepSeconds = FollowAir(entries, sensors);
        if (_battery.IsLow)
        {
            stepSeconds *= Numbers.Min(LowBatteryStretch, Seconds.PerDay / stepSeconds);
        }

        if (calibrationWaits && stepSeconds > SettlingStepSeconds)
        {
            // A step that a long measurement has overrun would put the next turn off by a whole interval.
            int spentSeconds = _timeline.NowSeconds + 1 - readingSeconds;
            stepSeconds = ((spentSeconds / SettlingStepSeconds) + 1) * SettlingStepSeconds;
        }

        // A wake that came a little early does not move the schedule.
        bool wasEarly = _time.DueSeconds - readingSeconds is > 0 and <= Timeline.SlackMs / 1000;
        _timeline.Plan(wasEarly ? _time.DueSeconds : readingSeconds, stepSeconds);
    }

    private int FollowAir(LogEntry[] entries, KnownSensor[] sensors)
    {
        bool mayStretch = _settings.HasMaxInterval;
        int longestSeconds = _settings.MaxIntervalSeconds;
        int movementPpm = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            // A sensor that stays dead is steady too, and must not hold the node at its shortest interval.
            bool failedOrCameBack = entries[i].HasPpm != sensors[i].HadPpm;
            mayStretch &= !failedOrCameBack;
            if (mayStretch && entries[i].HasPpm)
            {
                int ppm = entries[i].Ppm;
                int changePpm = ppm - sensors[i].LastPpm;
                movementPpm = Numbers.Max(movementPpm, Pace.MovementPpm(changePpm, entries.Length));
                longestSeconds = Numbers.Min(longestSeconds, LongestStepSeconds(ppm, changePpm));
            }

            sensors[i].Remember(entries[i]);
        }

        return mayStretch
            ? Pace.NextStepSeconds(_time.StepSeconds, movementPpm, _settings.IntervalSeconds, longestSeconds)
            : _settings.IntervalSeconds;
    }

    private int LongestStepSeconds(int ppm, int changePpm)
    {
        int stepSeconds = _time.StepSeconds;
        int mostSeconds = _settings.MaxIntervalSeconds;
        int seconds = Pace.LongestStepSeconds(stepSeconds, ppm, changePpm, mostSeconds);
        if (!_settings.HasAlarm)
        {
            return seconds;
        }

        return Numbers.Min(
            seconds, Pace.LongestStepToAlarmSeconds(stepSeconds, ppm, changePpm, mostSeconds, _settings.AlarmPpm));
    }
}
