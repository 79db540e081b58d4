using System;

namespace Co2Node.Storage;

/// <summary>Writes numbers into a buffer: zigzag-coded, then seven bits a byte, lowest first.</summary>
internal sealed class ByteWriter
{
    private const int LowBits = 0x7F;
    private const int More = 0x80;

    public readonly byte[] Bytes;
    public int Position;

    public ByteWriter(byte[] bytes, int position = 0)
    {
        Bytes = bytes;
        Position = position;
    }

    public void Byte(int value) => Bytes[Position++] = (byte)value;

    public void Bool(bool value) => Int(value ? 1 : 0);

    /// <summary>
    /// The same coding as <see cref="Long"/>, in the narrower arithmetic that most numbers of a wake need.
    /// </summary>
    public void Int(int value)
    {
        byte[] bytes = Bytes;
        int position = Position;
        int rest = (value << 1) ^ (value >> 31);
        while ((rest & ~LowBits) != 0)
        {
            bytes[position++] = (byte)(rest | More);
            rest = (rest >> 7) & (int.MaxValue >> 6);
        }

        bytes[position] = (byte)rest;
        Position = position + 1;
    }

    public void Long(long value)
    {
        long rest = (value << 1) ^ (value >> 63);
        while (rest > LowBits)
        {
            Bytes[Position++] = (byte)(rest | More);
            rest >>= 7;
        }

        Bytes[Position++] = (byte)rest;
    }

    public void Copy(byte[] source, int start, int count)
    {
        Array.Copy(source, start, Bytes, Position, count);
        Position += count;
    }

    /// <summary>A copy of all that has been written.</summary>
    public byte[] ToArray()
    {
        byte[] written = new byte[Position];
        Array.Copy(Bytes, written, Position);
        return written;
    }
}
