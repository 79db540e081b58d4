using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Registers;

/// <summary>Where a value lies in one sensor: a register or an identification object, or some of its bits.</summary>
internal sealed class Field
{
    private const int WordBits = 16;
    private const int MostNumberBytes = 4;

    private readonly int _function;
    private int _lowestBit;
    private int _bits = WordBits;
    private bool _isSigned;

    public readonly Driver Driver;
    public readonly int Number;

    public Field(Driver driver, int function, int number)
    {
        Driver = driver;
        _function = function;
        Number = number;
    }

    public int Mask => ((1 << _bits) - 1) << _lowestBit;

    public Field Bits(int lowestBit, int count)
    {
        _lowestBit = lowestBit;
        _bits = count;
        return this;
    }

    public Field Bit(int bit) => Bits(bit, 1);

    public Field LowByte() => Bits(0, 8);

    public Field HighByte() => Bits(8, 8);

    /// <summary>More than two end in the next register.</summary>
    public Field Bytes(int count) => Bits(0, count * 8);

    public Field Signed()
    {
        _isSigned = true;
        return this;
    }

    /// <summary>The count at its place in the register.</summary>
    public int Place(int count) => (count << _lowestBit) & Mask;

    public Result Read(out long count)
    {
        Result result = _function == Function.ReadIdentification ? ReadObject(out count) : ReadRegisters(out count);
        count = CountIn(count);
        return result;
    }

    /// <summary>The count within the whole register or object.</summary>
    public long CountIn(long raw)
    {
        long range = 1L << _bits;
        long count = (raw >> _lowestBit) & (range - 1);
        return _isSigned && count >= range / 2 ? count - range : count;
    }

    /// <summary>Reads an object, with all but printable ASCII replaced: it is a stranger's text.</summary>
    public Result ReadText(out string text)
    {
        ModbusMaster master = Driver.Master;
        Result result = master.ReadObject(Driver.Address, Number);
        char[] chars = new char[result == Result.Ok ? master.ObjectBytes : 0];
        for (int i = 0; i < chars.Length; i++)
        {
            int code = master.ObjectByte(i);
            chars[i] = code switch
            {
                0 => ' ',
                >= ' ' and <= '~' => (char)code,
                _ => '?',
            };
        }

        text = chars.Length == 0 ? string.Empty : new string(chars).Trim();
        return result;
    }

    private Result ReadRegisters(out long raw)
    {
        ModbusMaster master = Driver.Master;
        bool isDouble = _bits > WordBits;
        Result result = master.Read(Driver.Address, _function, Number, isDouble ? 2 : 1);
        raw = isDouble ? ((long)master.Word(0) << WordBits) + master.Word(1) : master.Word(0);
        return result;
    }

    private Result ReadObject(out long raw)
    {
        ModbusMaster master = Driver.Master;
        Result result = master.ReadObject(Driver.Address, Number);
        raw = 0;
        for (int i = 0; i < Numbers.Min(master.ObjectBytes, MostNumberBytes); i++)
        {
            raw = (raw << 8) + master.ObjectByte(i);
        }

        return result;
    }
}
