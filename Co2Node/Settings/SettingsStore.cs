using System;
using Co2Node.Hardware;
using Co2Node.Storage;

namespace Co2Node.Settings;

/// <summary>
/// The settings file, and a checked copy of it as numbers. The copy spares a timer wake the parsing, and stands in
/// when the file has become bad.
/// </summary>
internal class SettingsStore
{
    public const string TextPath = "settings.txt";
    public const string CopyPath = "co2node/settings.bin";

    private readonly IFiles _files;

    /// <summary>What is wrong with the file, or null. Known after <see cref="Reload"/>.</summary>
    public string? Problem;

    public SettingsStore(IFiles files)
    {
        _files = files;
    }

    /// <summary>The last good settings, or null.</summary>
    public NodeSettings? LoadCopy()
    {
        byte[] bytes = new byte[SettingsCopy.MostBytes];
        return ReadCopy(bytes) == Integrity.Whole
            ? SettingsCopy.Read(new ByteReader(bytes, Envelope.HeaderBytes))
            : null;
    }

    /// <summary>The same, from the state if that carries them. If not, it does from its next commit on.</summary>
    public NodeSettings? LoadCopy(StateStore state)
    {
        if (state.Settings is { } packed)
        {
            return SettingsCopy.Unpack(packed);
        }

        NodeSettings? copy = LoadCopy();
        state.Settings = copy == null ? null : SettingsCopy.Pack(copy);
        return copy;
    }

    /// <summary>The file's settings if they are good, otherwise the last good ones, otherwise null.</summary>
    /// <remarks>The PC tool puts a board's defaults under the file and its flags on top.</remarks>
    public virtual NodeSettings? Reload()
    {
        // A file without names takes them away.
        NodeSettings settings = new() { Name = string.Empty, SensorNames = new SensorName[0] };
        try
        {
            Problem = Parse(settings) ?? SettingsCheck.Find(settings);
        }
        catch (Exception)
        {
            Problem = "cannot be read";
        }

        return Problem == null ? settings : LoadCopy();
    }

    /// <summary>Makes these the last good settings. Returns whether they differ; throws if the flash fails.</summary>
    public bool SaveCopy(NodeSettings settings)
    {
        ByteWriter writer = new(new byte[SettingsCopy.MostBytes], Envelope.HeaderBytes);
        SettingsCopy.Write(writer, settings);
        int length = Envelope.Seal(writer.Bytes, Envelope.SettingsType, writer.Position);
        byte[] old = new byte[SettingsCopy.MostBytes];
        Integrity integrity = ReadCopy(old);
        if (integrity == Integrity.Newer || (integrity == Integrity.Whole && StartAlike(old, writer.Bytes, length)))
        {
            return false;
        }

        _files.Write(CopyPath, 0, writer.Bytes, length);
        return true;
    }

    /// <summary>Reads the file on top of these settings. Returns null, or what is wrong with it.</summary>
    protected virtual string? Parse(NodeSettings settings)
    {
        int sizeBytes = _files.SizeBytes(TextPath);
        if (sizeBytes == Files.Missing)
        {
            return "is missing; deploy the one from your board's folder";
        }

        if (sizeBytes > SettingsParser.MostFileBytes)
        {
            return SettingsParser.TooLarge;
        }

        byte[] file = new byte[sizeBytes];
        _files.Read(TextPath, 0, file);
        return SettingsParser.Apply(settings, file);
    }

    private static bool StartAlike(byte[] one, byte[] other, int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (one[i] != other[i])
            {
                return false;
            }
        }

        return true;
    }

    private Integrity ReadCopy(byte[] bytes)
    {
        try
        {
            return Envelope.Check(bytes, Envelope.SettingsType, _files.Read(CopyPath, 0, bytes));
        }
        catch (Exception)
        {
            return Integrity.Damaged;
        }
    }
}
