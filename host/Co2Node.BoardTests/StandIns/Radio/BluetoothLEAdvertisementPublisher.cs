namespace nanoFramework.Device.Bluetooth.Advertisement;

internal enum BluetoothLEAdvertisementPublisherStatus
{
    Created = 0,
    Waiting = 1,
    Started = 2,
    Stopped = 4,
}

internal sealed class BluetoothLEAdvertisementPublisher
{
    public BluetoothLEAdvertisement Advertisement { get; } = new();

    public BluetoothLEAdvertisementPublisherStatus Status { get; private set; }

    /// <summary>A refusal throws nothing.</summary>
    public void Start() => Status = VirtualChip.Call("Publisher.Start").Bluetooth.Advertise(Advertisement)
        ? BluetoothLEAdvertisementPublisherStatus.Started
        : BluetoothLEAdvertisementPublisherStatus.Waiting;

    /// <summary>The stack goes on running.</summary>
    public void Stop()
    {
        VirtualChip.Call("Publisher.Stop");
        Status = BluetoothLEAdvertisementPublisherStatus.Stopped;
    }
}
