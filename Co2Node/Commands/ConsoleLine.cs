using Co2Node.Senseair.Text;

namespace Co2Node.Commands;

/// <summary>A line of the console, split into its verb, arguments and options. What was left out is null.</summary>
internal sealed class ConsoleLine
{
    private readonly string[] _words;

    public string? First;
    public string? Second;
    public string? Address;
    public string? Since;
    public string? Until;
    public bool IsConfirmed;

    public ConsoleLine(string text)
    {
        _words = Words.Split(text.ToLower());
    }

    public bool IsEmpty => _words.Length == 0;

    public string Verb => _words[0];

    /// <summary>Reads what follows the verb. Returns null, or the first word that has no place.</summary>
    public string? Parse(int mostArguments)
    {
        int arguments = 0;
        for (int i = 1; i < _words.Length; i++)
        {
            string word = _words[i];
            bool hasValue = i + 1 < _words.Length;
            switch (word)
            {
                case "--yes":
                    IsConfirmed = true;
                    break;
                case "--address" or "--since" or "--until" when !hasValue:
                    return word;
                case "--address":
                    Address = _words[++i];
                    break;
                case "--since":
                    Since = _words[++i];
                    break;
                case "--until":
                    Until = _words[++i];
                    break;
                default:
                    if (++arguments > mostArguments)
                    {
                        return word;
                    }

                    Second = First == null ? null : word;
                    First ??= word;
                    break;
            }
        }

        return null;
    }
}
