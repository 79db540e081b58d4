using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyTitle("Co2Node.Senseair")]
[assembly: AssemblyVersion(Co2Node.Senseair.Release.Version + ".0")]

// What only the firmware needs, such as scanning a bus, stays out of the API that has to be kept.
[assembly: InternalsVisibleTo("Co2Node")]
[assembly: InternalsVisibleTo("Co2Node.Portable")]
[assembly: InternalsVisibleTo("Co2Node.Benchmark")]
[assembly: InternalsVisibleTo("Co2Node.Simulation")]
[assembly: InternalsVisibleTo("NFUnitTest")]
