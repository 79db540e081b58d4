using System;
using System.Security.Cryptography;
using Co2Node.Hardware;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.Advertisement;
using Buffer = nanoFramework.Device.Bluetooth.Buffer;

namespace Co2Node.Esp32;

internal sealed partial class Esp32Board
{
    partial void FitRadio() => Radio = new Esp32Radio();
}

/// <summary>The ESP32's Bluetooth LE. This file is all that the Bluetooth image adds to the usual one.</summary>
internal sealed class Esp32Radio : IRadio
{
    private const byte ServiceDataType = 0x16;

    private BluetoothLEAdvertisementPublisher? _publisher;

    public void Start(byte[] serviceData, string name)
    {
        _publisher = new BluetoothLEAdvertisementPublisher();
        BluetoothLEAdvertisement advertisement = _publisher.Advertisement;

        // The property shows these from the start, but sends nothing until it is assigned.
        advertisement.Flags =
            BluetoothLEAdvertisementFlags.GeneralDiscoverableMode | BluetoothLEAdvertisementFlags.ClassicNotSupported;
        advertisement.DataSections.Add(
            new BluetoothLEAdvertisementDataSection(ServiceDataType, new Buffer(serviceData)));

        // Last, because what does not fit moves to the scan response, which a passive scanner never asks for.
        advertisement.LocalName = name;
        _publisher.Start();
        if (_publisher.Status != BluetoothLEAdvertisementPublisherStatus.Started)
        {
            throw new InvalidOperationException("it refused to advertise");
        }
    }

    public void Stop()
    {
        if (_publisher is not { } publisher)
        {
            return;
        }

        try
        {
            if (publisher.Status == BluetoothLEAdvertisementPublisherStatus.Started)
            {
                publisher.Stop();
            }
        }
        finally
        {
            // Only this stops the stack. If it throws, the board tries once more before it sleeps.
            BluetoothLEServer.Instance.Stop();
            _publisher = null;
        }
    }

    public byte[] Encrypt(byte[] key, byte[] block) => new Aes(CipherMode.ECB) { Key = key }.Encrypt(block);
}
