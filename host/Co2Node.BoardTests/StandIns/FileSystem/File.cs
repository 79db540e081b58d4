namespace System.IO;

internal static class File
{
    /// <summary>False on any failure too.</summary>
    public static bool Exists(string path)
    {
        try
        {
            return VirtualChip.Call("File.Exists").Volume.SizeBytes(path) >= 0;
        }
        catch (Exception exception) when (exception is not ChipStoppedException)
        {
            return false;
        }
    }

    public static byte[] ReadAllBytes(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read);
        byte[] bytes = new byte[file.Length];
        file.Read(bytes, 0, bytes.Length);
        return bytes;
    }

    public static void WriteAllBytes(string path, byte[] bytes)
    {
        using FileStream file = new(path, FileMode.OpenOrCreate, FileAccess.Write);
        file.SetLength(0);
        file.Write(bytes, 0, bytes.Length);
    }

    public static void Delete(string path) => VirtualChip.Call("File.Delete").Volume.Delete(path);
}
