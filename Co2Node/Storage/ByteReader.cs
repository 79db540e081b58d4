using System;

namespace Co2Node.Storage;

/// <summary>Reads what <see cref="ByteWriter"/> wrote.</summary>
internal sealed class ByteReader
{
    private const int LowBits = 0x7F;

    private int _itemsLeft;

    public readonly byte[] Bytes;
    public int Position;

    public ByteReader(byte[] bytes, int position = 0)
    {
        Bytes = bytes;
        Position = position;
    }

    public int Byte() => Bytes[Position++];

    public bool Bool() => Int() != 0;

    public int Int()
    {
        byte[] bytes = Bytes;
        int position = Position;
        int coded = bytes[position] & LowBits;
        for (int shift = 7; bytes[position] > LowBits; shift += 7)
        {
            coded |= (bytes[++position] & LowBits) << shift;
        }

        Position = position + 1;
        return ((coded >> 1) & int.MaxValue) ^ -(coded & 1);
    }

    public long Long()
    {
        long coded = 0;
        int shift = 0;
        long part;
        do
        {
            part = Bytes[Position++];
            coded |= (part & LowBits) << shift;
            shift += 7;
        }
        while (part > LowBits);

        return (coded >> 1) ^ -(coded & 1);
    }

    /// <summary>Starts a list that another release may have written shorter or longer than this one knows it.</summary>
    public void BeginList() => _itemsLeft = Int();

    /// <summary>The list's next number, or 0 beyond its end.</summary>
    public int Item() => _itemsLeft-- > 0 ? Int() : 0;

    public void EndList()
    {
        while (_itemsLeft-- > 0)
        {
            Long();
        }
    }

    public void Copy(byte[] target, int start, int count)
    {
        Array.Copy(Bytes, Position, target, start, count);
        Position += count;
    }
}
