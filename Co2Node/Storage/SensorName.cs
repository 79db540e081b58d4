namespace Co2Node.Storage;

/// <summary>What people call one sensor of a bus.</summary>
internal sealed class SensorName
{
    public readonly int Address;
    public readonly string Name;

    public SensorName(int address, string name)
    {
        Address = address;
        Name = name;
    }
}
