using System.Text;
using System.Text.RegularExpressions;
using Co2Node.Cli.History;
using Co2Node.Commands;
using Co2Node.Senseair.Modbus;
using Co2Node.Storage;

namespace Co2Node.Cli.Pull;

/// <summary>Puts the lines of a <see cref="HistoryExport"/> together again. Anything amiss ends it.</summary>
internal sealed partial class HistoryImport
{
    // The largest quota, and the state files.
    private const int MostBytes = 17 << 20;

    private List<byte>? _file;
    private int _nextSequence;
    private long _totalBytes;
    private long _receivedBytes;

    /// <summary>The files so far, by their paths in the flash.</summary>
    public Dictionary<string, List<byte>> Files { get; } = [];

    public bool IsComplete { get; private set; }

    /// <summary>The node's time as the transfer began. Release 1.0 does not send it.</summary>
    public LogPlace? NodeNow { get; private set; }

    public double Fraction => _totalBytes == 0 ? 0 : (double)_receivedBytes / _totalBytes;

    /// <summary>Whether the line is the first of a transfer.</summary>
    public static bool IsBegin(string line) => Decode(line) is [HistoryExport.BeginRecord, 0, 0, ..];

    /// <summary>Takes the next line. Throws <see cref="InvalidDataException"/> if the transfer is broken.</summary>
    public void Add(string line)
    {
        byte[] record = Decode(line) ?? throw new InvalidDataException("a line was damaged");
        if ((record[1] | (record[2] << 8)) != (_nextSequence++ & 0xFFFF))
        {
            throw new InvalidDataException("a line was lost");
        }

        byte[] payload = record[HistoryExport.HeaderBytes..^2];
        switch (record[0])
        {
            case HistoryExport.BeginRecord when _nextSequence == 1:
                Begin(payload);
                break;
            case HistoryExport.FileRecord when OwnPath().IsMatch(Encoding.ASCII.GetString(payload)):
                Files[Encoding.ASCII.GetString(payload)] = _file = [];
                break;
            case HistoryExport.DataRecord when _file is not null && _receivedBytes + payload.Length <= _totalBytes:
                _file.AddRange(payload);
                _receivedBytes += payload.Length;
                break;
            case HistoryExport.EndRecord when _receivedBytes == _totalBytes:
                IsComplete = true;
                break;
            default:
                throw new InvalidDataException("the node sent something that is no part of a history");
        }
    }

    private static byte[]? Decode(string line)
    {
        byte[] bytes = new byte[line.Length];
        return line.StartsWith(HistoryExport.Prefix, StringComparison.Ordinal)
            && Convert.TryFromBase64String(line[HistoryExport.Prefix.Length..], bytes, out int count)
            && count >= HistoryExport.HeaderBytes + 2 && Crc16.Compute(bytes, 0, count) == 0
                ? bytes[..count]
                : null;
    }

    // The sender must not be able to choose where on this PC a file goes.
    [GeneratedRegex(@"\Aco2node/(log/)?[a-z0-9-]{1,32}\.[a-z]{3}\z")]
    private static partial Regex OwnPath();

    private void Begin(byte[] payload)
    {
        // The padding ends a number that the payload leaves unfinished.
        var reader = new ByteReader([.. payload, 0, 0, 0, 0]);
        if (reader.Long() != HistoryExport.Version)
        {
            throw new ToolException("the node runs a newer Co2Node; update the tool", ExitCode.Failed);
        }

        _totalBytes = reader.Long() is >= 0 and <= MostBytes and var total
            ? total
            : throw new InvalidDataException("the node announced more than a log can hold");
        NodeNow = reader.Position < payload.Length ? new LogPlace(reader.Int(), reader.Int()) : null;
    }
}
