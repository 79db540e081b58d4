namespace nanoFramework.Device.Bluetooth;

internal sealed class Buffer(byte[] array)
{
    public byte[] Data { get; } = array;
}
