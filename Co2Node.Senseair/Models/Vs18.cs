namespace Co2Node.Senseair.Models;

/// <summary>The VS18-RS485: an S8 whose address can be changed, by writing to its RAM with function 0x41.</summary>
internal sealed class Vs18 : S8
{
    private const int AddressLocation = 0x20;
    private const int CommandLocation = 0x60;
    private const int SaveCommand = 0x02;
    private const int ResetCommand = 0xFF;
    private const int ResetMs = 1000;

    public Vs18(SensorPort port)
        : base(port, Sensor.FactoryAddress)
    {
    }

    public override SensorKind Kind => SensorKind.Vs18;

    public override bool CanChangeAddress => true;

    /// <summary>The manual's three steps: write the address, save it, reset.</summary>
    public override bool ChangeAddress(int newAddress)
    {
        // The first step moves the sensor at once, even when its reply is lost.
        if (Master.WriteMemory(Address, AddressLocation, newAddress) != Result.Ok
            && Detector.Probe(Master, newAddress).IsLineFault())
        {
            return false;
        }

        if (Master.WriteMemory(newAddress, CommandLocation, SaveCommand) != Result.Ok)
        {
            return false;
        }

        Master.WriteMemory(newAddress, CommandLocation, ResetCommand);
        Port.Doze(ResetMs);
        return true;
    }
}
