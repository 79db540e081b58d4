using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Co2Node.Cli.Setup;

namespace Co2Node.Cli.Rooms;

/// <summary>A recording's text, whatever its encoding, to be read as often as needed and never held whole.</summary>
internal sealed class RecordingFile : IDisposable
{
    public const int MostLineLength = 100_000;

    private const int SampleBytes = 64 << 10;
    private const int MostPipedBytes = 1 << 30;
    private const int WesternCodePage = 1252;

    private readonly FileStream _file;
    private readonly Encoding _encoding;

    public RecordingFile(string path)
    {
        Path = path;
        _file = UserFiles.OpenRead(path);
        try
        {
            _file = _file.CanSeek ? _file : CopyOfPipe();
            byte[] sample = new byte[SampleBytes];
            _encoding = EncodingOf(sample.AsSpan(0, _file.ReadAtLeast(sample, SampleBytes, throwOnEndOfStream: false)));
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>Lets <paramref name="work"/> read from the start, and then goes on where it was.</summary>
    public T Aside<T>(Func<T> work)
    {
        long position = _file.Position;
        var result = work();
        _file.Position = position;
        return result;
    }

    /// <summary>From the start. An earlier reader is then of no more use, but see <see cref="Aside"/>.</summary>
    public TextReader OpenText()
    {
        _file.Position = 0;
        return new GuardedReader(this);
    }

    public void Dispose() => _file.Dispose();

    /// <summary>A byte-order mark overrides this.</summary>
    private Encoding EncodingOf(ReadOnlySpan<byte> sample) => sample switch
    {
        [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..] =>
            throw new ToolException($"{Path} is a workbook or an archive; save the recording as CSV"),
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        [not 0, 0, ..] => Encoding.Unicode,
        _ when StartsAsUtf8(sample) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
    };

    private static bool StartsAsUtf8(ReadOnlySpan<byte> sample) =>
        Utf8.ToUtf16(sample, new char[sample.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false)
            != OperationStatus.InvalidData;

    private FileStream CopyOfPipe()
    {
        using var pipe = _file;
        byte[] buffer = new byte[SampleBytes];
        var copy = File.Create(System.IO.Path.GetTempFileName(), SampleBytes, FileOptions.DeleteOnClose);
        long sinceLineEndBytes = 0;

        // Four bytes make a character at the most. The reader refuses such a line, so the rest is not needed.
        for (int count; sinceLineEndBytes <= 8 * MostLineLength && (count = pipe.Read(buffer)) > 0;)
        {
            copy.Write(buffer, 0, count);
            sinceLineEndBytes = buffer.AsSpan(0, count).ContainsAny("\r\n"u8) ? 0 : sinceLineEndBytes + count;
            if (copy.Position > MostPipedBytes)
            {
                copy.Dispose();
                throw new ToolException($"{Path} is a pipe with over 1 GB in it; save the recording as a file");
            }
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>Refuses an overlong line before a parser can collect it.</summary>
    private sealed class GuardedReader(RecordingFile source)
        : StreamReader(source._file, source._encoding, true, SampleBytes, leaveOpen: true)
    {
        private const char FirstFullWidth = '\uFF01';
        private const char LastFullWidth = '\uFF5E';

        private int _lineLength;

        public override int Read(char[] buffer, int index, int count)
        {
            var text = buffer.AsSpan(index, base.Read(buffer, index, count));
            int lineEnd = text.LastIndexOfAny('\r', '\n');
            _lineLength = lineEnd < 0 ? _lineLength + text.Length : text.Length - lineEnd - 1;
            if (_lineLength > MostLineLength)
            {
                throw new ToolException(
                    $"{source.Path} has a line of over {MostLineLength} characters; a recording has one row a line");
            }

            // East Asian keyboards type full-width forms of the ASCII characters.
            for (var rest = text; rest.IndexOfAnyInRange(FirstFullWidth, LastFullWidth) is >= 0 and var at;)
            {
                rest[at] = (char)(rest[at] - FirstFullWidth + '!');
                rest = rest[at..];
            }

            return text.Length;
        }
    }
}
