using Co2Node.Hardware;
using Co2Node.Senseair.Text;

namespace Co2Node.Storage;

/// <summary>The log's files: numbered, and one flash block each.</summary>
internal static class Segments
{
    public const int BlockBytes = 4096;

    // A folder of their own keeps their names out of the metadata log that every wake writes to.
    private const string Folder = "co2node/log";
    private const string Extension = ".seg";
    private const int Digits = 8;

    public static string PathOf(int number) => Folder + "/" + number.ToString().PadLeft(Digits, '0') + Extension;

    /// <summary>The numbers of the segments on flash, lowest first. Other files in the folder are not ours.</summary>
    public static int[] List(IFiles files)
    {
        string[] names = files.List(Folder);
        int[] found = new int[names.Length];
        int count = 0;
        foreach (string name in names)
        {
            if (name.Length > Digits && Numbers.TryParse(name.Substring(0, Digits), 0, int.MaxValue, out int number)
                && Folder + "/" + name == PathOf(number))
            {
                int place = count++;
                for (; place > 0 && found[place - 1] > number; place--)
                {
                    found[place] = found[place - 1];
                }

                found[place] = number;
            }
        }

        int[] numbers = new int[count];
        System.Array.Copy(found, numbers, count);
        return numbers;
    }
}
