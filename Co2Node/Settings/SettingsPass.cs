using System.Collections;

namespace Co2Node.Settings;

/// <summary>
/// One walk through <see cref="NodeSettings.Declare"/>: to get the numbers, to set them, or for the keys.
/// </summary>
internal sealed class SettingsPass
{
    private readonly int[] _numbers;
    private readonly bool _sets;
    private readonly ArrayList? _keys;
    private int _place;

    private SettingsPass(int[] numbers, bool sets, ArrayList? keys)
    {
        _numbers = numbers;
        _sets = sets;
        _keys = keys;
    }

    /// <summary>Each setting's number, at its place.</summary>
    public static int[] GetNumbers(NodeSettings settings)
    {
        int[] numbers = new int[NodeSettings.Places];
        settings.Declare(new SettingsPass(numbers, sets: false, null));
        return numbers;
    }

    /// <summary>The settings beyond the last number stay as they are.</summary>
    public static void SetNumbers(NodeSettings settings, int[] numbers) =>
        settings.Declare(new SettingsPass(numbers, sets: true, null));

    public static Key[] GetKeys(NodeSettings settings)
    {
        ArrayList keys = new();
        settings.Declare(new SettingsPass(new int[NodeSettings.Places], sets: false, keys));
        return (Key[])keys.ToArray(typeof(Key));
    }

    /// <summary>Joins a member to its place. Returns null unless the keys are wanted.</summary>
    public SettingsPass? At(int place, ref int member)
    {
        if (!_sets)
        {
            _numbers[place] = member;
        }
        else if (place < _numbers.Length)
        {
            member = _numbers[place];
        }

        _place = place;
        return _keys == null ? null : this;
    }

    /// <summary>
    /// For a setting that is more than a number. Its key sets it, and <see cref="SettingsCopy"/> stores it.
    /// </summary>
    public SettingsPass? At(int place)
    {
        int unused = 0;
        return At(place, ref unused);
    }

    public void Is(Key key)
    {
        key.Place = _place;
        _keys!.Add(key);
    }
}
