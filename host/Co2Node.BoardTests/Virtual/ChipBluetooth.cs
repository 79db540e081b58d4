using System;
using System.Collections.Generic;
using Co2Node.Simulation;
using nanoFramework.Device.Bluetooth.Advertisement;

namespace Co2Node.BoardTests.Virtual;

/// <summary>The Bluetooth stack. The board counts a sleep with it running as a violation.</summary>
internal sealed class ChipBluetooth(VirtualChip chip)
{
    /// <summary>False for a runtime without Bluetooth, on which the program starts all the same.</summary>
    public bool HasNativePart { get; set; } = true;

    /// <summary>For how long the start holds up every thread, the deadline's too.</summary>
    public int BlockingMs { get; set; }

    /// <summary>What did not fit into the advertisement. A passive scanner never sees it.</summary>
    public List<byte> ScanResponse { get; } = [];

    public bool Advertise(BluetoothLEAdvertisement advertisement)
    {
        NeedNativePart();
        chip.Board.Radio.StartStack();
        chip.Board.Clock.Advance(BlockingMs);
        List<byte> packet = [];
        foreach (BluetoothLEAdvertisementDataSection section in advertisement.DataSections)
        {
            byte[] bytes = [(byte)(section.Data.Data.Length + 1), section.DataType, .. section.Data.Data];
            (packet.Count + bytes.Length <= SimulatedRadio.MostPacketBytes ? packet : ScanResponse).AddRange(bytes);
        }

        return chip.Board.Radio.Advertise([.. packet]);
    }

    public void StopStack()
    {
        NeedNativePart();
        chip.Board.Radio.Stop();
    }

    private void NeedNativePart()
    {
        if (!HasNativePart)
        {
            throw new NotSupportedException("no native part");
        }
    }
}
