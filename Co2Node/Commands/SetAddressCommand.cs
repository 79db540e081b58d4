using Co2Node.Node;
using Co2Node.Senseair;
using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Models;
using Co2Node.Senseair.Text;

namespace Co2Node.Commands;

/// <summary><c>set-address</c>. If it breaks off, it says where the sensor is.</summary>
internal sealed class SetAddressCommand
{
    private readonly AttachedSensor _sensor;
    private readonly Driver _driver;
    private readonly IReply _reply;

    public SetAddressCommand(AttachedSensor sensor, IReply reply)
    {
        _sensor = sensor;
        _driver = sensor.Driver;
        _reply = reply;
    }

    public int Run(string? text)
    {
        if (text == null || !Numbers.TryParse(text, 1, ModbusMaster.LastAddress, out int address))
        {
            return _reply.EndRefused("the new address must be 1 to 247");
        }

        if (!_driver.CanChangeAddress)
        {
            return _reply.EndRefused(
                "only a sunrise and a vs18 can change their address; name a vs18, as it looks like an s8");
        }

        _sensor.Connect();
        Result result = _sensor.MakeSureOfAddress();
        result = result == Result.Ok ? _driver.Ping() : result;
        if (result != Result.Ok)
        {
            return _reply.End(result, _sensor);
        }

        if (address != _driver.Address && !TryMove(address))
        {
            return ExitCode.Failed;
        }

        _reply.Number("address", address);
        return ExitCode.Done;
    }

    private bool TryMove(int newAddress)
    {
        // A garbled answer may be two sensors that are there already.
        if (Detector.Probe(_driver.Master, newAddress) is not (Result.NoReply or Result.EchoOnly))
        {
            _reply.Fail("something answers at " + newAddress.ToString() + " already; nothing was changed");
            return false;
        }

        // The port may fail too, or the user may break off.
        string? whereabouts = _driver.Address.ToString() + " or " + newAddress.ToString() + "; scan for it";
        try
        {
            whereabouts = Move(newAddress, whereabouts);
        }
        finally
        {
            if (whereabouts != null)
            {
                _reply.Fail("the change broke off; the sensor is at " + whereabouts);
            }
        }

        if (whereabouts == null)
        {
            _reply.Note("settings that name the old address need the new one");
        }

        return whereabouts == null;
    }

    /// <summary>Returns null if the sensor is at the new address for good, and otherwise where it is.</summary>
    private string? Move(int newAddress, string unknownWhereabouts)
    {
        const string Later = ", but after a power-off maybe ";
        string oldText = _driver.Address.ToString();
        string newText = newAddress.ToString();
        bool isStored = _driver.ChangeAddress(newAddress);
        if (AnswersAt(newAddress))
        {
            return isStored ? null : newText + Later + oldText;
        }

        if (AnswersAt(_driver.Address))
        {
            return _driver.TakesAddressAtRestart ? oldText + Later + newText : oldText;
        }

        return unknownWhereabouts;
    }

    private bool AnswersAt(int address) => !Detector.Probe(_driver.Master, address).IsLineFault();
}
