using System;
using Co2Node.Senseair.Text;

namespace Co2Node.Senseair.Models;

/// <summary>What a Sunrise in single mode forgets when EN goes low, and whose it is.</summary>
internal sealed class SunriseState
{
    public const int MostWords = 14;

    /// <summary>HR5-HR9, or HR35 and on. The first is the ABC time; the rest are opaque.</summary>
    public readonly ushort[] Words = new ushort[MostWords];

    /// <summary>How many of the words are valid.</summary>
    public int Count;

    /// <summary>The host's time up to which the ABC hours have been counted.</summary>
    public int CountedUntilSeconds;

    public SensorKind OwnerKind;

    /// <summary>The sensor's serial number; on a model without one, its own address.</summary>
    public int OwnerId;

    /// <summary>Whether the last <see cref="CountHours"/> added any.</summary>
    public bool HasNewHour;

    public bool IsEmpty => Count == 0;

    public int AbcHours => Words[0];

    public void Forget() => Count = 0;

    /// <summary>Forgets the state unless it came from this sensor.</summary>
    public void Claim(SensorKind kind, int id)
    {
        if (kind != OwnerKind || id != OwnerId)
        {
            Forget();
            OwnerKind = kind;
            OwnerId = id;
        }
    }

    /// <summary>
    /// Real state has zero words, but nothing except zeros is no state, and must never be written back.
    /// </summary>
    public bool TryTake(ushort[] words, int count)
    {
        int anyBits = 0;
        for (int i = 0; i < count; i++)
        {
            anyBits |= words[i];
        }

        if (anyBits == 0)
        {
            return false;
        }

        Array.Copy(words, Words, count);
        Count = count;
        return true;
    }

    public ushort[] ToArray()
    {
        ushort[] words = new ushort[Count];
        Array.Copy(Words, words, Count);
        return words;
    }

    /// <summary>Adds the whole hours that have passed to the ABC time, and keeps the remainder for later.</summary>
    public void CountHours(int nowSeconds)
    {
        if (IsEmpty || nowSeconds < CountedUntilSeconds)
        {
            CountedUntilSeconds = nowSeconds;
            return;
        }

        int hours = (nowSeconds - CountedUntilSeconds) / Seconds.PerHour;
        HasNewHour = hours > 0;
        CountedUntilSeconds += hours * Seconds.PerHour;
        AddAbcHours(hours);
    }

    public void AddAbcHours(int hours) => Words[0] += (ushort)Numbers.Min(hours, ushort.MaxValue - AbcHours);
}
