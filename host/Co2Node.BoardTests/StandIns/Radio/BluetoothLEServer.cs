namespace nanoFramework.Device.Bluetooth;

internal sealed class BluetoothLEServer
{
    public static BluetoothLEServer Instance => new();

    public void Stop() => VirtualChip.Call("BluetoothLEServer.Stop").Bluetooth.StopStack();
}
