using Co2Node.Senseair.Modbus;
using Co2Node.Senseair.Registers;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Models;

/// <summary>The aSENSE on the K40 platform. <see cref="LampSensor"/> has its calibration.</summary>
internal sealed class Asense : LampSensor
{
    // Input registers. What the channels hold depends on the product.
    private const int SpaceTemp = 5;
    private const int Ch6 = 6;
    private const int Ch7 = 7;
    private const int Ch3 = 8;
    private const int Ch9 = 9;
    private const int Ch8 = 10;
    private const int Ch11 = 11;
    private const int Ch12 = 12;
    private const int MeasurementStatus = 13;
    private const int Out1Value = 22;

    // Holding registers.
    private const int SetPointAdjustment = 10;
    private const int SetPoint = 13;
    private const int Out1MinLimit = 14;

    // From IR13 on, each channel from CO2 on has these four bits.
    private const int FaultWarning = 1 << 0;
    private const int Fault = 1 << 1;
    private const int Overridden = 1 << 2;
    private const int OutOfService = 1 << 3;
    private const int BitsPerChannel = 4;
    private const int ChannelsPerRegister = 4;
    private const int SpaceTempStatus = 0xF << BitsPerChannel;

    private const int Outputs = 4;
    private const int VavCorrectionStepCentiC = 20;

    private readonly Product _product;

    public Asense(SensorPort port, Product product)
        : base(port, Sensor.AnyAddress)
    {
        _product = product;
    }

    public override SensorKind Kind => SensorKind.Asense;

    public override int StopBits => 2;

    private static Names ChannelStatusNames => new(
        new("warning", FaultWarning),
        new("fault", Fault),
        new("overridden", Overridden),
        new("out-of-service", OutOfService));

    /// <summary>IR1-IR5, and then the channels' status.</summary>
    public override Result Measure(Reading reading)
    {
        PowerUp();
        Result result = Master.Read(Address, Function.ReadInput, Status, SpaceTemp - Status + 1);
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        ReadingFlags flags = FlagsOf(Master.Word(0), out int unknownBits);
        int ppm = (short)Master.Word(Co2 - Status) * Scale;
        int temperatureCentiC = (short)Master.Word(SpaceTemp - Status);
        result = ReadInput(MeasurementStatus);
        if (result != Result.Ok)
        {
            return reading.Fail(result);
        }

        int channels = Master.Word(0);
        flags |= (channels & (Fault | OutOfService)) != 0 ? ReadingFlags.ChannelFault : ReadingFlags.None;
        flags |= (channels & (FaultWarning | Overridden)) != 0 ? ReadingFlags.ChannelDoubt : ReadingFlags.None;
        reading.TakeLevel(ppm, flags, unknownBits);
        if (reading.HasPpm && (channels & SpaceTempStatus) == 0)
        {
            reading.TemperatureCentiC = temperatureCentiC;
        }

        return result;
    }

    public override void ListRegisters(RegisterHandler add)
    {
        base.ListRegisters(add);
        ListAlarmAndOutputStatus(add);
        add(ChannelStatus("co2", Co2));
        AddChannel(add, SpaceTemp, "temperature", "C", decimals: 2);
        ListChannels(add);
        ListOutputs(add);
        ListSetPoints(add);
    }

    /// <summary>The error status, which differs from the other lamp sensors' in two bits.</summary>
    protected override ReadingFlags MeaningOfStatusBit(int bit) => bit switch
    {
        1 => ReadingFlags.UnknownStatus,
        7 => ReadingFlags.WarmUp,
        _ => base.MeaningOfStatusBit(bit),
    };

