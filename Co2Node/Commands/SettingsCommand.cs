using Co2Node.Senseair.Registers;
using Co2Node.Settings;

namespace Co2Node.Commands;

/// <summary><c>settings</c>: those that are in effect. They can be changed only in the file.</summary>
internal static class SettingsCommand
{
    public static int Run(NodeSettings settings, IReply reply)
    {
        settings.SpellOut();
        foreach (Key key in SettingsPass.GetKeys(settings))
        {
            if (key.Show(settings) is { } value)
            {
                reply.Word(key.Name, value);
            }
        }

        return ExitCode.Done;
    }

    /// <summary>Null unless <c>get</c> or <c>set</c> is given a setting, which no sensor has a register for.</summary>
    public static string? FindMixUp(string verb, string? name)
    {
        bool isAlsoRegister = name is RegisterNames.Abc or RegisterNames.Address or RegisterNames.Mode
            or RegisterNames.Period or RegisterNames.Pressure or RegisterNames.Product or RegisterNames.ReadyPin
            or RegisterNames.Samples;
        if (verb is not (Verbs.Get or Verbs.Set) || name == null || isAlsoRegister || !SettingsParser.IsKey(name))
        {
            return null;
        }

        return name + " is a setting of the node, not of its sensor; change it in " + SettingsStore.TextPath
            + ", and deploy that with co2node flash --only settings";
    }
}
