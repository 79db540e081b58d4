using Co2Node.Settings;
using Co2Node.Simulation;

namespace Co2Node.Cli.Output;

/// <summary><c>--trace</c>: every frame, pin change, flash write and sleep, with its time, on standard error.</summary>
internal sealed class TraceObserver(Terminal terminal, NodeSettings settings) : IBoardObserver
{
    private readonly (int Pin, string Name)[] _pinNames =
    [
        (settings.EnPin, "EN"), (settings.ReadyPin, "ready"), (settings.TxPin, "TX"), (settings.LedPin, "LED"),
        (settings.BuzzerPin, "buzzer"),
    ];

    public void Printed(long worldMs, string line) => Write(worldMs, "usb " + line);

    public void Sent(long worldMs, byte[] bytes, int count) => Write(worldMs, "tx " + Hex(bytes, count));

    public void Received(long worldMs, byte[] bytes, int count) => Write(worldMs, "rx " + Hex(bytes, count));

    public void PinChanged(long worldMs, int pin, bool high)
    {
        string? name = _pinNames.FirstOrDefault(known => known.Pin == pin).Name;
        Write(worldMs, $"{name ?? $"GPIO {pin}"} {(high ? "high" : "low")}");
    }

    public void Broadcast(long worldMs, byte[] packet) => Write(worldMs, "ble " + Hex(packet, packet.Length));

    public void FlashWritten(long worldMs, string path, int position, int count) =>
        Write(worldMs, $"flash {path}: {count} bytes at {position}");

    public void Slept(long worldMs, int durationMs, bool deep) =>
        Write(worldMs, $"{(deep ? "deep" : "light")} sleep {durationMs} ms");

    private static string Hex(byte[] bytes, int count) => BitConverter.ToString(bytes, 0, count).Replace('-', ' ');

    private void Write(long worldMs, string text)
    {
        terminal.Out.Flush();
        terminal.Error.WriteLine($"{DateTimeOffset.FromUnixTimeMilliseconds(worldMs):HH:mm:ss.fff} {text}");
    }
}
