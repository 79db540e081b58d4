namespace Co2Node.Senseair.Text;

/// <summary>A word, and the number that it stands for.</summary>
internal sealed class Named
{
    public readonly string Name;
    public readonly int Value;

    public Named(string name, int value)
    {
        Name = name;
        Value = value;
    }
}

/// <summary>The words for a choice or for some bits, in the order in which they are offered.</summary>
internal sealed class Names
{
    public readonly Named[] All;

    public Names(params Named[] all)
    {
        All = all;
    }

    /// <summary>A value without a name is shown as its number.</summary>
    public string NameOf(int value)
    {
        foreach (Named named in All)
        {
            if (named.Value == value)
            {
                return named.Name;
            }
        }

        return Numbers.Format(value);
    }

    public bool TryFind(string name, out int value)
    {
        foreach (Named named in All)
        {
            if (named.Name == name)
            {
                value = named.Value;
                return true;
            }
        }

        value = 0;
        return false;
    }

    public string Listed(string separator = ", ")
    {
        string text = string.Empty;
        foreach (Named named in All)
        {
            text = Words.Join(text, separator, named.Name);
        }

        return text;
    }

    /// <summary>The names of the bits that are set, with spaces between.</summary>
    public string OfBits(int bits)
    {
        string text = string.Empty;
        foreach (Named named in All)
        {
            if ((bits & named.Value) != 0)
            {
                text = Words.Join(text, " ", named.Name);
            }
        }

        return text;
    }
}
