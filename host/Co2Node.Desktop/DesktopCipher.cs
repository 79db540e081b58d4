using System.Security.Cryptography;

namespace Co2Node.Simulation;

/// <summary>The <see cref="BlockCipher"/> for a simulation on a PC.</summary>
internal static class DesktopCipher
{
    public static byte[] Encrypt(byte[] key, byte[] block)
    {
        using var aes = Aes.Create();
        aes.Key = key;
        return aes.EncryptEcb(block, PaddingMode.None);
    }
}
