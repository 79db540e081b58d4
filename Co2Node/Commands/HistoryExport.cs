using System;
using System.Collections;
using Co2Node.Hardware;
using Co2Node.Node;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Text;
using Co2Node.Storage;

namespace Co2Node.Commands;

/// <summary>
/// Sends the history's files as they are, in numbered and checksummed lines of text, which pass through the USB console
/// as well as a UART. docs/formats.md has the layout.
/// </summary>
internal sealed class HistoryExport
{
    public const string Prefix = "$";
    public const int Version = 1;
    public const int HeaderBytes = 3;

    public const int BeginRecord = 'B';
    public const int FileRecord = 'F';
    public const int DataRecord = 'D';
    public const int EndRecord = 'E';

    private const int DataBytes = 187;

    // More than a segment: a read opens its file, which costs far more than its bytes do, and allocates.
    private const int ReadBytes = DataBytes * 22;

    private readonly IBoard _board;
    private readonly Timeline _timeline;
    private readonly RecordLines _lines;
    private readonly byte[] _record = new byte[HeaderBytes + DataBytes + Envelope.CrcBytes];
    private readonly byte[] _data = new byte[ReadBytes];
    private int _sequence;

    public HistoryExport(IBoard board, TextReply reply, Timeline timeline)
    {
        _timeline = timeline;
        _board = board;
        _lines = new RecordLines(reply);
    }

    public int Run()
    {
        IFiles files = _board.Files;
        string[] paths = ListPaths(files);
        int totalBytes = 0;
        foreach (string path in paths)
        {
            totalBytes += Numbers.Max(files.SizeBytes(path), 0);
        }

        ByteWriter begin = new(_data);
        begin.Int(Version);
        begin.Int(totalBytes);

        // With these the PC can date the history, even where it cannot set the clock.
        LogEntry now = _timeline.NewEntry(_timeline.NowSeconds);
        begin.Int(now.Era);
        begin.Int(now.NodeSeconds);
        SendRecord(BeginRecord, 0, begin.Position);
        foreach (string path in paths)
        {
            if (files.Exists(path))
            {
                SendFile(path);
            }
        }

        SendRecord(EndRecord, 0, 0);
        return ExitCode.Done;
    }

    private static string[] ListPaths(IFiles files)
    {
        ArrayList paths = new() { StateStore.FirstPath, StateStore.SecondPath, NodeIdentity.Path };
        foreach (int segment in Segments.List(files))
        {
            paths.Add(Segments.PathOf(segment));
        }

        return (string[])paths.ToArray(typeof(string));
    }

    private void SendFile(string path)
    {
        _board.RenewDeadline();
        for (int i = 0; i < path.Length; i++)
        {
            _data[i] = (byte)path[i];
        }

        SendRecord(FileRecord, 0, path.Length);
        int count = ReadBytes;
        for (int position = 0; count == ReadBytes; position += count)
        {
            count = _board.Files.Read(path, position, _data);
            SendData(count);
        }
    }

    private void SendData(int count)
    {
        for (int start = 0; start < count; start += DataBytes)
        {
            SendRecord(DataRecord, start, Numbers.Min(count - start, DataBytes));
        }
    }

    private void SendRecord(int type, int start, int count)
    {
        _record[0] = (byte)type;
        _record[1] = (byte)_sequence;
        _record[2] = (byte)(_sequence >> 8);
        _sequence++;
        Array.Copy(_data, start, _record, HeaderBytes, count);
        _lines.Send(_record, Crc16.Append(_record, HeaderBytes + count));
    }
}
