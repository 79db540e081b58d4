using Co2Node.Hardware;
using Co2Node.Settings;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>
/// BTHome's encryption: AES-CCM (RFC 3610) with a tag of 4 bytes and no associated data. The platform has only the
/// block cipher, and the objects fit into one block.
/// </summary>
internal sealed class BtHomeCipher
{
    private const int BlockBytes = 16;
    private const int CounterBytes = 4;
    private const int TagBytes = 4;

    // A block's first byte: the length field has 2 bytes, and for the tag's block, the tag 4.
    private const int KeyStreamFlags = 0x01;
    private const int TagFlags = 0x09;

    private readonly IRadio _radio;
    private readonly BroadcastSecret _secret;
    private readonly byte[] _plain;
    private readonly int _counter;

    private BtHomeCipher(IRadio radio, BroadcastSecret secret, byte[] plain, int counter)
    {
        _radio = radio;
        _secret = secret;
        _plain = plain;
        _counter = counter;
    }

    /// <summary>Returns the head as it is, the objects encrypted, the counter and the tag.</summary>
    /// <param name="radio">Has the cipher.</param>
    /// <param name="secret">The key and the radio's address.</param>
    /// <param name="serviceData">From <see cref="BtHome.ServiceData"/>.</param>
    /// <param name="counter">Using one twice with a key gives away both packets.</param>
    public static byte[] Seal(IRadio radio, BroadcastSecret secret, byte[] serviceData, int counter) =>
        new BtHomeCipher(radio, secret, serviceData, counter).Seal();

    private byte[] Seal()
    {
        int objectBytes = _plain.Length - BtHome.HeadBytes;
        byte[] keyStream = EncryptNonce(KeyStreamFlags, 1);
        byte[] tag = EncryptNonce(TagFlags, objectBytes);
        ByteWriter packet = new(new byte[_plain.Length + CounterBytes + TagBytes]);
        packet.Copy(_plain, 0, BtHome.HeadBytes);
        for (int i = 0; i < objectBytes; i++)
        {
            byte plain = _plain[BtHome.HeadBytes + i];
            packet.Byte(plain ^ keyStream[i]);
            tag[i] ^= plain;
        }

        WriteCounter(packet);
        tag = _radio.Encrypt(_secret.Key, tag);
        byte[] tagMask = EncryptNonce(KeyStreamFlags, 0);
        for (int i = 0; i < TagBytes; i++)
        {
            packet.Byte(tag[i] ^ tagMask[i]);
        }

        return packet.Bytes;
    }

    /// <summary>The nonce is the address, the head and the counter.</summary>
    private byte[] EncryptNonce(int flags, int lastByte)
    {
        ByteWriter block = new(new byte[BlockBytes]);
        block.Byte(flags);
        block.Copy(_secret.Address, 0, _secret.Address.Length);
        block.Copy(_plain, 0, BtHome.HeadBytes);
        WriteCounter(block);
        block.Byte(0);
        block.Byte(lastByte);
        return _radio.Encrypt(_secret.Key, block.Bytes);
    }

    private void WriteCounter(ByteWriter writer)
    {
        BtHome.Word(writer, _counter);
        BtHome.Word(writer, _counter >> 16);
    }
}
