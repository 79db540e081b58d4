namespace Co2Node.Cli.Report;

/// <summary>Some days of the week. They are numbered from Monday, which is 0.</summary>
internal sealed class Weekdays
{
    public const int Count = 7;

    private const int ShortLength = 3;

    private readonly bool[] _isChosen = new bool[Count];

    public static string[] Names { get; } =
        ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

    public static Weekdays All { get; } = Parse("mon-sun")!;

    public bool IsAll => !_isChosen.Contains(false);

    public static string ShortName(int day) => Names[day][..ShortLength];

    /// <summary>From "mon-fri", "sun-thu" or "mon,wed-fri". Null if it is none such.</summary>
    public static Weekdays? Parse(string text)
    {
        var days = new Weekdays();
        foreach (string part in text.Split(','))
        {
            int[] ends = [.. part.Split(['-', '–'], StringSplitOptions.TrimEntries).Select(NumberOf)];
            if (ends.Length > 2 || ends.Any(day => day < 0))
            {
                return null;
            }

            for (int i = 0; i <= (ends[^1] - ends[0] + Count) % Count; i++)
            {
                days._isChosen[(ends[0] + i) % Count] = true;
            }
        }

        return days;
    }

    /// <summary>The weekday of a day that is counted from 1 January 1970, a Thursday.</summary>
    public static int Of(long day) => (int)((day + 3) % Count);

    public bool Has(int day) => _isChosen[day];

    public override string ToString() => string.Join(", ", Enumerable.Range(0, Count).Where(Has).Select(ShortName));

    private static int NumberOf(string word) => Array.FindIndex(
        Names, name => word.Length >= ShortLength && name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
}
