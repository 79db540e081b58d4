namespace Co2Node.Settings;

/// <summary>What encrypts a broadcast. It is kept in the settings' copy alone, which never leaves the node.</summary>
internal sealed class BroadcastSecret
{
    public readonly byte[] Key = new byte[16];

    /// <summary>The radio's, as it is printed. The platform does not tell it.</summary>
    public readonly byte[] Address = new byte[6];
}
