using System;
using Co2Node.Senseair.Text;

namespace Co2Node.Benchmark;

/// <summary>Times the interpreter's share of the firmware, on a board or the virtual device, with no sensor.</summary>
internal static class Program
{
    private const int Rounds = 7;
    private const long RoundTicks = TimeSpan.TicksPerSecond / 2;

    public static void Main()
    {
        Report("status-and-CO2 read", new ReadJob());
        Report("timer wake", new WakeJob());
    }

    private static void Report(string name, Job job)
    {
        // A round has to be long beside the clock's steps. The best round had the fewest interruptions.
        int count = 1;
        while (Ticks(job, count) < RoundTicks)
        {
            count *= 2;
        }

        long bestTicks = long.MaxValue;
        for (int round = 0; round < Rounds; round++)
        {
            long ticks = Ticks(job, count);
            bestTicks = ticks < bestTicks ? ticks : bestTicks;
        }

        string result = job.Succeeded ? Numbers.Format(bestTicks * 10 / count, 2) + " us" : "failed";
        Console.WriteLine(name + ": " + result);
    }

    private static long Ticks(Job job, int count)
    {
        long startTicks = DateTime.UtcNow.Ticks;
        for (int i = 0; i < count; i++)
        {
            job.Run();
        }

        return DateTime.UtcNow.Ticks - startTicks;
    }
}
