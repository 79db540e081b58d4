using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>
/// Reads <c>key = value</c> on top of the settings so far. Each call returns null, or the first mistake.
/// </summary>
internal sealed class SettingsParser
{
    public const int MostFileBytes = 8192;
    public const string TooLarge = "is over 8 KB; it should be a few lines of key = value";

    private readonly NodeSettings _settings;
    private readonly Key[] _keys;

    /// <summary>The line that has set each place, if one has.</summary>
    private readonly int[] _lineOfPlace = new int[NodeSettings.Places];

    private SettingsParser(NodeSettings settings)
    {
        _settings = settings;
        _keys = SettingsPass.GetKeys(settings);
    }

    public static string? Apply(NodeSettings settings, byte[] file)
    {
        if (file.Length > MostFileBytes)
        {
            return TooLarge;
        }

        SettingsParser parser = new(settings);
        LineReader reader = new(file);
        for (string? line = reader.Next(); line != null; line = reader.Next())
        {
            if (line.Length > 0 && parser.ApplyLine(line, reader) is { } mistake)
            {
                return "line " + Numbers.Format(reader.Number) + ": " + HexKey.Conceal(mistake);
            }
        }

        return null;
    }

    /// <summary>Sets one key, as a flag does.</summary>
    public static string? Set(NodeSettings settings, string name, string value) =>
        new SettingsParser(settings).Set(name, value, lineNumber: 1);

    public static bool IsKey(string name) => new SettingsParser(new NodeSettings()).Find(name) != null;

    /// <summary>How many characters two words share at their starts and their ends.</summary>
    private static int Likeness(string one, string other)
    {
        int shorter = Numbers.Min(one.Length, other.Length);
        int head = 0;
        while (head < shorter && one[head] == other[head])
        {
            head++;
        }

        int tail = 0;
        while (head + tail < shorter && one[one.Length - 1 - tail] == other[other.Length - 1 - tail])
        {
            tail++;
        }

        return head + tail;
    }

    private string? ApplyLine(string line, LineReader reader)
    {
        int split = line.IndexOf(line.IndexOf('=') >= 0 ? '=' : ':');
        if (split < 0)
        {
            return "'" + line + "' is not key = value; start a comment with #";
        }

        string name = Words.Join("-", Words.Split(line.Substring(0, split), " _-"));
        bool isFreeText = Find(name) is { IsFreeText: true };
        return Set(name, isFreeText ? reader.FreeTextAfter(line[split]) : line.Substring(split + 1), reader.Number);
    }

    private string? Set(string name, string value, int lineNumber)
    {
        if (Find(name) is { } key)
        {
            int earlierLine = _lineOfPlace[key.Place];
            _lineOfPlace[key.Place] = lineNumber;
            return earlierLine == 0
                ? key.Set(_settings, value)
                : name + " repeats what line " + Numbers.Format(earlierLine) + " sets; remove one of them";
        }

        Key? nearest = Nearest(name);
        return "unknown key '" + name + "'; " + (nearest == null ? "remove it" : "did you mean " + nearest.Name + "?");
    }

    private Key? Find(string name)
    {
        foreach (Key key in _keys)
        {
            if (key.Name == name)
            {
                return key;
            }
        }

        return null;
    }

    /// <summary>The key that shares most with what was typed, if that is about half of it or more.</summary>
    private Key? Nearest(string typed)
    {
        Key? nearest = null;
        int bestLikeness = (typed.Length - 1) / 2;
        foreach (Key key in _keys)
        {
            int likeness = Likeness(key.Name, typed);
            if (likeness > bestLikeness)
            {
                bestLikeness = likeness;
                nearest = key;
            }
        }

        return nearest;
    }
}
