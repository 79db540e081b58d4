namespace Co2Node.Senseair.Modbus;

/// <summary>Trouble on the line, counted once an attempt.</summary>
internal sealed class LineErrors
{
    public int NoReply;
    public int BadReply;

    /// <summary>Our own request came back.</summary>
    public int Echo;

    /// <summary>Bytes came before a request or before a good reply: noise, or a reply that was late.</summary>
    public int Junk;
}
