namespace Co2Node.Cli.Flashing;

/// <summary>One run of nanoff.</summary>
/// <param name="Title">For the progress, and for the message if it fails.</param>
/// <param name="Arguments">nanoff's.</param>
internal sealed record Step(string Title, string[] Arguments)
{
    /// <summary>A pattern that its output has only when it has worked. nanoff's exit code of 0 is no proof.</summary>
    public string Proof { get; init; } = "";

    /// <summary>Whether it talks to the runtime, which has to be awake, and not to the chip's bootloader.</summary>
    public bool NeedsRuntime { get; init; }

    /// <summary>The files that it reads, by path. They exist only while it runs.</summary>
    public Func<(string Path, byte[] Bytes)[]> Files { get; init; } = () => [];

    /// <summary>Reads its output, and throws if the next step must not follow.</summary>
    public Action<string> Then { get; init; } = _ => { };
}
