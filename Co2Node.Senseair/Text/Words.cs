using System;

namespace Co2Node.Senseair.Text;

/// <summary>Takes text apart and puts it together, which CoreLibrary has little for.</summary>
internal static class Words
{
    /// <summary>Adds a word to a list that may be empty.</summary>
    public static string Join(string list, string separator, string word) =>
        list.Length == 0 ? word : list + separator + word;

    public static string Join(string separator, string[] words)
    {
        string text = words.Length == 0 ? string.Empty : words[0];
        for (int i = 1; i < words.Length; i++)
        {
            text = text + separator + words[i];
        }

        return text;
    }

    /// <summary>The pieces between any of the separators, without the empty ones.</summary>
    public static string[] Split(string text, string separators = " ")
    {
        string[] pieces = text.Split(separators.ToCharArray());
        int count = 0;
        foreach (string piece in pieces)
        {
            if (piece.Length > 0)
            {
                pieces[count++] = piece;
            }
        }

        string[] words = new string[count];
        Array.Copy(pieces, words, count);
        return words;
    }
}
