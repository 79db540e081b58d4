namespace Co2Node.Cli.Rooms;

/// <summary>A list for millions of items. One that doubles needs three times their size while it grows.</summary>
internal sealed class BlockList<T>
{
    private const int BlockLength = 2048;

    private readonly List<List<T>> _blocks = [];

    public int Count { get; private set; }

    public T this[int index] => _blocks[index / BlockLength][index % BlockLength];

    public void Add(T item)
    {
        if (Count++ % BlockLength == 0)
        {
            _blocks.Add([]);
        }

        _blocks[^1].Add(item);
    }
}
