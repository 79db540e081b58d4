namespace Co2Node.Senseair.Modbus;

/// <summary>
/// The Modbus RTU functions that Senseair's sensors use. Registers go by their numbers in the manuals, which are one
/// more than their addresses on the wire. Nothing here allocates or throws.
/// </summary>
internal sealed class ModbusMaster : ModbusLink
{
    public const int LastAddress = 247;
    public const int MostReadRegisters = 32;
    public const int MostWriteRegisters = 15;

    private const int RequestBytes = 6;
    private const int WriteReplyBytes = 8;
    private const int MemoryReplyBytes = 4;
    private const int ObjectRequestBytes = 5;
    private const int LikelyObjectReplyBytes = 48;
    private const int ObjectStart = 10;

    // MEI type 0x0E, and read code 4 for a single object.
    private const int OneObject = 0x0E04;

    private int _lastNumber;

    public ModbusMaster(IClock clock, LineErrors errors)
        : base(clock, errors)
    {
    }

    /// <summary>The length of the identification object that was just read.</summary>
    public int ObjectBytes => Reply[ObjectStart - 1];

    /// <summary>From the function to the first register, which is all that a refusal or a short read says.</summary>
    private int ReplyHead => (Reply[1] << 24) | (Reply[2] << 16) | Word(0);

    public int ObjectByte(int index) => Reply[ObjectStart + index];

    /// <summary>A register of the read that has just succeeded, counted from 0.</summary>
    public int Word(int index) => (Reply[3 + index + index] << 8) | Reply[4 + index + index];

    /// <summary>Function 03 or 04. The values are in <see cref="Word"/> until the next request.</summary>
    public Result Read(int address, int function, int firstNumber, int count)
    {
        if (count is < 1 or > MostReadRegisters || !Begin(address, function, firstNumber - 1, count))
        {
            return Result.InvalidRequest;
        }

        int replyBytes = ReadOverheadBytes + count + count;
        if (firstNumber != _lastNumber)
        {
            // A reply does not name its register, so one that equals the last may be a second copy of it, as when
            // a request and its retry were both answered. The true one gets time to pass, and then we ask again.
            _lastNumber = firstNumber;
            int lastHead = ReplyHead;
            Result result = Exchange(RequestBytes, replyBytes);
            if (result.MayPass() || ReplyHead != lastHead)
            {
                return result;
            }

            QuietAtMs += ResponseMs;
        }

        return Exchange(RequestBytes, replyBytes);
    }

    /// <summary>Asks any sensor for input registers, only to hear how many answer. A refusal is an answer.</summary>
    public Result ListenToAll(int firstNumber, int count)
    {
        Begin(Sensor.AnyAddress, Function.ReadInput, firstNumber - 1, count);
        return Overhear(RequestBytes, ReadOverheadBytes + count + count);
    }

    /// <summary>Function 06.</summary>
    public Result WriteSingle(int address, int number, int value)
    {
        if (!KnowsEcho)
        {
            // The acknowledgement equals the request. Only a read can show whether the line would fake one.
            Result probe = Read(address, Function.ReadHolding, number, 1);
            if (!KnowsEcho)
            {
                return probe;
            }
        }

        return Begin(address, Function.WriteSingle, number - 1, value)
            ? Exchange(RequestBytes, WriteReplyBytes)
            : Result.InvalidRequest;
    }

    /// <summary>Function 0x10.</summary>
    public Result WriteMultiple(int address, int firstNumber, ushort[] values, int count)
    {
        if (count is < 1 or > MostWriteRegisters || !Begin(address, Function.WriteMultiple, firstNumber - 1, count))
        {
            return Result.InvalidRequest;
        }

        byte[] request = Request;
        int length = RequestBytes;
        request[length++] = (byte)(count + count);
        for (int i = 0; i < count; i++)
        {
            request[length++] = (byte)(values[i] >> 8);
            request[length++] = (byte)values[i];
        }

        return Exchange(length, WriteReplyBytes);
    }

    /// <summary>Function 0x2B / 0x0E with individual access, the only kind that the sensors have.</summary>
    public Result ReadObject(int address, int objectId) =>
        Begin(address, Function.ReadIdentification, OneObject, objectId << 8)
            ? Exchange(ObjectRequestBytes, LikelyObjectReplyBytes)
            : Result.InvalidRequest;

    /// <summary>Senseair's own function 0x41, for one byte of the sensor's RAM.</summary>
    public Result WriteMemory(int address, int location, int value)
    {
        const int ByteCount = 1;
        return Begin(address, Function.WriteMemory, location, (ByteCount << 8) | value)
            ? Exchange(RequestBytes, MemoryReplyBytes)
            : Result.InvalidRequest;
    }

    private bool Begin(int address, int function, int firstWord, int secondWord)
    {
        byte[] request = Request;
        request[0] = (byte)address;
        request[1] = (byte)function;
        request[2] = (byte)(firstWord >> 8);
        request[3] = (byte)firstWord;
        request[4] = (byte)(secondWord >> 8);
        request[5] = (byte)secondWord;
        return address is (>= 1 and <= LastAddress) or Sensor.AnyAddress;
    }
}
