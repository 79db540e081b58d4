using System;

namespace Co2Node.Simulation;

/// <summary>
/// The Modbus side of a sensor: which frames it answers, and how. Registers go by number, address + 1.
/// </summary>
internal abstract class SimulatedSlave
{
    private const int AnySensor = 254;

    /// <summary>Intact frames that were addressed to this sensor while it listened.</summary>
    public int Requests { get; private set; }

    /// <summary>Write requests that were carried out.</summary>
    public int Writes { get; protected set; }

    /// <summary>Says nothing where the manual has it refuse a function or an address.</summary>
    public bool IsSilentOnUnknown { get; set; }

    /// <summary>Answers every request with exception 6, and does not carry it out.</summary>
    protected abstract bool IsBusy { get; }

    /// <summary>The address that it answers now.</summary>
    protected int ActiveAddress { get; set; }

    protected long ReadableInputs { get; set; }

    protected long ReadableHoldings { get; set; }

    protected long WritableHoldings { get; set; }

    /// <summary>The one write function that the model has: 6 or 16.</summary>
    protected int WriteFunction { get; set; } = 6;

    protected int MaxPacketBytes { get; set; } = SensorFrame.MaxBytes - 1;

    /// <summary>A read of more is an illegal value.</summary>
    protected int MaxQuantity { get; set; } = 8;

    /// <summary>A read of more does not fit the sensor's buffer, and is an illegal address.</summary>
    protected int MaxBufferedQuantity { get; set; } = 125;

    /// <summary>Handles one whole frame. Returns the reply's length, or 0 for silence.</summary>
    protected int Serve(byte[] request, int count, byte[] reply)
    {
        if (count < 4 || count > MaxPacketBytes || (request[0] != ActiveAddress && request[0] != AnySensor)
            || !SensorFrame.IsIntact(request, count))
        {
            return 0;
        }

        Requests++;
        reply[0] = request[0];
        reply[1] = request[1];
        int length;
        if (IsBusy)
        {
            length = SensorFrame.Refuse(reply, SensorFrame.Busy);
        }
        else if (request[1] == 3 || request[1] == 4)
        {
            length = count == 8 ? ServeRead(request, reply) : 0;
        }
        else if (request[1] == WriteFunction)
        {
            length = ServeWrite(request, count, reply);
        }
        else
        {
            length = ServeOther(request, count, reply);
        }

        bool isUnknown =
            reply[1] != request[1] && reply[2] is SensorFrame.IllegalFunction or SensorFrame.IllegalAddress;
        return length == 0 || (isUnknown && IsSilentOnUnknown) ? 0 : SensorFrame.Seal(reply, length);
    }

    /// <summary>Handles a function that is neither a read nor the write. Returns the length without the CRC.</summary>
    protected virtual int ServeOther(byte[] request, int count, byte[] reply) =>
        SensorFrame.Refuse(reply, SensorFrame.IllegalFunction);

    protected abstract int ReadInput(int number);

    protected abstract int ReadHolding(int number);

    protected abstract bool Accepts(int number, int value);

    protected abstract void WriteHolding(int number, int value);

    /// <summary>Called once all registers of a write are in place. Returns whether the write is acknowledged.</summary>
    protected virtual bool FinishWrite() => true;

    private int ServeRead(byte[] request, byte[] reply)
    {
        bool input = request[1] == 4;
        int first = SensorFrame.Word(request, 2) + 1;
        int quantity = SensorFrame.Word(request, 4);
        if (quantity == 0 || quantity > MaxQuantity)
        {
            return SensorFrame.Refuse(reply, SensorFrame.IllegalValue);
        }

        if (quantity > MaxBufferedQuantity
            || !RegisterSet.HasAll(input ? ReadableInputs : ReadableHoldings, first, quantity))
        {
            return SensorFrame.Refuse(reply, SensorFrame.IllegalAddress);
        }

        reply[2] = (byte)(2 * quantity);
        int length = 3;
        for (int number = first; number < first + quantity; number++)
        {
            int value = input ? ReadInput(number) : ReadHolding(number);
            reply[length++] = (byte)(value >> 8);
            reply[length++] = (byte)value;
        }

        return length;
    }

    private int ServeWrite(byte[] request, int count, byte[] reply)
    {
        if (count < 8)
        {
            return 0;
        }

        bool single = WriteFunction == 6;
        int first = SensorFrame.Word(request, 2) + 1;
        int quantity = single ? 1 : SensorFrame.Word(request, 4);
        int dataAt = single ? 4 : 7;
        if (count != dataAt + (2 * quantity) + 2 || (!single && request[6] != 2 * quantity))
        {
            return 0;
        }

        int refusal = CheckWrite(request, dataAt, first, quantity);
        if (refusal != 0)
        {
            return SensorFrame.Refuse(reply, refusal);
        }

        Writes++;
        for (int i = 0; i < quantity; i++)
        {
            WriteHolding(first + i, SensorFrame.Word(request, dataAt + (2 * i)));
        }

        Array.Copy(request, reply, 6);
        return FinishWrite() ? 6 : 0;
    }

    private int CheckWrite(byte[] request, int dataAt, int first, int quantity)
    {
        if (!RegisterSet.HasAll(WritableHoldings, first, quantity))
        {
            return SensorFrame.IllegalAddress;
        }

        bool accepted = quantity > 0;
        for (int i = 0; i < quantity; i++)
        {
            accepted &= Accepts(first + i, SensorFrame.Word(request, dataAt + (2 * i)));
        }

        return accepted ? 0 : SensorFrame.IllegalValue;
    }
}
