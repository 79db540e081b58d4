using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Registers;

namespace Co2Node.Senseair.Models;

/// <summary>
/// The CO2 Engine family and the eSENSE. <see cref="LampSensor"/> has their status bits, reading and calibration.
/// </summary>
internal sealed class Co2Engine : LampSensor
{
    // Input registers.
    private const int Output1 = 22;
    private const int Output2 = 23;

    // The extended identification objects.
    private const int MemoryMapVersion = 0x80;
    private const int FirmwareRevision = 0x81;
    private const int SerialNumber = 0x82;
    private const int SensorType = 0x83;

    // The ELG and BLG.
    private const int SlowCycleMs = 20_000;

    private readonly Product _product;

    public Co2Engine(SensorPort port, Product product)
        : base(port, Sensor.AnyAddress)
    {
        _product = product;
        Scale = SendsTensOfPpm(product) ? 10 : 1;
    }

    public override SensorKind Kind => SensorKind.Co2Engine;

    /// <summary>
    /// The command may have just missed a cycle. An Engine that is not named may be one of the slow ones.
    /// </summary>
    protected override int MostCalibrationMs => _product is Product.Elg or Product.Blg or Product.None
        ? (2 * SlowCycleMs) + base.MostCalibrationMs
        : base.MostCalibrationMs;

    /// <summary>Whether the product has a high range, and sends ppm / 10.</summary>
    public static bool SendsTensOfPpm(Product product) => product is Product.Cnt or Product.Icb or Product.Blg;

    /// <summary>Finds the scale in the product code, unless it is known.</summary>
    public override Result Inspect()
    {
        if (IsScaleNamed || SendsTensOfPpm(_product))
        {
            return Result.Ok;
        }

        Result result = Identification(BasicObject.ProductCode).ReadText(out string code);
        code = code.ToUpper();
        Scale = code.Contains("CNT") || code.Contains("ICB") || code.Contains("BLG") ? 10 : 1;
        return result.IsUnsupported() ? Result.Ok : result;
    }

    public override void ListRegisters(RegisterHandler add)
    {
        base.ListRegisters(add);
        ListAlarmAndOutputStatus(add);
        add(new PercentRegister("output-1", Input(Output1)));
        add(new PercentRegister("output-2", Input(Output2)));
        ListBasicIdentification(add);
        add(new NumberRegister("map-version", Identification(MemoryMapVersion)).Info());
        add(new NumberRegister("firmware-type", Identification(FirmwareRevision).Bits(16, 8)).Info());
        add(new VersionRegister("firmware", Identification(FirmwareRevision)).Info());
        add(new NumberRegister(RegisterNames.Serial, Identification(SerialNumber).Bytes(4)).Info());
        add(new NumberRegister("type", Identification(SensorType).Bytes(3)).Info());
    }
}
