using Co2Node.Hardware;
using Co2Node.Senseair;
using Co2Node.Simulation;
using Co2Node.Storage;

namespace Co2Node.Tests.Storage;

/// <summary>The state and the log with no node around them.</summary>
internal sealed class RawLog
{
    /// <summary>Makes node time 0 into 2026-01-05T08:00:00Z.</summary>
    public const long DateOffsetSeconds = SimulatedClock.DefaultStartMs / 1000;

    public readonly StateStore Store;
    public readonly NodeState State;
    public readonly LogWriter Writer;

    /// <summary>Takes up what is in the files, as a boot does.</summary>
    public RawLog(IFiles files, int quotaKb = 160)
    {
        Store = new StateStore(files);
        Store.Open();
        State = Store.State;
        Writer = new LogWriter(files, State.Log, quotaKb);
    }

    /// <summary>A good, dated reading of sensor 104 in the first era.</summary>
    public static LogEntry Entry(int nodeSeconds, int ppm) => new()
    {
        Era = 1,
        DateOffsetSeconds = DateOffsetSeconds,
        NodeSeconds = nodeSeconds,
        Address = Sensor.FactoryAddress,
        State = ReadingState.Ok,
        Ppm = ppm,
    };

    public bool Commit() => Store.TryCommit(Writer);

    /// <summary>Logs readings whose node time is their number, and commits. Each takes four bytes.</summary>
    public bool AddNumbered(int first, int count)
    {
        bool isLogged = true;
        for (int number = first; number < first + count; number++)
        {
            isLogged &= Writer.Append(Entry(number, 400 + (number % 2 * 9000)));
        }

        return Commit() && isLogged;
    }
}
