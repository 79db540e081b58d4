using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Registers;

/// <summary>A register by its number in the manual, such as IR4 or HR32, as an unsigned word.</summary>
internal sealed class RawRegister : NumberRegister
{
    private const string InputPrefix = "IR";
    private const string HoldingPrefix = "HR";
    private const int LastNumber = 65536;

    /// <summary>Whether the model has a named register here that can be set.</summary>
    public bool IsSetting;

    private RawRegister(string prefix, Field field)
        : base(prefix + Numbers.Format(field.Number), field)
    {
    }

    /// <summary>Null if the name is no such thing.</summary>
    public static RawRegister? Parse(Driver driver, string name)
    {
        name = name.ToUpper();
        bool isHolding = name.StartsWith(HoldingPrefix);
        if (!(isHolding || name.StartsWith(InputPrefix))
            || !Numbers.TryParse(name.Substring(InputPrefix.Length), 1, LastNumber, out int number))
        {
            return null;
        }

        if (!isHolding)
        {
            return new RawRegister(InputPrefix, new Field(driver, Function.ReadInput, number));
        }

        RawRegister register = new(HoldingPrefix, new Field(driver, Function.ReadHolding, number));
        register.Writable(short.MinValue, ushort.MaxValue);
        return register;
    }

    /// <summary>
    /// A setting is written and read back as under its name. Anything else may be a command, which can be neither
    /// compared nor read back.
    /// </summary>
    public override Result Write(SensorEditor editor, int count) =>
        IsSetting ? base.Write(editor, count & ushort.MaxValue) : Field.Driver.Store(Field.Number, count);
}
