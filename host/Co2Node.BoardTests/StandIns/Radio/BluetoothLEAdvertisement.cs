using System;
using System.Collections;

namespace nanoFramework.Device.Bluetooth.Advertisement;

[Flags]
internal enum BluetoothLEAdvertisementFlags : uint
{
    None = 0,
    GeneralDiscoverableMode = 2,
    ClassicNotSupported = 4,
}

internal sealed class BluetoothLEAdvertisementDataSection(byte dataType, Buffer data)
{
    public byte DataType { get; } = dataType;

    public Buffer Data { get; } = data;
}

/// <summary>A property becomes a section when it is assigned, in that order.</summary>
internal sealed class BluetoothLEAdvertisement
{
    private BluetoothLEAdvertisementFlags _flags =
        BluetoothLEAdvertisementFlags.GeneralDiscoverableMode | BluetoothLEAdvertisementFlags.ClassicNotSupported;

    public ArrayList DataSections { get; } = new();

    public BluetoothLEAdvertisementFlags Flags
    {
        get => _flags;
        set
        {
            _flags = value;
            Add(0x01, new[] { (byte)value });
        }
    }

    public string LocalName
    {
        set
        {
            if (value.Length > 0)
            {
                Add(0x09, System.Text.Encoding.UTF8.GetBytes(value));
            }
        }
    }

    private void Add(byte type, byte[] data) =>
        DataSections.Add(new BluetoothLEAdvertisementDataSection(type, new Buffer(data)));
}
