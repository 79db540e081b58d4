namespace Co2Node.NanoffStandIn;

/// <summary>
/// A folder that is given as the port. An empty one is a new ESP32 of revision 3 with 4 MB. The files "chip" and
/// "flash-mb" make it another, and one such as "asleep" or "busy" gives it that fault. I/ is its I:\.
/// </summary>
internal sealed class Board(string folder)
{
    public string Port => folder;

    public bool IsPlugged => Directory.Exists(folder);

    public string Storage => Directory.CreateDirectory(this["I"]).FullName;

    public string this[string name] => Path.Combine(folder, name);

    public bool Has(string name) => File.Exists(this[name]);

    public string Read(string name, string usual) => Has(name) ? File.ReadAllText(this[name]) : usual;

    public void Write(string name, string text) => File.WriteAllText(this[name], text);

    public void Reset() => File.Delete(this["asleep"]);

    public void Record(string[] args)
    {
        if (IsPlugged)
        {
            File.AppendAllLines(this["calls"], [string.Join(' ', args)]);
        }
    }
}
