using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Co2Node.Cli.Rooms;

/// <summary>The header and rows of a recording, whatever its delimiter and the lines above its header.</summary>
internal sealed class RoomTable
{
    private const int MostTitleLines = 50;
    private const int SampleLines = 50;

    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];
    private static readonly char[] Padding = [' ', '\t', '\u00A0', '\u3000', '\uFEFF', '\u200B', '\'', '\x1A', '\0'];

    private readonly RecordingFile _file;
    private readonly string _delimiter;
    private readonly int _headerLine;

    private RoomTable(RecordingFile file, string delimiter, Line header, IEnumerable<Line> firstLines)
    {
        _file = file;
        _delimiter = delimiter;
        _headerLine = header.Number;
        IsCommented = header.IsComment;
        Header = [.. header.Cells.Select((name, index) => new ColumnName(name, index))];
        Sample = [.. firstLines.Where(line => line.Number > header.Number && !line.IsComment)];
    }

    public string Path => _file.Path;

    public ColumnName[] Header { get; }

    /// <summary>The first rows.</summary>
    public Line[] Sample { get; }

    private bool IsCommented { get; }

    /// <summary>Takes the first line that <paramref name="isHeader"/> accepts. Null if there is none.</summary>
    public static RoomTable? Find(RecordingFile file, Func<RoomTable, bool> isHeader)
    {
        foreach (string delimiter in Delimiters)
        {
            Line[] lines = [.. Split(file, delimiter).Take(MostTitleLines + SampleLines)];
            RoomTable[] tables =
            [
                .. lines.Take(MostTitleLines).Where(line => line.Cells.Length > 1)
                    .Select(line => new RoomTable(file, delimiter, line, lines)).Where(isHeader),
            ];

            // A HOBO names its first column #, so a header may look like a comment.
            if ((tables.FirstOrDefault(table => !table.IsCommented) ?? tables.LastOrDefault()) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Streams what follows the header.</summary>
    public IEnumerable<Line> Lines()
    {
        foreach (var line in Split(_file, _delimiter).Where(line => line.Number > _headerLine))
        {
            yield return line.HasOpenQuote
                ? throw new ToolException($"{Path} line {line.Number}: a quote is never closed")
                : line;
        }
    }

    private static IEnumerable<Line> Split(RecordingFile file, string delimiter)
    {
        using var parser = new CsvParser(file.OpenText(), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            MaxFieldSize = 2 * RecordingFile.MostLineLength,
        });
        for (int number = 1; ; number = parser.RawRow + 1)
        {
            if (TryRead(parser) is not { } hasRow)
            {
                yield return new Line(number, []) { HasOpenQuote = true };
                yield break;
            }

            if (!hasRow)
            {
                yield break;
            }

            string[] cells = new string[parser.Count];
            bool isEmpty = true;
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = parser[i].Trim(Padding);
                isEmpty &= cells[i].Length == 0;
            }

            if (!isEmpty)
            {
                bool spansLines = parser.RawRow > number;
                yield return new Line(number, cells)
                {
                    HasOpenQuote = spansLines && parser.RawRecord.AsSpan().Count('"') % 2 == 1,
                };
            }
        }
    }

    /// <summary>Null if a cell has no end in sight.</summary>
    private static bool? TryRead(CsvParser parser)
    {
        try
        {
            return parser.Read();
        }
        catch (MaxFieldSizeException)
        {
            return null;
        }
    }

    internal readonly record struct Line(int Number, string[] Cells)
    {
        /// <summary>It has swallowed the lines after it.</summary>
        public bool HasOpenQuote { get; init; }

        public bool IsComment => Cells is [['#', ..], ..];
    }
}
