using Co2Node.Senseair;

namespace Co2Node.Storage;

/// <summary>
/// The log's records. Each says only how an entry differs from the one before, so the usual one is a single byte.
/// docs/formats.md has the layout.
/// </summary>
internal sealed class LogCodec
{
    /// <summary>The most that a clock, a battery, a full reading and a loss record can take.</summary>
    public const int MostEntryBytes = 48;

    private const int MostUnknownStatusBytes = 5;

    // A record's first byte. Below these it is a short reading: the change of ppm, plus the bias.
    private const int ShortBias = 104;
    private const int ClockTag = 0xD0;
    private const int BatteryTag = 0xD1;
    private const int LossTag = 0xD2;
    private const int UnknownStatusTag = 0xD3;
    private const int ReadingTag = 0xE0;

    // Added to the reading tag: what is new.
    private const int NewAddress = 1;
    private const int NewOutcome = 2;
    private const int NewStep = 4;
    private const int SameTime = 8;
    private const int NewTemperature = 16;

    private const int NoTemperature = -32768;

    // The entry before. Its ppm and battery are the last that were known.
    public int Era;
    public long DateOffsetSeconds;
    public int BatteryMv;
    private int _nodeSeconds;
    private int _stepSeconds;
    private int _address;
    private ReadingState _state;
    private ReadingFlags _flags;
    private int _ppm;
    private int _centiC = NoTemperature;

    /// <summary>Of the last such record that was read.</summary>
    public int UnknownStatusBits;

    public bool HasDate => DateOffsetSeconds != 0;

    public static int MostBytesOf(LogEntry entry) =>
        MostEntryBytes + (entry.UnknownStatusBits == 0 ? 0 : MostUnknownStatusBytes);

    /// <summary>Records that entries may be missing here, unless the last record has said so.</summary>
    public static void WriteLoss(ByteWriter chunk)
    {
        // No other record ends in this byte.
        if (chunk.Bytes[chunk.Position - 1] != LossTag)
        {
            chunk.Byte(LossTag);
        }
    }

    /// <summary>Starts a chunk, which depends on nothing before it.</summary>
    public void Reset()
    {
        Era = 0;
        BatteryMv = 0;
        _stepSeconds = 0;
        _address = 0;
        _state = ReadingState.Ok;
        _flags = ReadingFlags.None;
        _ppm = 0;
        _centiC = NoTemperature;
    }

    /// <summary>Saves what the next record depends on, so that a wake need not decode the chunk.</summary>
    public void Save(ByteWriter writer)
    {
        WriteTime(writer);
        writer.Int(_address);
        WriteOutcome(writer);
        writer.Int(_ppm);
        writer.Int(_centiC);
        writer.Int(BatteryMv);
        writer.Int(_stepSeconds);
    }

    public void Restore(ByteReader reader)
    {
        ReadTime(reader);
        _address = reader.Int();
        ReadOutcome(reader);
        _ppm = reader.Int();
        _centiC = reader.Int();
        BatteryMv = reader.Int();
        _stepSeconds = reader.Int();
    }

    /// <summary>Writes the entry's era, date and time, if the era or the date is new.</summary>
    public void WriteClock(ByteWriter chunk, LogEntry entry)
    {
        if (entry.Era != Era || entry.DateOffsetSeconds != DateOffsetSeconds)
        {
            Era = entry.Era;
            DateOffsetSeconds = entry.DateOffsetSeconds;
            _nodeSeconds = entry.NodeSeconds;
            chunk.Byte(ClockTag);
            WriteTime(chunk);
        }
    }

    public void Write(ByteWriter chunk, LogEntry entry)
    {
        WriteClock(chunk, entry);
        if (entry.HasBattery)
        {
            chunk.Byte(BatteryTag);
            chunk.Int(entry.BatteryMv - BatteryMv);
            BatteryMv = entry.BatteryMv;
        }

        if (entry.UnknownStatusBits != 0)
        {
            // With its length, so that an earlier release can skip it.
            chunk.Byte(UnknownStatusTag);
            int lengthAt = chunk.Position++;
            chunk.Int(entry.UnknownStatusBits);
            chunk.Bytes[lengthAt] = (byte)(chunk.Position - lengthAt - 1);
        }

        WriteReading(chunk, entry);
    }

