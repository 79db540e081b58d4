namespace Co2Node.Hardware;

/// <summary>Bluetooth LE, for advertising alone, and the cipher that goes with it. Any call may throw.</summary>
internal interface IRadio
{
    /// <summary>Starts the stack, and repeats one advertisement until <see cref="Stop"/>.</summary>
    /// <param name="serviceData">Begins with the service's 16-bit UUID.</param>
    /// <param name="name">May be empty. With the flags and the data it has to fit into 31 bytes.</param>
    void Start(byte[] serviceData, string name);

    /// <summary>Stops the stack, which no sleep does. It is needed after a start that failed, too.</summary>
    void Stop();

    /// <summary>AES-128 of one block of 16 bytes.</summary>
    byte[] Encrypt(byte[] key, byte[] block);
}
