namespace Co2Node.Hardware;

/// <summary>
/// The flash volume. Paths are relative to its root, with '/' between folders. Any call may throw when the flash is
/// full or failing.
/// </summary>
internal interface IFiles
{
    /// <summary>The file's length in bytes, or <see cref="Files.Missing"/>.</summary>
    int SizeBytes(string path);

    /// <summary>
    /// Fills the buffer from <paramref name="position"/> on, as far as the file goes. Returns the number of bytes
    /// read, or <see cref="Files.Missing"/>.
    /// </summary>
    int Read(string path, int position, byte[] buffer);

    /// <summary>
    /// Reads a file from its start, as <see cref="Read"/> does, and keeps it open so that writing it takes no second
    /// open. Reading, writing or deleting that file lets it go, and so does holding another.
    /// </summary>
    int ReadAndHold(string path, byte[] buffer);

    /// <summary>Closes the file that is held, if there is one. It changes nothing, and never throws.</summary>
    void Release();

    /// <summary>
    /// Replaces all from <paramref name="position"/> on, which is at most the file's length, in one commit. Makes the
    /// file and its folders if need be; after a power cut a new file may exist and be empty.
    /// </summary>
    void Write(string path, int position, byte[] buffer, int count);

    /// <summary>Deletes a file if it exists.</summary>
    void Delete(string path);

    /// <summary>The bare names of a folder's files, in any order; none if the folder is missing.</summary>
    string[] List(string folder);
}