    /// <summary>Where the manual gives no unit and none follows from it, the count is shown.</summary>
    private void ListChannels(RegisterHandler add)
    {
        switch (_product)
        {
            case Product.Vav:
                AddChannel(add, Ch6, "temperature-setpoint", "C", decimals: 2);
                AddChannel(add, Ch7, "co2-setpoint-now", "ppm");
                break;
            case Product.Duo:
                AddChannel(add, Ch6, "absolute-humidity");
                AddChannel(add, Ch7, "dew-point", "C", decimals: 2);
                AddChannel(add, Ch3, "humidity", "%", decimals: 2);
                AddChannel(add, Ch9, "temperature-f", "F", decimals: 2);
                AddChannel(add, Ch8, "dew-point-f", "F", decimals: 2);
                AddChannel(add, Ch11, "enthalpy");
                break;
            case Product.VavRh:
                AddChannel(add, Ch6, "humidity", "%", decimals: 2);
                AddChannel(add, Ch7, "temperature-setpoint", "C", decimals: 2);
                AddChannel(add, Ch9, "humidity-setpoint", "%", decimals: 2);
                AddChannel(add, Ch8, "co2-setpoint-now", "ppm");
                break;
            case Product.MIII:
                AddChannel(add, Ch6, "co-setpoint", "ppm", decimals: 1);
                AddChannel(add, Ch7, "co2-setpoint-now", "ppm");
                AddChannel(add, Ch9, "co", "ppm", decimals: 1);
                break;
            case Product.CcFc:
                AddChannel(add, Ch7, "temperature-setpoint", "C", decimals: 2);
                AddChannel(add, Ch3, "flow-raw");
                AddChannel(add, Ch9, "temperature-raw");
                AddChannel(add, Ch8, "flow-setpoint");
                break;
            default:
                AddChannel(add, Ch6, "channel-6");
                AddChannel(add, Ch7, "channel-7");
                AddChannel(add, Ch3, "channel-3");
                AddChannel(add, Ch9, "channel-9");
                AddChannel(add, Ch8, "channel-8");
                AddChannel(add, Ch11, "channel-11");
                AddChannel(add, Ch12, "channel-12");
                break;
        }
    }

    private void AddChannel(RegisterHandler add, int number, string name, string unit = "", int decimals = 0)
    {
        add(new NumberRegister(name, Input(number).Signed(), unit, decimals));
        add(ChannelStatus(name, number));
    }

    private BitsRegister ChannelStatus(string channelName, int channelNumber)
    {
        int index = channelNumber - Co2;
        Field status = Input(MeasurementStatus + (index / ChannelsPerRegister))
            .Bits(index % ChannelsPerRegister * BitsPerChannel, BitsPerChannel);
        return new BitsRegister(channelName + "-status", status, ChannelStatusNames);
    }

    private void ListOutputs(RegisterHandler add)
    {
        for (int i = 0; i < Outputs; i++)
        {
            add(new PercentRegister("output-" + Numbers.Format(i + 1), Input(Out1Value + i)));
        }

        for (int i = 0; i < Outputs; i++)
        {
            string output = "output-" + Numbers.Format(i + 1);
            int minLimit = Out1MinLimit + (2 * i);
            add(new PercentRegister(output + "-min", Holding(minLimit)).Writable());
            add(new PercentRegister(output + "-max", Holding(minLimit + 1)).Writable());
        }
    }

    private void ListSetPoints(RegisterHandler add)
    {
        // The manual's SPC Local, and bPar0 to bPar4.
        add(SetPointCorrection("setpoint-correction").Writable(sbyte.MinValue, sbyte.MaxValue));
        add(new NumberRegister("parameter-0", Holding(SetPointAdjustment).LowByte()).Writable(0, 255));
        add(new NumberRegister("parameter-1", Holding(SetPointAdjustment + 1).LowByte()).Writable(0, 255));
        add(new NumberRegister("parameter-2", Holding(SetPointAdjustment + 1).HighByte()).Writable(0, 255));
        add(new NumberRegister("parameter-3", Holding(SetPointAdjustment + 2).LowByte()).Writable(0, 255));
        add(new NumberRegister("parameter-4", Holding(SetPointAdjustment + 2).HighByte()).Writable(0, 255));

        add(new SetPointRegister("co2-setpoint", Holding(SetPoint)));
        add(new NumberRegister("co2-setpoint-steps", Holding(SetPoint).HighByte()).Writable(0, 255));
        add(new NumberRegister("co2-setpoint-resolution", Holding(SetPoint).LowByte(), "ppm").Writable(1, 255));
    }

    private NumberRegister SetPointCorrection(string name)
    {
        Field steps = Holding(SetPointAdjustment).HighByte().Signed();
        return _product switch
        {
            Product.Vav => new NumberRegister(name, steps, "C", decimals: 2, step: VavCorrectionStepCentiC),
            Product.MIII => new NumberRegister(name, steps, "ppm"),
            _ => new NumberRegister(name, steps),
        };
    }
}
