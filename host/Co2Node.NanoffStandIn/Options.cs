namespace Co2Node.NanoffStandIn;

/// <summary>Those of nanoff's options that the stand-in knows. It refuses any other, as nanoff does.</summary>
internal sealed class Options
{
    private static readonly string[] Switches =
    [
        "update", "deploy", "masserase", "nobackupconfig", "nanodevice", "devicedetails", "suppressnanoffversioncheck",
    ];

    private static readonly string[] WithValues =
    [
        "target", "serialport", "image", "address", "flashfreq", "fwversion", "verbosity", "filedeployment",
        "networkdeployment",
    ];

    private readonly Dictionary<string, string> _values = [];

    public bool IsVerbose => this["verbosity"] is not ("m" or "minimal");

    public string? this[string name] => _values.GetValueOrDefault(name);

    public static Options? Parse(string[] args)
    {
        var options = new Options();
        for (var words = new Queue<string>(args); words.TryDequeue(out string? word);)
        {
            string name = word is ['-', '-', .. var rest] ? rest : "";
            string? value = "";
            bool isKnown = Switches.Contains(name) || (WithValues.Contains(name) && words.TryDequeue(out value));
            if (!isKnown || !options._values.TryAdd(name, value!))
            {
                Console.Error.WriteLine($"ERROR(S):\n  Option '{name}' is unknown.");
                return null;
            }
        }

        return options;
    }

    public bool Has(string name) => _values.ContainsKey(name);
}
