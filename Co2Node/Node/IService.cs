namespace Co2Node.Node;

/// <summary>What a person can do with the node while it stays awake. A usual wake calls none of it.</summary>
internal interface IService
{
    /// <summary>Prints the status on USB, and opens the console if there is one.</summary>
    /// <param name="node">The node to serve.</param>
    /// <param name="output">Gets the notes.</param>
    /// <param name="settingsProblem">Why the settings file is not in use, or null.</param>
    void Open(NodeParts node, INodeOutput output, string? settingsProblem);

    /// <summary>Serves for about <paramref name="durationMs"/>. Returns true only if a real command came.</summary>
    bool Serve(int durationMs);

    void Close();
}
