using System.Text.Json;

namespace Co2Node.ToolTests.Ports;

/// <summary>The drivers against somebody else's Modbus server, which holds each manual's register map.</summary>
[TestClass]
public class PymodbusTests
{
    // Debian's package is for Debian's Python, whichever one is first on the path.
    private const string Python = "/usr/bin/python3";

    [TestMethod]
    [DataRow("s8", "1-4 22 26-31", "1-2 32", "s8", "pwm-output=50.0 serial=305419896 firmware=1.84 abc-period=180")]
    [DataRow("vs18", "1-4 22 26-31", "1-2 32", "s8", "pwm-output=50.0 serial=305419896 firmware=1.84 abc-period=180")]
    [DataRow("s88", "1-5 25-31", "1-2 4 32", "s88", "abc-period=180")]
    [DataRow("co2-engine", "1-4 22-23", "1-2 32", "co2-engine", "output-1=50.0 vendor=SenseAir abc-period=180")]
    [DataRow("asense", "1-15 22-25", "1-2 10-21 32", "asense", "temperature=23.68 output-1=50.0 co2-setpoint=600")]
    [DataRow("sunrise-se11", "1 4-5", "1-15", "sunrise-se11", "co2-unfiltered=2368 mode=continuous abc-period=90")]
    [DataRow("sunrise", "1-5 7 9 24 29-31", "1-20 34-48", "sunrise",
        "temperature=23.68 serial=305419896 pressure=997.5")]
    public void EachModelIsDetectedAndRead(string model, string inputs, string holdings, string detected, string values)
    {
        using var cable = new Cable();
        using var server = Serve(cable, inputs, holdings);

        var reading = ToolRun.Done($"read --json --trace {Cable.PatientPort}", cable.Near).Json;
        var info = ToolRun.Done($"info --json --trace {Cable.PatientPort}", cable.Near).Json;
        var registers = ToolRun.Done($"get --json --sensor {model} --trace {Cable.PatientPort}", cable.Near).Objects;

        Assert.AreEqual("1351 ok", $"{reading["ppm"]} {reading["state"]}");
        Assert.AreEqual(detected, (string)info["model"]);
        string[] found = [.. registers.Select(register => $"{register["name"]}={register["value"]}")];
        foreach (string value in values.Split(' ').Append("co2=1351"))
        {
            Assert.Contains(value, found);
        }
    }

    [TestMethod]
    public void AWriteIsConfirmedAndASecondOneLeftOut()
    {
        using var cable = new Cable();
        using var server = Serve(cable, "1-4 22 26-31", "1-2 32");

        var first = ToolRun.Done($"abc off --sensor s8 --trace {Cable.PatientPort}", cable.Near);
        var second = ToolRun.Done($"abc off --sensor s8 --trace {Cable.PatientPort}", cable.Near);

        Assert.Contains("tx 68 06 00 1F 00 00 B1 35", first.Error);
        Assert.DoesNotContain(" 06 00 1F", second.Error);
    }

    [TestMethod]
    public void WithEnoughLatencyAServerThatIsHeldUpIsAskedJustOnce()
    {
        using var cable = new Cable();
        using var server = Serve(cable, "1-4 22 26-31", "1-2 32");
        server.Signal("STOP");
        using var tool = Child.Tool($"read --sensor s8 --trace {Cable.PatientPort}", cable.Near).AwaitError("tx FE 04");

        // The delay is the fault under test: longer than all three attempts take at the usual latency.
        Thread.Sleep(2500);
        server.Signal("CONT");

        var read = tool.Finish();
        Assert.Contains("1351 ppm ok", read.Out);
        Assert.DoesNotContain(" tx ", read.Error);
    }

    private static Child Serve(Cable cable, string inputs, string holdings)
    {
        using (var probe = new Child(Python, "-c", "import pymodbus.server.async_io, serial"))
        {
            if (probe.Finish().ExitCode != 0)
            {
                Child.Skip("python3-pymodbus");
            }
        }

        Dictionary<int, int> inputValues =
            new() { [4] = 1351, [5] = 2368, [22] = 8192, [29] = 0x0154, [30] = 0x1234, [31] = 0x5678 };
        Dictionary<int, int> holdingValues = new() { [12] = 16, [13] = 0x0C32, [14] = 90, [32] = 180, [47] = 9975 };
        return new Child(
            Python,
            Path.Combine(AppContext.BaseDirectory, "Ports", "modbus_server.py"),
            cable.Far,
            Registers(inputs, inputValues),
            Registers(holdings, holdingValues),
            """{"0": "SenseAir", "1": "K30", "2": "V1.00", "128": "A", "129": "ABC", "130": "ABCD", "131": "ABC"}""")
            .AwaitError("listening");
    }

    private static string Registers(string ranges, Dictionary<int, int> values) => JsonSerializer.Serialize(
        ranges.Split(' ').Select(range => Array.ConvertAll(range.Split('-'), int.Parse))
            .SelectMany(ends => Enumerable.Range(ends[0], ends[^1] - ends[0] + 1))
            .ToDictionary(number => number, values.GetValueOrDefault));
}
