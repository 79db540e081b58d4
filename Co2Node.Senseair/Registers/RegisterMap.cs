using System.Collections;
using Co2Node.Senseair.Models;

namespace Co2Node.Senseair.Registers;

/// <summary>
/// Finds a sensor's registers by name. It walks the model's list each time and keeps one register, because all of them
/// at once would take over 10 KB of an ESP32's heap.
/// </summary>
internal sealed class RegisterMap
{
    private readonly Driver _driver;

    public RegisterMap(Driver driver)
    {
        _driver = driver;
    }

    /// <summary>Takes a register's number in the manual too, such as HR32.</summary>
    public Register? Find(string name)
    {
        if (RawRegister.Parse(_driver, name) is { } raw)
        {
            _driver.ListRegisters(register => Learn(raw, register));
            return raw;
        }

        Register? found = null;
        _driver.ListRegisters(register => found = register.Name == name ? register : found);
        return found;
    }

    public string[] Names()
    {
        ArrayList names = new();
        _driver.ListRegisters(register => names.Add(register.Name));
        return (string[])names.ToArray(typeof(string));
    }

    private static void Learn(RawRegister raw, Register named)
    {
        if (raw.IsWritable && named is FieldRegister { IsWritable: true } setting
            && setting.Field.Number == raw.Field.Number)
        {
            raw.IsSetting = true;
            raw.IsAddress = named.IsAddress;
            raw.NeedsRestart = named.NeedsRestart;
        }
    }
}
