namespace Co2Node.Cli.Rooms;

/// <summary>One sensor in one room.</summary>
/// <param name="Name">What people call the room.</param>
/// <param name="Detail">What tells it from another of that name, such as "#104" on a bus. It may be empty.</param>
internal sealed record RoomId(string Name, string Detail)
{
    private const int MostListed = 12;

    public string FullName => $"{Name} {Detail}".TrimEnd();

    /// <summary>The first few names, for a message.</summary>
    public static string List(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(MostListed + 1)];
        return string.Join(", ", first.Take(MostListed)) + (first.Length > MostListed ? ", ..." : "");
    }

    public bool AnswersTo(string name) => name == Name || name == FullName || name == Detail || $"#{name}" == Detail;

    /// <summary>The name, with the detail only where another of the rooms has that name too.</summary>
    public string NameAmong(IEnumerable<RoomId> rooms) =>
        rooms.Any(other => other.Name == Name && other != this) ? FullName : Name;
}
