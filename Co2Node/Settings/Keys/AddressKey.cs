using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Text;

namespace Co2Node.Settings;

/// <summary>A Modbus address, or the one at which any sensor answers.</summary>
internal sealed class AddressKey : Key
{
    public AddressKey(string name)
        : base(name)
    {
    }

    protected override string Allowed => "1 to 247, or 254 for any sensor";

    protected override bool TryParse(string text, out int number) =>
        Numbers.TryParse(text, 0, out number) && number is (>= 1 and <= ModbusMaster.LastAddress) or Sensor.AnyAddress;
}
