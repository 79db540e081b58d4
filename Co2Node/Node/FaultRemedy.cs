using Co2Node.Senseair;
using Co2Node.Senseair.Models;
using Co2Node.Storage;

namespace Co2Node.Node;

/// <summary>
/// A Sunrise that keeps its power also keeps an error bit, long after the error. This clears the bit, and restarts the
/// sensor if that does not help. The reading that showed the error stays as it is.
/// </summary>
internal static class FaultRemedy
{
    /// <summary>
    /// The remedy comes with the 1st, 2nd, 4th and 8th faulty reading and so on, and then with every 64th.
    /// </summary>
    private const int MostReadingsApart = 64;

    /// <param name="sensor">Has just given the reading.</param>
    /// <param name="reading">Good or bad.</param>
    /// <param name="untilNextSeconds">The least time until it is read again.</param>
    /// <param name="output">Is told of a remedy.</param>
    public static void Follow(AttachedSensor sensor, Reading reading, int untilNextSeconds, INodeOutput output)
    {
        Driver driver = sensor.Driver;
        KnownSensor known = sensor.Known;
        bool isFault = reading.State == ReadingState.SensorFault;
        if (!driver.KeepsErrors || !(isFault || reading.Has(ReadingFlags.Calibration)))
        {
            known.FaultsInARow = reading.HasPpm ? 0 : known.FaultsInARow;
            return;
        }

        int count = known.FaultsInARow + 1;
        known.FaultsInARow = count == 2 * MostReadingsApart ? MostReadingsApart : count;
        bool isPowerOfTwo = (count & (count - 1)) == 0;
        if (!isPowerOfTwo)
        {
            return;
        }

        // Until it has measured again, a sensor whose fault is cleared shows the faulty number with a clean status.
        bool mayClear = !isFault || (count == 1 && driver.MeasuresWithin(untilNextSeconds));
        if (mayClear && driver.ClearErrors() == Result.Ok)
        {
            output.Note(Advice.At(sensor.Address, "the sensor's error bits were cleared"));
        }
        else if (isFault && driver.Restart() == Result.Ok)
        {
            output.Note(Advice.At(sensor.Address, "the sensor was restarted, to end its fault"));
        }
    }
}
