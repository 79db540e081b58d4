namespace System.Security.Cryptography;

internal enum CipherMode
{
    ECB,
}

internal sealed class Aes(CipherMode mode)
{
    public CipherMode Mode { get; } = mode;

    public byte[]? Key { get; set; }

    public byte[] Encrypt(byte[] data) => VirtualChip.Call("Aes.Encrypt").Board.Radio.Encrypt(Key!, data);
}
