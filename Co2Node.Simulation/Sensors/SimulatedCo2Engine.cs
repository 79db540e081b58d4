namespace Co2Node.Simulation;

/// <summary>The CO2 Engine family and the eSENSE.</summary>
internal sealed class SimulatedCo2Engine : SimulatedLampSensor
{
    public SimulatedCo2Engine(SimulatedClock clock, IRoom room, string product = "sta")
        : base("co2-engine", clock, room)
    {
        ReadableInputs |= RegisterSet.Of(23);
        MaxPacketBytes = 28;
        MaxBufferedQuantity = 6;
        Scale = product == "cnt" || product == "icb" || product == "blg" ? 10 : 1;
        CycleMs = product == "elg" || product == "blg" ? 20_000 : CycleMs;

        // Only the K30's product code is printed in the manual.
        string code = product == "esense" ? "eSENSE" : "CO2 Engine " + (product == "sta" ? "K30" : product.ToUpper());
        Identity = new DeviceIdentity("SenseAir AB", code, "V1.00", true);
    }

    public DeviceIdentity Identity { get; }

    public static bool IsProduct(string name) =>
        name == "sta" || name == "cnt" || name == "icb" || name == "elg" || name == "blg" || name == "esense";

    // Output 2 is given half the slope, so that the two cannot be swapped unnoticed.
    protected override int LiveInput(int number) => number == 23 ? Output / 2 : base.LiveInput(number);

    protected override int ServeOther(byte[] request, int count, byte[] reply) =>
        request[1] == DeviceIdentity.Function
            ? Identity.Serve(request, count, reply, Serial)
            : base.ServeOther(request, count, reply);
}