    public LogRecord Read(ByteReader chunk)
    {
        int tag = chunk.Byte();
        switch (tag)
        {
            case < ClockTag:
                _nodeSeconds += _stepSeconds;
                _ppm += tag - ShortBias;
                ReadTemperature(chunk, news: 0);
                return LogRecord.Reading;
            case >= ReadingTag:
                ReadFullReading(chunk, news: tag - ReadingTag);
                return LogRecord.Reading;
            case ClockTag:
                ReadTime(chunk);
                return LogRecord.Clock;
            case BatteryTag:
                BatteryMv += chunk.Int();
                return LogRecord.Battery;
            case LossTag:
                return LogRecord.Loss;
            case UnknownStatusTag:
                chunk.Byte();
                UnknownStatusBits = chunk.Int();
                return LogRecord.UnknownStatus;
            default:
                int length = chunk.Byte();
                chunk.Position += length;
                return LogRecord.Unknown;
        }
    }

    /// <summary>Fills in the reading that was read last, without the records before it.</summary>
    public void CopyTo(LogEntry entry)
    {
        entry.Era = Era;
        entry.DateOffsetSeconds = DateOffsetSeconds;
        entry.NodeSeconds = _nodeSeconds;
        entry.Address = _address;
        entry.State = _state;
        entry.Flags = _flags;
        entry.Ppm = entry.HasPpm ? _ppm : 0;
        entry.DropTemperature();
        if (_centiC != NoTemperature)
        {
            entry.TemperatureCentiC = _centiC;
        }
    }

    private void WriteReading(ByteWriter chunk, LogEntry entry)
    {
        int stepSeconds = entry.NodeSeconds - _nodeSeconds;
        int changePpm = entry.HasPpm ? entry.Ppm - _ppm : 0;
        int centiC = entry.HasTemperature ? entry.TemperatureCentiC : NoTemperature;
        int news = NewsIn(entry, stepSeconds);
        bool isShort = news == 0 && changePpm is >= -ShortBias and < ShortBias;
        chunk.Byte(isShort ? changePpm + ShortBias : ReadingTag + news);
        if ((news & NewAddress) != 0)
        {
            chunk.Int(entry.Address - _address);
            _address = entry.Address;
        }

        if ((news & NewOutcome) != 0)
        {
            _state = entry.State;
            _flags = entry.Flags;
            WriteOutcome(chunk);
        }

        if ((news & NewStep) != 0)
        {
            _stepSeconds = stepSeconds;
            chunk.Int(stepSeconds);
        }

        if (!isShort)
        {
            chunk.Int(changePpm);
        }

        if (CarriesTemperature(news))
        {
            chunk.Int(centiC - _centiC);
        }

        _nodeSeconds = entry.NodeSeconds;
        _ppm += changePpm;
        _centiC = centiC;
    }

    private int NewsIn(LogEntry entry, int stepSeconds)
    {
        int news = entry.Address != _address ? NewAddress : 0;
        news |= entry.State != _state || entry.Flags != _flags ? NewOutcome : 0;
        news |= entry.HasTemperature && _centiC == NoTemperature ? NewTemperature : 0;
        if (stepSeconds != _stepSeconds)
        {
            news |= stepSeconds == 0 ? SameTime : NewStep;
        }

        return news;
    }

    private void ReadFullReading(ByteReader chunk, int news)
    {
        if ((news & NewAddress) != 0)
        {
            _address += chunk.Int();
        }

        if ((news & NewOutcome) != 0)
        {
            ReadOutcome(chunk);
        }

        if ((news & NewStep) != 0)
        {
            _stepSeconds = chunk.Int();
        }

        _nodeSeconds += (news & SameTime) != 0 ? 0 : _stepSeconds;
        _ppm += chunk.Int();
        ReadTemperature(chunk, news);
    }

    private bool CarriesTemperature(int news) => (news & NewTemperature) != 0 || _centiC != NoTemperature;

    private void ReadTemperature(ByteReader chunk, int news) => _centiC += CarriesTemperature(news) ? chunk.Int() : 0;

    private void WriteTime(ByteWriter writer)
    {
        writer.Int(Era);
        writer.Long(DateOffsetSeconds);
        writer.Int(_nodeSeconds);
    }

    private void ReadTime(ByteReader reader)
    {
        Era = reader.Int();
        DateOffsetSeconds = reader.Long();
        _nodeSeconds = reader.Int();
    }

    private void WriteOutcome(ByteWriter writer)
    {
        writer.Int((int)_state);
        writer.Int((int)_flags);
    }

    private void ReadOutcome(ByteReader reader)
    {
        _state = (ReadingState)reader.Int();
        _flags = (ReadingFlags)reader.Int();
    }
}
