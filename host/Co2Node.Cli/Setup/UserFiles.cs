namespace Co2Node.Cli.Setup;

/// <summary>Files and folders that the user has named. Trouble with one is a usage error that names it.</summary>
internal static class UserFiles
{
    public static FileStream OpenRead(string path) =>
        Directory.Exists(path)
            ? throw new ToolException($"{path} is a folder; name a file")
            : Guard(path, "read", () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

    public static string MakeFolder(string path) =>
        Guard(path, "used as a folder", () => Directory.CreateDirectory(path).FullName);

    /// <summary>Writes a file in place, so that it may be a device or a pipe too.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        using var file = Guard(path, "written", () => new FileStream(path, FileMode.Create, FileAccess.Write));
        write(file);
    }

    public static T Guard<T>(string path, string use, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = exception is FileNotFoundException or DirectoryNotFoundException
                ? "no such file or folder; check the path"
                : exception.Message;
            throw new ToolException($"'{path}' cannot be {use}: {reason}");
        }
    }
}
