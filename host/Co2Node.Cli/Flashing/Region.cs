namespace Co2Node.Cli.Flashing;

/// <summary>A part of the flash chip.</summary>
internal sealed record Region(int Address, int Bytes)
{
    public int Kb => Bytes / 1024;
}
