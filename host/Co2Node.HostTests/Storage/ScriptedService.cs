using System;
using Co2Node.Node;

namespace Co2Node.HostTests.Storage;

/// <summary>Someone who does one thing to a node while it stays awake.</summary>
internal sealed class ScriptedService(Action<NodeParts> visit) : IService
{
    private NodeParts _node;

    public void Open(NodeParts node, INodeOutput output, string settingsProblem)
    {
        _node = node;
        visit(node);
    }

    public bool Serve(int durationMs)
    {
        _node.Board.Clock.Delay(durationMs);
        return false;
    }

    public void Close()
    {
    }
}
