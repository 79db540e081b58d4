using System;
using Co2Node.Hardware;

namespace Co2Node.Storage;

/// <summary>
/// Whose history this is. It has a file of its own, which a timer wake never opens. docs/formats.md has the layout.
/// </summary>
internal sealed class NodeIdentity
{
    public const string Path = "co2node/node.bin";

    private const int IdBytes = 6;
    private const int MostBytes = 8192;

    // Of a character, an address or a count.
    private const int MostNumberBytes = 3;

    private byte[] _id = new byte[0];
    private bool _isNewer;

    /// <summary>Empty if the node has none.</summary>
    public string Name = string.Empty;

    public SensorName[] SensorNames = new SensorName[0];

    /// <summary>False if the file is missing, as release 1.0 leaves it, or cannot be understood.</summary>
    public bool HasId => _id.Length > 0;

    /// <summary>Twelve hex digits, drawn at random when the history began. Empty unless <see cref="HasId"/>.</summary>
    public string Id
    {
        get
        {
            string text = string.Empty;
            foreach (byte part in _id)
            {
                text += part.ToString("X2");
            }

            return text.ToLower();
        }
    }

    /// <summary>Throws if the flash cannot be read.</summary>
    public static NodeIdentity Load(IFiles files)
    {
        NodeIdentity identity = new();
        int sizeBytes = files.SizeBytes(Path);
        if (sizeBytes is <= 0 or > MostBytes)
        {
            return identity;
        }

        // One to spare, or a damaged length would look like the long file of a later release.
        byte[] bytes = new byte[sizeBytes + 1];
        Integrity integrity = Envelope.Check(bytes, Envelope.IdentityType, files.Read(Path, 0, bytes));
        identity._isNewer = integrity == Integrity.Newer;
        return integrity != Integrity.Whole || identity.TryRead(bytes) ? identity : new NodeIdentity();
    }

    /// <summary>Writes the file if anything is new. Throws if the flash fails.</summary>
    /// <param name="files">The flash.</param>
    /// <param name="name">Null leaves it as it is.</param>
    /// <param name="sensorNames">Null leaves them as they are.</param>
    /// <param name="isNewHistory">Eras and node time start afresh, and must not be merged with earlier ones.</param>
    public void Keep(IFiles files, string? name, SensorName[]? sensorNames, bool isNewHistory)
    {
        bool keepsId = HasId && !isNewHistory;
        name ??= Name;
        sensorNames ??= SensorNames;
        if (_isNewer || (keepsId && name == Name && AreAlike(sensorNames, SensorNames)))
        {
            return;
        }

        _id = keepsId ? _id : NewId();
        Name = name;
        SensorNames = sensorNames;
        Save(files);
    }

    /// <summary>The name of the sensor at that address, or null if it has none of its own.</summary>
    public string? SensorNameAt(int address)
    {
        foreach (SensorName sensor in SensorNames)
        {
            if (sensor.Address == address)
            {
                return sensor.Name;
            }
        }

        return null;
    }

    /// <summary>A GUID starts with random bytes, which an ESP32 takes from its hardware.</summary>
    private static byte[] NewId()
    {
        byte[] id = new byte[IdBytes];
        Array.Copy(Guid.NewGuid().ToByteArray(), id, IdBytes);
        return id;
    }

    private static bool AreAlike(SensorName[] one, SensorName[] other)
    {
        bool areAlike = one.Length == other.Length;
        for (int i = 0; areAlike && i < one.Length; i++)
        {
            areAlike = one[i].Address == other[i].Address && one[i].Name == other[i].Name;
        }

        return areAlike;
    }

    private static void WriteText(ByteWriter writer, string text)
    {
        char[] chars = text.ToCharArray();
        writer.Int(chars.Length);
        foreach (char unit in chars)
        {
            writer.Int(unit);
        }
    }

    private static string ReadText(ByteReader reader)
    {
        char[] chars = new char[reader.Int()];
        for (int i = 0; i < chars.Length; i++)
        {
            chars[i] = (char)reader.Int();
        }

        return new string(chars);
    }

    private void Save(IFiles files)
    {
        int numbers = Name.Length + 2;
        foreach (SensorName sensor in SensorNames)
        {
            numbers += sensor.Name.Length + 2;
        }

        byte[] bytes = new byte[Envelope.OverheadBytes + IdBytes + (numbers * MostNumberBytes)];
        ByteWriter writer = new(bytes, Envelope.HeaderBytes);
        writer.Copy(_id, 0, IdBytes);
        WriteText(writer, Name);
        writer.Int(SensorNames.Length);
        foreach (SensorName sensor in SensorNames)
        {
            writer.Int(sensor.Address);
            WriteText(writer, sensor.Name);
        }

        files.Write(Path, 0, bytes, Envelope.Seal(bytes, Envelope.IdentityType, writer.Position));
    }

    /// <summary>One case of damage in 65,536 passes the CRC, and must not keep the readings from being read.</summary>
    private bool TryRead(byte[] bytes)
    {
        try
        {
            Read(new ByteReader(bytes, Envelope.HeaderBytes));
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private void Read(ByteReader reader)
    {
        _id = new byte[IdBytes];
        reader.Copy(_id, 0, IdBytes);
        Name = ReadText(reader);
        SensorNames = new SensorName[reader.Int()];
        for (int i = 0; i < SensorNames.Length; i++)
        {
            SensorNames[i] = new SensorName(reader.Int(), ReadText(reader));
        }
    }
}
