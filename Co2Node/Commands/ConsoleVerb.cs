using Co2Node.Node;

namespace Co2Node.Commands;

/// <summary>A command as the console offers it.</summary>
internal sealed class ConsoleVerb
{
    public readonly string Name;
    public readonly int MostArguments;

    /// <summary>What follows the name in the help.</summary>
    public readonly string Usage;

    private ConsoleVerb(string name, int mostArguments, string usage)
    {
        Name = name;
        MostArguments = mostArguments;
        Usage = usage;
    }

    public static ConsoleVerb[] All => new ConsoleVerb[]
    {
        new(Verbs.Read, 0, ": one reading"),
        new(Verbs.Info, 0, ": model and set-up"),
        new(Verbs.Get, 1, " [NAME]: registers"),
        new(Verbs.Set, 2, " NAME VALUE [--yes]"),
        new(Verbs.Abc, 1, " [HOURS/off]"),
        new(Verbs.Calibrate, 2, " background/zero/target PPM [--yes]"),
        new(Verbs.Scan, 2, " [FIRST [LAST]]"),
        new(Verbs.SetAddress, 1, " N"),
        new(Verbs.Status, 0, ": the node's health"),
        new(Verbs.Settings, 0, ": those in effect"),
        new(Verbs.Time, 1, " [" + IsoTime.Example + "]"),
        new(Verbs.Log, 0, " [--since TIME] [--until TIME]"),
        new(Verbs.Pull, 0, ": the history, for co2node pull"),
        new(Verbs.Help, 0, string.Empty),
    };

    public static ConsoleVerb? Find(string name)
    {
        foreach (ConsoleVerb verb in All)
        {
            if (verb.Name == name)
            {
                return verb;
            }
        }

        return null;
    }
}
